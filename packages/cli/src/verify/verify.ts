import { dirname } from "node:path";
import { code } from "@showtell/analysis";
import {
  compareWrites,
  decide,
  failsEveryCheck,
  findReproduction,
  isSealed,
  passesEveryCheck,
  recordingAsBaseline,
  requestName,
  suggestExpectations,
  toFindings,
  type Circumstances,
  type Experiment,
  type Findings,
  type Result,
} from "@showtell/analysis/verdict";
import {
  changedSourcesSince,
  hashSources,
  keepCode,
  keepLastVerdict,
  keepSourceHashes,
  type Library,
  type SavedSession,
} from "@showtell/library";
import { withBrowser, type WithTab } from "../runner/browser";
import { newRunFolder } from "../runner/folder";
import { keepExpectations } from "../runner/kept-expectations";
import { prepareReplay, type Prepared, type ReplayOptions } from "../runner/prepare";
import { establishBaseline, mayNeedServerToConnect, withPlaces, type Established } from "./baseline";
import { differsFromKept, serverFilesAmong } from "./changed-code";
import { describeStandIns, doubtsOf, withStandInDoubts } from "./doubts";
import { forChangedServer, retryingFailures, type LiveReplay } from "./live-replays";
import { findUsedUp, keepSentWrites } from "./sent-writes";
import { storeBaseline } from "./stored-baseline";
import { addPicturesBefore, runTrial, toExperiment, type Trial, type TrialSettings } from "./trial";

interface Judged extends Trial {
  experiment: Experiment;
  findings: Findings;
}

/** Replays a session on the code as recorded and on today's, and decides whether the bug is fixed. */
export async function verify(saved: SavedSession, library: Library, options: ReplayOptions): Promise<Result> {
  const { session } = saved;
  const prepared = await prepareReplay(saved, library, options);
  const { url, root, subject, scrubber, standIns } = prepared;
  const folder = await newRunFolder(library);
  if (options.expect?.length) keepExpectations(library, session, options.expect);
  // Whatever `--url` serves may be other code than this project's.
  const project = root ?? (options.url ? undefined : dirname(library.dir));
  const keepVerdict = keepLastVerdict(library.dir, session.info.id, project);
  const edited = root ? (await changedSourcesSince(library.dir, session.info.id))?.files : undefined;

  const { trials, deciding } = await withBrowser({ ...options, url }, (withTab, browser) =>
    runExperiment({ prepared, withTab, browser, folder, edited, options }),
  );
  const { findings, experiment, account, observations } = deciding;
  const decision = decide(findings);
  await addPicturesBefore(prepared, findings.remarks, deciding.folder);
  await keepVerdict(decision.verdict);
  const { hasChecks, missing } = findings.reproduction;

  return scrubber.data({
    ...decision,
    reproduced: hasChecks && !missing.length && experiment.baseline.kind !== "recording",
    baseline: experiment.baseline.kind,
    sealed: isSealed(account),
    ...findings,
    url,
    answered: { ...account, writes: trials.flatMap((trial) => trial.account.writes) },
    basis: { answers: deciding.answers, why: deciding.why },
    runs: trials.map(({ answers, seconds, folder, findings }) => ({
      answers,
      verdict: decide(findings).verdict,
      seconds,
      folder,
    })),
    suggestions: decision.verdict === "needs_look" ? suggestExpectations(experiment, findings.remarks) : [],
    notes: [...describeStandIns(standIns, subject.plan), ...observations.notes],
    blockedHosts: [...new Set(observations.blocked.map((address) => new URL(address).hostname))],
    folder: deciding.folder,
  });
}

interface Setup {
  prepared: Prepared;
  withTab: WithTab;
  browser: string;
  /** That of the first run. */
  folder: string;
  /** The project's files that were edited since the baseline's code, if that is known. */
  edited?: string[];
  options: ReplayOptions;
}

