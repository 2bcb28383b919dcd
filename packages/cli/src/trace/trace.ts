import { dirname } from "node:path";
import { name, wordLeads, type Trace, type TracedStep } from "@showtell/analysis";
import { accountOf } from "@showtell/analysis/verdict";
import type { Library, SavedSession } from "@showtell/library";
import { injectedIn, type Tab } from "@showtell/replay";
import type { Page } from "playwright-core";
import { watchCalls } from "../probes/watch-calls";
import { contextOf, withBrowser } from "../runner/browser";
import { prepareReplay, type ReplayOptions } from "../runner/prepare";
import { replay } from "../runner/replay";
import { withServerData } from "../runner/server-data";
import { mayNeedServerToConnect } from "../verify/baseline";
import { readBaseline } from "../verify/stored-baseline";
import { countCalls } from "./coverage";
import { readLine, readPath, watchLines } from "./locals";
import { watchScripts } from "./scripts";
import { createServerTracing, type ServerTracing } from "./server";

interface TraceOptions extends ReplayOptions {
  step?: number;
  /** Such as `src/cart.ts:12`. */
  at?: string[];
  /** What to print at those lines, such as `element.frameId`. */
  show?: string[];
}

const NO_CODE =
  "No script could be traced to the app's own files, so check that it has source maps. With webpack, set `devtool` to `eval-source-map`.";

/** Replays a session as `verify` does, and notes which of the app's own functions each step ran. */
export async function trace(saved: SavedSession, library: Library, options: TraceOptions): Promise<Trace> {
  const lines = (options.at ?? []).map(readLine);
  const paths = (options.show ?? []).map(readPath);
  if (paths.length && !lines.length)
    throw new Error("Say at which line to show that, as in --at src/cart.ts:12.");
  const prepared = await prepareReplay(saved, library, options);
  const { url, subject, scrubber } = prepared;
  const { steps, titleOf } = subject.plan;
  const last =
    options.step === undefined ? steps.length - 1 : steps.findIndex(({ number }) => number === options.step);
  if (last < 0)
    throw new Error(
      `A replay has no step ${options.step}. Its steps are ${steps.flatMap(({ number }) => number || []).join(", ") || "none"}.`,
    );
  // The replay always runs through the sign-in, since the kept sign-in is put in place only after its last step.
  const end = Math.max(last, prepared.script.signIn?.last ?? 0);
  const script = { ...prepared.script, steps: prepared.script.steps.slice(0, end + 1) };
  const isAsked = (index: number): boolean => options.step === undefined || index === last;

  async function run(
    tab: Tab,
    server: ServerTracing,
    connectsLive?: boolean,
  ): Promise<Trace & { mayNeedServer: boolean }> {
    const cdp = await tab.page.context().newCDPSession(tab.page);
    const scripts = watchScripts(cdp, tab, dirname(library.dir));
    await cdp.send("Debugger.enable");
    const takeCalls = await countCalls(cdp, scripts);
    const watcher = await watchLines(cdp, scripts, lines, paths);
    // With lines to watch, the code runs as it is.
    const ranks = options.step === undefined && !lines.length;
    const calls = ranks
      ? await watchCalls(tab, dirname(library.dir), saved.session, subject.plan)
      : undefined;
    const traced: TracedStep[] = [];
    await server.begin();

    const { observations } = await replay(tab, prepared, {
      script,
      connectsLive,
      liveFrom: server.isLive ? -Infinity : undefined,
      mayWrite: server.mayWrite,
      takesAnyAge: options.mock,
      onProgress: options.onProgress,
      rewrite: calls?.scripts.serve,
      watcher: {
        before(index) {
          watcher.setActive(isAsked(index));
          calls?.begin(index);
        },
        during: async (_index, { remark }) => void (remark && (await calls?.take(remark))),
        async after(index) {
          await calls?.take();
          const [inPage, onServer, step] = [await takeCalls(), await server.take(), steps[index]!];
          const [functions, watched] = [
            [...inPage, ...onServer.functions],
            [...watcher.take(), ...onServer.watched],
          ];
          if (isAsked(index))
            traced.push({ step: step.number ?? 0, title: titleOf(step), functions, watched });
          await removeLearnt(traced, tab.page);
        },
      },
    });
    const { failure } = observations;
    const { counts, writes } = accountOf(observations);
    const notes = [
      ...watcher
        .unfound()
        .filter((at) => !server.hasPassed(at))
        .map(
          (at) =>
            `No script that was loaded has code to stop on at ${name(at)}. Check the path, and pick a line on which a statement begins.`,
        ),
      ...(options.step !== undefined || traced.some(({ functions }) => functions.length) ? [] : [NO_CODE]),
      ...server.notes,
      ...observations.steps.flatMap(({ skipped }, index) =>
        skipped ? `${name(script.steps[index]!.title)} was skipped, as it could not be done.` : [],
      ),
      ...(writes.length ? [`These writes were sent to the server: ${writes.map(name).join(", ")}.`] : []),
    ];
    return {
      url,
      answers: server.isLive || counts.server > counts.session ? "live" : "recorded",
      leads: wordLeads(saved.session, calls?.leads(saved.session) ?? []),
      steps: traced,
      failure: failure && { step: failure.step, why: failure.why },
      notes,
      mayNeedServer: Boolean(failure) && !connectsLive && mayNeedServerToConnect(prepared, observations),
    };
  }

  return withServerData({ control: prepared.control, sessionId: prepared.dataId }, options, (data) =>
    withBrowser({ ...options, url }, async (withTab, browser) => {
      const server = createServerTracing({ ...prepared, script }, data, lines, { ...options, show: paths });
      const runWith = (connectsLive?: boolean): ReturnType<typeof run> =>
        withTab(contextOf(saved.session.info), (tab) => run(tab, server, connectsLive));
      const first = await runWith(readBaseline(prepared, browser)?.connectsLive);
      const { mayNeedServer, ...result } = first.mayNeedServer ? await runWith(true) : first;
      return scrubber.data(result);
    }),
  );
}

/** Redacts the local values again, since the page may reveal that a value is private only after a line has run. */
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
    // A page that is navigating cannot redact. The values are redacted again after the next step.
    .catch(() => runs);
  watched.forEach((line, index) => (line.runs = redacted[index]!));
}
