import { mkdir, writeFile } from "node:fs/promises";
import { dirname, join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import type { ReplayChoices } from "@showtell/analysis/verify/injected";
import type { RunnerAction } from "@showtell/analysis/verify/recorder-steps";
import type { Span, StepFailure } from "@showtell/analysis/verify/replay";
import type { Box } from "@showtell/format";
import { openSession, type SavedSession } from "@showtell/library";
import type { Locator, Page } from "playwright-core";
import { injectedIn, type Tab } from "./browser";
import { perform } from "./perform";
import type { Scrubber } from "./scrubber";
import { watchActivity, type Activity } from "./settle";

/** How a step is waited for, going by what followed it in the recording. */
export interface Pace {
  /** The least time that it is given, for a problem that came late. */
  seconds?: number;
  /** Requests that began a while after it, as a debounced search does. */
  late?: { urls: string[]; seconds: number };
  /** The person went on after this long, with an answer still to come. A race depends on that. */
  hurriedSeconds?: number;
  /** How many milliseconds its element is waited for. */
  patience?: number;
}

export interface Task extends Pace {
  /** Names it in a failure. */
  title: string;
  /** Readies the page, and says what to do. */
  prepare(): Promise<RunnerAction> | RunnerAction;
  /** The rest goes on if it cannot be done. */
  isOptional?: boolean;
  /** Looks at the page once it has settled, or the task has been skipped. `doneAt` is when its action ended. */
  inspect?(activity: Activity, doneAt: number): Promise<void>;
}

export interface Run {
  /** Absent if the recording was lost, as on a page of another origin. */
  saved?: SavedSession;
  /** For each task that was reached, the recorded seconds that it took; undefined if it was skipped. */
  spans: (Span | undefined)[];
  skipped: StepFailure[];
  failure?: StepFailure;
}

interface RunSettings {
  /** Takes the session, and the screenshot of a failure. */
  folder: string;
  /** The origin that the tasks' addresses were written for. */
  origin: string;
  choices: ReplayChoices;
  scrubber: Scrubber;
  onProgress?(fraction: number): void;
}

/** The recorder needs this long to call a click dead. */
const DEAD_CLICK_MS = 500;
const SCREENSHOT_ATTEMPTS = 2;
const FILE_NAME = /^(?:screenshots\/)?\w[\w.-]*$/;

/** For Playwright to paint over. */
export async function privateParts(page: Page): Promise<Locator[]> {
  const selector = await (await injectedIn(page)).evaluate((injected) => injected.privateSelector());
  return page.frames().map((frame) => frame.locator(`css=${selector}`));
}

/** Writes a picture with the private parts painted over, and resolves to its path if that worked. */
export async function maskedScreenshot(page: Page, path: string, clip?: Box): Promise<string | undefined> {
  for (let attempt = 0; attempt < SCREENSHOT_ATTEMPTS; attempt++) {
    // It fails when a frame goes away meanwhile, as the recorder's own blank one does.
    const taking = privateParts(page).then((mask) => page.screenshot({ path, clip, mask }));
    if (await taking.catch(() => undefined)) return path;
  }
  return undefined;
}

/** From the start page, does the tasks while recording. The first opens the app. It stops at one that fails. */
export async function runTasks(tab: Tab, tasks: Task[], settings: RunSettings): Promise<Run> {
  const { page } = tab;
  const { folder, scrubber } = settings;
  const activity = watchActivity(page);
  const run: Run = { spans: [], skipped: [] };
  let [elapsed, doneAt] = [0, 0];
  await mkdir(folder, { recursive: true });
  await scrubber.learn(page);
  await (await injectedIn(page)).evaluate((injected, choices) => injected.start(choices), settings.choices);

  async function attempt(task: Task): Promise<boolean> {
    const action = await task.prepare();
    activity.begin();
    try {
      await perform(tab, action, settings.origin, task.patience);
    } catch (error) {
      if (!task.isOptional) throw error;
      run.skipped.push({ step: task.title, why: scrubber.text(reasonOf(error)) });
      return false;
    }
    doneAt = Date.now();
    await waitAfter(action, task, activity);
    // A token may be replaced, or cleared by signing out, before the end.
    if (task.hurriedSeconds === undefined) await scrubber.learn(page);
    if (!tab.hosts.allows(page.url())) tab.hosts.check([...tab.blocked].at(-1) ?? page.url());
    return true;
  }

  for (const [index, task] of tasks.entries()) {
    try {
      const from = elapsed;
      const wasDone = await attempt(task);
      await task.inspect?.(activity, doneAt);
      const now = injectedIn(page).then((handle) => handle.evaluate((injected) => injected.now()));
      // A hurried step may have left a page that is still being replaced.
      elapsed = (await now.catch(() => undefined)) ?? from;
      run.spans.push(wasDone ? { from, to: elapsed } : undefined);
    } catch (error) {
      tab.signal?.throwIfAborted();
      await scrubber.learn(page);
      const screenshot = await maskedScreenshot(page, join(folder, "failed.png"));
      run.failure = { step: task.title, why: scrubber.text(reasonOf(error)), screenshot };
      break;
    }
    settings.onProgress?.((index + 1) / tasks.length);
  }

  await scrubber.learn(page);
  run.saved = await collect(page, join(folder, "session"), scrubber);
  if (!run.saved)
    run.failure ??= { step: "Saving the replay", why: "it ended on a page that was not being recorded" };
  return run;
}

async function waitAfter({ kind }: RunnerAction, pace: Pace, activity: Activity): Promise<void> {
  if (pace.hurriedSeconds !== undefined) return sleep(1000 * pace.hurriedSeconds);
  const doneAt = Date.now();
  if (pace.late) await activity.awaitRequests(pace.late.urls, pace.late.seconds);
  await activity.settle();
  const mayBeDead = kind === "click" && (pace.seconds !== undefined || !(await activity.hasResponded()));
  const until = doneAt + Math.max(1000 * (pace.seconds ?? 0), mayBeDead ? DEAD_CLICK_MS : 0);
  if (until > Date.now()) await activity.settle(until);
}

/** Playwright's last words say what it was waiting for. */
function reasonOf(error: unknown): string {
  const [first = "", ...log] = String((error as Error).message)
    .replace(/\p{Cc}\[\d+m/gu, "")
    .split("\n");
  const cause = log.findLast((line) => /intercepts|is not|outside/.test(line));
  return [first.replace(/^\w+\.\w+: /, ""), cause?.replace(/^[\s-]+/, "")].filter(Boolean).join(" ");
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
    await writeFile(
      join(folder, name),
      /\.(?:json|md|ts)$/.test(name) ? scrubber.file(name, String(content)) : content,
    );
  }
  return entries.length ? openSession(folder) : undefined;
}