/** The baseline, then a sealed replay, and then the live ones that there is a reason for. */
async function runExperiment(setup: Setup): Promise<{ trials: Judged[]; deciding: Judged }> {
  const { prepared, withTab, options, edited } = setup;
  const { subject, keptCode } = prepared;
  let established = await establishBaseline({
    ...setup,
    mayServerDiffer: Boolean(options.live ?? edited?.length ?? true),
  });
  let connectsLive = established?.baseline.connectsLive;
  const trials: Judged[] = [];

  const serverFilesOf = ({ scripts }: Trial): string[] | undefined =>
    edited && serverFilesAmong(edited, [...scripts, ...(established?.baseline.scripts ?? [])]);

  async function judge(trial: Trial, isBaselineItself = false): Promise<Judged> {
    const baseline = established?.baseline ?? recordingAsBaseline(subject.session, subject.plan);
    const [first = trial] = trials;
    const serverFiles = serverFilesOf(first);
    const isEdited = edited?.some((file) => !serverFiles!.includes(file));
    const changed: Circumstances["changed"] = {
      page: isBaselineItself
        ? false
        : isEdited || (keptCode && first.served.size ? differsFromKept(keptCode, first.served) : isEdited),
      server: options.live || (serverFiles ? serverFiles.length > 0 : established && false),
    };
    const reproduction = established?.reproduction ?? {
      ...findReproduction(subject, baseline.observations, () => true),
      missing: [],
      partedAt: undefined,
    };
    const experiment = await toExperiment(prepared, baseline, trial);
    return {
      ...trial,
      experiment,
      findings: withStandInDoubts(
        toFindings(experiment, { reproduction, changed, doubts: doubtsOf(prepared) }),
        experiment,
        prepared,
      ),
    };
  }

  let isAdopted = false;
  async function run(settings: Partial<TrialSettings>): Promise<Judged> {
    const trial = await runTrial(withTab, prepared, {
      folder: trials.length ? await newRunFolder(prepared.library) : setup.folder,
      script: established && withPlaces(prepared.script, established.baseline.observations),
      noisyFields: established?.baseline.noisyFields,
      takesAnyAge: options.mock,
      readsCode: !trials.length && (!keptCode || !edited?.length),
      onProgress: options.onProgress,
      connectsLive,
      ...settings,
    });
    keepSentWrites(prepared, trial.observations);
    let judged = await judge(trial, isAdopted);
    if (!established && !settings.why && !edited?.length && failsEveryCheck(judged.findings)) {
      established = await adopt(setup, { ...trial, served: (trials[0] ?? trial).served }, connectsLive);
      isAdopted = true;
      judged = await judge(trial, true);
    }
    trials.push(judged);
    return judged;
  }

  /** The first that passes its checks decides, or else the first that got through its steps. */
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
      tried.find(gotThrough) ??
      (mayStand ? fallback : tried[0]!)
    );
  }

  if (options.live) {
    const replays = forChangedServer(subject, prepared.script, "--live was given").toReversed();
    return { trials, deciding: await runLive(replays) };
  }
  let sealed = await run({});
  const isStuck =
    sealed.findings.failure ?? sealed.findings.problems.added.some((problem) => /gave 40[13]/.test(problem));
  if (
    isStuck &&
    !connectsLive &&
    (!established || sealed.account.counts.server) &&
    mayNeedServerToConnect(prepared, sealed.observations)
  ) {
    connectsLive = true;
    sealed = await run({});
  }
  const usedUp = serverFilesOf(trials[0]!)?.length ? [] : findUsedUp(prepared, sealed.observations);
  if (usedUp.length) {
    sealed = await run({ usedUp });
    sealed.observations.notes.push(
      `An earlier verify has sent ${code(requestName(usedUp[0]!))}, which the server now refuses. Its answer from then was used.`,
    );
  }
  if (options.mock) return { trials, deciding: sealed };
  return {
    trials,
    deciding: await runLive(liveReplaysAfter(sealed, prepared, serverFilesOf(trials[0]!)), sealed),
  };
}

function liveReplaysAfter(
  { findings, experiment }: Judged,
  { subject, script }: Prepared,
  serverFiles: string[] = [],
): LiveReplay[] {
  if (findings.reproduction.missing.length) return [];
  const retrying = retryingFailures(subject, findings);
  const why = `${serverFiles.slice(0, 3).join(", ")} changed`;
  if (serverFiles.length)
    return forChangedServer(subject, script, why).map((one) => ({ ...retrying, ...one }));
  if (retrying) return [retrying];
  const saysOther =
    !passesEveryCheck(findings) && compareWrites(experiment).some(({ now }) => now?.method === "SEND");
  return saysOther ? [{ liveFrom: -Infinity, why: "the app now says something else on a socket" }] : [];
}

/** The first replay that shows the bug is the baseline from now on, and its code is kept. */
async function adopt(
  { prepared, browser }: Setup,
  { observations, noisyFields, scripts, served }: Trial,
  connectsLive?: boolean,
): Promise<Established> {
  const { library, root, url, saved } = prepared;
  const { id } = saved.session.info;
  const baseline = { kind: "earlier-replay" as const, observations, noisyFields, scripts, connectsLive };
  storeBaseline(prepared, browser, baseline);
  const hashes = root && (await hashSources(root));
  if (hashes) keepSourceHashes(library.dir, id, root, hashes);
  try {
    keepCode(
      id,
      {
        by: "earlier-replay",
        origin: new URL(url).origin,
        isSignedIn: Boolean(prepared.signIn?.cookies.length),
      },
      served,
    );
  } catch {
    // An agent's sandbox may allow no writing outside the project. The stored replay then has to do.
  }
  return { baseline, reproduction: { hasChecks: true, missing: [] } };
}
