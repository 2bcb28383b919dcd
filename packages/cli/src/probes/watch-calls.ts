import { findLeads, shownTexts, type Calls, type Ranked, type Run } from "@showtell/analysis/leads";
import { CALLS_BINDING, INJECTED_GLOBAL, type ReplayPlan } from "@showtell/analysis/replay";
import type { Session } from "@showtell/format";
import { injectedIn, type Tab } from "@showtell/replay";
import { probeScripts, type ProbedScripts } from "./probed-scripts";
import { readServerCode } from "./server-code";

/** Follows the app's own functions through a replay. */
export interface CallWatcher {
  scripts: ProbedScripts;
  /** Says that the step with this index begins. */
  begin(index: number): void;
  /** Collects what has run since the last time, which is up to this remark if there is one. */
  take(remark?: number): Promise<void>;
  /** The likeliest functions for each remark and problem of the session, which may have gained its changes meanwhile. */
  leads(session: Session): Ranked[];
}

/** Bounds the memory that a long session of a large app takes. */
const MAX_VALUES = 300_000;

export async function watchCalls(
  tab: Tab,
  root: string,
  session: Session,
  plan: ReplayPlan,
): Promise<CallWatcher> {
  const { page } = tab;
  const handlers = session.events.flatMap((event) => ("server" in event && event.server?.calls) || []);
  const server = await readServerCode(
    root,
    handlers.flatMap(({ role, source }) => (role ? source.file : [])),
  );
  const run: Run = { sites: new Map(), sources: new Map(), stretches: [], server };
  let index = 0;

  function add(json: string, remark?: number): void {
    run.stretches.push({ actionId: plan.steps[index]!.eventId, remark, calls: JSON.parse(json) as Calls });
    forgetOldest(run.stretches);
  }

  await page.exposeFunction(CALLS_BINDING, (json: string) => add(json));
  await page.addInitScript(([global, texts]) => Reflect.get(globalThis, global)?.watchCalls(texts), [
    INJECTED_GLOBAL,
    shownTexts(session),
  ] as const);

  return {
    scripts: probeScripts(tab, root, run),
    begin: (next) => void (index = next),
    async take(remark) {
      // The step may be loading another page.
      const json = await injectedIn(page)
        .then((handle) => handle.evaluate((injected) => injected.takeCalls()))
        .catch(() => "{}");
      add(json, remark);
    },
    leads: (latest) => findLeads(latest, run),
  };
}

/** Of older calls, only the last of each function keeps its values. */
function forgetOldest(stretches: Run["stretches"]): void {
  let count = 0;
  for (const { calls } of stretches.toReversed())
    for (const tally of Object.values(calls)) {
      if (count > MAX_VALUES) tally.frames = count > 2 * MAX_VALUES ? [] : tally.frames.slice(-1);
      for (const { values } of tally.frames) count += values.length;
    }
}
