import { code } from "@showtell/analysis";
import { decide, passesEveryCheck, requestName } from "@showtell/analysis/verdict";
import { establishBaseline, mayNeedServerToConnect } from "./baseline";
import { forChangedServer, liveReplaysAfter, reasonToRewind, type LiveReplay } from "./live-replays";
import { findUsedUp } from "./sent-writes";
import { createTrials, type Judged, type RunSettings, type Setup } from "./trials";

/** The baseline, then a sealed replay, and then the live ones that there is a reason for. */
export async function runExperiment(setup: Setup): Promise<{ trials: Judged[]; deciding: Judged }> {
  const { prepared, options, edited, data } = setup;
  const established = await establishBaseline({
    ...setup,
    mayServerDiffer: Boolean(options.live ?? edited?.length ?? true),
  });
  const trials = createTrials(setup, established);
  let connectsLive = established?.baseline.connectsLive;
  const run = (settings: RunSettings): Promise<Judged> => trials.run({ connectsLive, ...settings });
  const runRewound = (why: string): Promise<Judged> => run({ liveFrom: -Infinity, why, rewinds: true });

  async function runSealed(): Promise<Judged> {
    let sealed = await run({});
    const { failure, problems } = sealed.findings;
    const isStuck = failure ?? problems.added.some((problem) => /gave 40[13]/.test(problem));
    const mayLackServer = !connectsLive && (!trials.hasBaseline() || sealed.account.counts.server);
    if (isStuck && mayLackServer && mayNeedServerToConnect(prepared, sealed.observations)) {
      connectsLive = true;
      sealed = await run({});
    }
    const usedUp = sealed.serverFiles?.length ? [] : findUsedUp(prepared, sealed.observations);
    if (!usedUp.length) return sealed;
    sealed = await run({ usedUp });
    sealed.observations.notes.push(
      `An earlier verify has sent ${code(requestName(usedUp[0]!))}, which the server now refuses. Its answer from then was used.`,
    );
    return sealed;
  }

  /** The first that passes its checks decides, or else the first that found changed data, or got through its steps. */
  async function runLive(replays: LiveReplay[], fallback?: Judged): Promise<Judged> {
    const tried: Judged[] = [];
    for (const settings of replays) {
      tried.push(await run(settings));
      if (passesEveryCheck(tried.at(-1)!.findings) || tried.at(-1)!.findings.unanswered.length) break;
    }
    const gotThrough = ({ findings }: Judged): boolean => !findings.failure && !findings.unanswered.length;
    const mayStand = fallback && (!tried.length || decide(fallback.findings).verdict === "not_fixed");
    return (
      tried.find(({ findings }) => passesEveryCheck(findings)) ??
      tried.find(({ findings }) => findings.changedData) ??
      tried.find(gotThrough) ??
      (mayStand ? fallback : tried[0]!)
    );
  }

  async function runDeciding(): Promise<Judged> {
    const asked = "--live was given";
    if (options.live)
      return data.canRewind ? runRewound(asked) : runLive(forChangedServer(prepared, asked).toReversed());
    const sealed = await runSealed();
    if (options.mock || sealed.findings.reproduction.missing.length) return sealed;
    if (!data.canRewind) return runLive(liveReplaysAfter(sealed, prepared), sealed);
    const why = reasonToRewind(sealed, prepared);
    return why ? runRewound(why) : sealed;
  }

  return { deciding: await runDeciding(), trials: trials.all };
}
