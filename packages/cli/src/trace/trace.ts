import { dirname } from "node:path";
import { name } from "@showtell/analysis/report/markdown";
import type { ReplayStep } from "@showtell/analysis/repro/steps";
import type { Trace, TracedStep } from "@showtell/analysis/trace/trace";
import { mayHaveOtherData } from "@showtell/analysis/verify/basis";
import { lacksRecordedRace } from "@showtell/analysis/verify/races";
import type { Library, SavedSession } from "@showtell/library";
import type { Page } from "playwright-core";
import { injectedIn, withBrowser, type Tab } from "../runner/browser";
import { newRunFolder } from "../runner/folder";
import { prepareReplay, type ReplayOptions } from "../runner/prepare";
import { replay } from "../runner/replay";
import { contextOf } from "../runner/start";
import { countCalls } from "./coverage";
import { readLine, watchLines } from "./locals";
import { watchScripts } from "./scripts";

interface TraceOptions extends ReplayOptions {
  step?: number;
  /** Such as `src/cart.ts:12`. */
  at?: string[];
}

/** Replays a session as `verify` does, and notes which of the app's own functions each step ran. */
export async function trace(saved: SavedSession, library: Library, options: TraceOptions): Promise<Trace> {
  const { session } = saved;
  const lines = (options.at ?? []).map(readLine);
  const { url, subject, kept, recording, scrubber } = await prepareReplay(session, library, options);
  const { steps } = subject.plan;
  const last =
    options.step === undefined ? steps.length - 1 : steps.findIndex(({ number }) => number === options.step);
  if (last < 0)
    throw new Error(
      `A replay has no step ${options.step}. Its steps are ${steps.flatMap(({ number }) => number || []).join(", ") || "none"}.`,
    );
  // The sign-in is put in place only after its last step.
  const end = Math.max(last, steps.indexOf(subject.plan.signIn?.steps.at(-1) as ReplayStep));
  const plan = { ...subject.plan, steps: steps.slice(0, end + 1) };
  const isAsked = (step: ReplayStep): boolean => options.step === undefined || step === steps[last];

  async function run(tab: Tab, answers: Trace["answers"]): Promise<Trace & { isFaithful: boolean }> {
    const cdp = await tab.page.context().newCDPSession(tab.page);
    const scripts = watchScripts(cdp, tab, dirname(library.dir));
    await cdp.send("Debugger.enable");
    const takeCalls = await countCalls(cdp, scripts);
    const watcher = await watchLines(cdp, scripts, lines);
    const traced: TracedStep[] = [];

    const {
      failure,
      skipped,
      session: seen,
    } = await replay(tab, {
      plan,
      assignments: [],
      saved,
      kept,
      scrubber,
      folder: await newRunFolder(library),
      answers: answers === "recorded" ? recording : undefined,
      onProgress: options.onProgress,
      watcher: {
        before: (step) => watcher.setActive(isAsked(step)),
        async after(step) {
          const [functions, watched] = [await takeCalls(), watcher.take()];
          if (isAsked(step))
            traced.push({ step: step.number ?? 0, title: plan.titleOf(step), functions, watched });
          await removeLearnt(traced, tab.page);
        },
      },
    });
    const notes = [
      ...watcher.unfound().map((at) => `No script that was loaded has code to stop on at ${name(at)}.`),
      ...skipped.map(({ step }) => `${step} was skipped, as it could not be done.`),
    ];
    const isFaithful =
      !failure && !skipped.length && !mayHaveOtherData(subject, seen) && !lacksRecordedRace(session, seen);
    return {
      url,
      answers,
      steps: traced,
      failure: failure && { step: failure.step, why: failure.why },
      notes,
      isFaithful,
    };
  }

  return withBrowser({ ...options, url }, async (withTab) => {
    const runOn = (answers: Trace["answers"]): ReturnType<typeof run> =>
      withTab(contextOf(session.info), (tab) => run(tab, answers));
    const first = await runOn(options.mock ? "recorded" : "live");
    const isEnough = first.isFaithful || options.mock || options.live || recording.isEmpty;
    // The server's data has moved on, and other data may take the code another way.
    const second = isEnough ? undefined : await runOn("recorded");
    const { isFaithful, ...result } = second && (!second.failure || first.failure) ? second : first;
    return scrubber.data(result);
  });
}

/** The page may show a value to be private only after a line has run with it. */
async function removeLearnt(steps: TracedStep[], page: Page): Promise<void> {
  const watched = steps.flatMap((step) => step.watched);
  if (!watched.length) return;
  const runs = watched.map((line) => line.runs);
  const redacted = await injectedIn(page)
    .then((handle) =>
      handle.evaluate(
        (injected, all) => all.map((some) => some.map((locals) => injected.readLocals([locals]))),
        runs,
      ),
    )
    // A page that is being replaced cannot be asked, and the next one will be.
    .catch(() => runs);
  watched.forEach((line, index) => (line.runs = redacted[index]!));
}
