import { mkdir, rm, writeFile } from "node:fs/promises";
import { dirname, join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { readRecorderSteps, type RunnerAction, type StepFailure } from "@showtell/analysis/replay";
import type { Session } from "@showtell/format";
import { findDevServer, openSession, writeSession, type Library, type SavedSession } from "@showtell/library";
import {
  callInPage,
  createScrubber,
  injectedIn,
  installInPage,
  maskedScreenshot,
  openStartPage,
  perform,
  realTime,
  reasonOf,
  watchActivity,
  type Scrubber,
  type Tab,
} from "@showtell/replay";
import type { Page } from "playwright-core";
import { DEFAULT_VIEWPORT, withBrowser, type BrowserOptions } from "./browser";
import { newRunFolder } from "./folder";

interface Task {
  title: string;
  action: RunnerAction;
}

type RunOptions = Partial<BrowserOptions> & { onProgress?(fraction: number): void };

const CHOICES = { screenshots: true, typedValues: true };
const PATIENCE_MS = 10_000;
/** The recorder needs this long to call a click dead. */
const DEAD_CLICK_MS = 500;
const FILE_NAME = /^(?:screenshots\/)?\w[\w.-]*$/;

/** Does written steps, and keeps what happened as an ordinary session, also when one of them fails. */
export async function runSteps(
  json: unknown,
  library: Library,
  options: RunOptions,
): Promise<{ saved?: SavedSession; failure?: StepFailure }> {
  const url = options.url ?? (await findDevServer(library.dir))?.origin;
  if (!url) throw new Error("No dev server of this project is running. Say where the app runs, with --url.");
  const tasks = readRecorderSteps(json).map((action, index): Task => ({
    action,
    title: `Step ${index + 1}`,
  }));
  // A Chrome Recorder file begins with a viewport and an address. Defaults stand in for either.
  const { width, height } =
    tasks[0]?.action.kind === "resize"
      ? (tasks.shift()!.action as RunnerAction & { kind: "resize" })
      : DEFAULT_VIEWPORT;
  if (tasks[0]?.action.kind !== "open")
    tasks.unshift({ action: { kind: "open", url: { text: url } }, title: "Opening the page" });

  async function record(tab: Tab): ReturnType<typeof runSteps> {
    const { page } = tab;
    const [folder, scrubber] = [await newRunFolder(library), createScrubber()];
    page.context().on("dialog", (dialog) => dialog.accept().catch(() => {}));
    await installInPage(tab, { choices: CHOICES });
    await openStartPage(tab);
    await scrubber.learn(page);
    await (await injectedIn(page)).evaluate((injected, choices) => injected.start(choices), CHOICES);

    const failed = await doTasks(tab, tasks, scrubber, options);
    await scrubber.learn(page);
    const screenshot = failed && (await maskedScreenshot(page, join(folder, "failed.png")));
    const failure = failed && { step: failed.step, why: scrubber.text(failed.why), screenshot };
    const saved = await collect(page, join(folder, "session"), scrubber);
    if (!saved)
      return {
        failure: failure ?? {
          step: "Saving the replay",
          why: "it ended on a page that was not being recorded",
        },
      };
    if (failure?.step === tasks[0]!.title) return { failure };
    const draft = join(folder, "draft");
    const title = await callInPage(page, "quote", [], await page.title(), 200);
    await writeSession(saved, draft, fromFirstPage(saved, scrubber.text(title ?? "")));
    const { summary } = await library.import(draft);
    await Promise.all([draft, saved.path].map((path) => rm(path, { recursive: true })));
    return { saved: await library.find(summary.name), failure };
  }

  return withBrowser({ ...options, url }, (withTab) => withTab({ viewport: { width, height } }, record));
}

/** Stops at the first task that fails, and says which one and why. */
async function doTasks(
  tab: Tab,
  tasks: Task[],
  scrubber: Scrubber,
  { onProgress }: RunOptions,
): Promise<StepFailure | undefined> {
  const { page, hosts, blocked, base } = tab;
  const activity = watchActivity(page);
  const { origin } = new URL((tasks[0]!.action as { url: { text: string } }).url.text, base);
  for (const [index, { title, action }] of tasks.entries()) {
    try {
      activity.begin();
      await perform({ tab, origin, time: realTime(tab), patience: PATIENCE_MS }, action);
      const doneAt = Date.now();
      await activity.settle();
      if (action.kind === "click" && !(await activity.hasResponded()))
        await sleep(Math.max(0, doneAt + DEAD_CLICK_MS - Date.now()));
      // A token may be replaced, or cleared by signing out, before the end.
      await scrubber.learn(page);
      if (!hosts!.allows(page.url())) hosts!.check([...blocked].at(-1) ?? page.url());
    } catch (error) {
      tab.signal?.throwIfAborted();
      return { step: title, why: reasonOf(error) };
    }
    onProgress?.((index + 1) / tasks.length);
  }
  return undefined;
}

async function collect(page: Page, folder: string, scrubber: Scrubber): Promise<SavedSession | undefined> {
  const files = await injectedIn(page)
    .then((handle) => handle.evaluate((injected) => injected.stop()))
    .catch(() => ({}));
  // The names come out of a page, which could have made them up.
  const entries = Object.entries<string>(files).filter(([name]) => FILE_NAME.test(name));
  for (const [name, encoded] of entries) {
    const content = Buffer.from(encoded, "base64");
    await mkdir(dirname(join(folder, name)), { recursive: true });
    // The page's test file is code and is not trusted, so it is emptied here and generated again from the session.
    const text = name.endsWith(".ts")
      ? ""
      : /\.(?:json|md)$/.test(name)
        ? scrubber.file(name, String(content))
        : undefined;
    await writeFile(join(folder, name), text ?? content);
  }
  return entries.length ? openSession(folder) : undefined;
}

/** Without the empty page on which the recording began. */
function fromFirstPage({ session }: SavedSession, title: string): Session {
  const first = session.events.find((event) => event.type === "navigation");
  const events = session.events.filter(
    (event) => event !== first && !(event.type === "gap" && first && event.id < first.id),
  );
  return { ...session, events, info: { ...session.info, title, url: first?.to ?? session.info.url } };
}
