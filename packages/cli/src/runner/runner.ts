import { mkdir, writeFile } from "node:fs/promises";
import { dirname, join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import type { RunnerAction } from "@showtell/analysis/verify/recorder-steps";
import { openSession, type SavedSession } from "@showtell/library";
import type { Locator, Page } from "playwright-core";
import { injectedIn, visit, type Tab } from "./browser";
import { perform } from "./perform";
import { watchActivity } from "./settle";

export interface Task {
  action: RunnerAction;
  /** Names it in a failure. */
  title: string;
  /** The least time that it is given, for what came late in the recording. */
  seconds?: number;
  /** Looks at the page once it has settled. */
  inspect?(): Promise<void>;
}

export interface Run {
  /** Absent if the recording was lost, as on a page of another origin. */
  saved?: SavedSession;
  /** For each task that ran to its end, the recorded seconds that it took. */
  spans: { from: number; to: number }[];
  failure?: { step: string; why: string; screenshot?: string };
}

interface RunSettings {
  /** Takes the session, and the screenshot of a failure. */
  folder: string;
  /** The origin that the tasks' addresses were written for. */
  origin: string;

  choices: { screenshots: boolean; typedValues: boolean };
  onProgress?(fraction: number): void;
}

/** The recorder needs this long to call a click dead. */
const CLICK_SECONDS = 0.5;
const START_PATH = "/__showtell_start";
const PRIVATE =
  '[data-private],input[type="password" i],[autocomplete*="cc-" i],[autocomplete*="one-time-code" i]';
const FILE_NAME = /^(?:screenshots\/)?\w[\w.-]*$/;

/** For Playwright to paint over. */
export function privateParts(page: Page): Locator[] {
  return page.frames().map((frame) => frame.locator(PRIVATE));
}

/** Does the tasks, the first of which opens a page, while recording. It stops at the first that fails. */
export async function runTasks(tab: Tab, tasks: Task[], settings: RunSettings): Promise<Run> {
  const { page } = tab;
  const settle = watchActivity(page);
  const run: Run = { spans: [] };
  await mkdir(settings.folder, { recursive: true });

  // An empty page of the app's origin, from which the recording carries on into the first real one.
  await page.route(
    `**${START_PATH}`,
    (route) => route.fulfill({ contentType: "text/html", body: '<link rel="icon" href="data:,">' }),
    { times: 1 },
  );
  await visit(tab, new URL(START_PATH, tab.base).href);
  await (await injectedIn(page)).evaluate((injected, choices) => injected.start(choices), settings.choices);

  for (const [index, task] of tasks.entries()) {
    const from = run.spans.at(-1)?.to ?? 0;
    try {
      await perform(tab, task.action, settings.origin);
      const lingering = sleep(
        1000 * Math.max(task.seconds ?? 0, task.action.kind === "click" ? CLICK_SECONDS : 0),
      );
      await settle();

      if (task.seconds) await lingering.then(settle);
      else await lingering;
      if (!tab.hosts.allows(page.url())) tab.hosts.check([...tab.blocked].at(-1) ?? page.url());
      await task.inspect?.();
      run.spans.push({
        from,
        to: (await (await injectedIn(page)).evaluate((injected) => injected.now())) ?? from,
      });
    } catch (error) {
      const path = join(settings.folder, "failed.png");
      const screenshot = await page.screenshot({ path, mask: privateParts(page) }).then(
        () => path,
        () => undefined,
      );
      run.failure = { step: task.title, why: reasonOf(error), screenshot };
      break;
    }
    settings.onProgress?.((index + 1) / tasks.length);
  }

  run.saved = await collect(page, join(settings.folder, "session"));
  if (!run.saved)
    run.failure ??= { step: "Saving the replay", why: "it ended on a page that was not being recorded" };
  return run;
}

/** Playwright's last words say what it was waiting for. */
function reasonOf(error: unknown): string {
  const [first = "", ...log] = String((error as Error).message)
    .replace(/\p{Cc}\[\d+m/gu, "")
    .split("\n");
  const cause = log.findLast((line) => /intercepts|is not|outside/.test(line));
  return [first.replace(/^\w+\.\w+: /, ""), cause?.replace(/^[\s-]+/, "")].filter(Boolean).join(" ");
}

async function collect(page: Page, folder: string): Promise<SavedSession | undefined> {
  const files = await injectedIn(page)
    .then((handle) => handle.evaluate((injected) => injected.stop()))
    .catch(() => ({}));
  // The names come out of a page, which could have made them up.
  const entries = Object.entries<string>(files).filter(([name]) => FILE_NAME.test(name));
  for (const [name, content] of entries) {
    await mkdir(dirname(join(folder, name)), { recursive: true });
    await writeFile(join(folder, name), content, "base64");
  }
  return entries.length ? openSession(folder) : undefined;
}
