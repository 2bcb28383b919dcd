import {
  failsEveryCheck,
  findChangedData,
  findRefusedWrite,
  findReproduction,
  passesEveryCheck,
  recordingAsBaseline,
  toFindings,
  type Circumstances,
  type Experiment,
  type Findings,
} from "@showtell/analysis/verdict";
import { hashSources, keepCode, keepSourceHashes, noteRecordedCommit } from "@showtell/library";
import type { WithTab } from "../runner/browser";
import { newRunFolder } from "../runner/folder";
import type { Prepared, ReplayOptions } from "../runner/prepare";
import type { ServerData } from "../runner/server-data";
import { replayWithYes } from "./after-yes";
import { hasDocuments, withPlaces, type Established } from "./baseline";
import { differsFromKept, serverFilesAmong } from "./changed-code";
import { doubtsOf, withStandInDoubts } from "./doubts";
import { keepSentWrites } from "./sent-writes";
import { storeBaseline } from "./stored-baseline";
import { runTrial, toExperiment, type Trial, type TrialSettings } from "./trial";

export interface Setup {
  prepared: Prepared;
  withTab: WithTab;
  browser: string;
  /** That of the first run. */
  folder: string;
  /** The project's files that were edited since the baseline's code, if that is known. */
  edited?: string[];
  data: ServerData;
  options: ReplayOptions;
}

export interface Judged extends Trial {
  experiment: Experiment;
  findings: Findings;
  /** The edited files that may run on the server. */
  serverFiles?: string[];
}

/** `rewinds` first brings the server's data back to the start of the recording. */
export type RunSettings = Partial<TrialSettings> & { rewinds?: boolean };

/** The replays of today's code, each judged against the baseline. */
interface Trials {
  all: Judged[];
  run(settings: RunSettings): Promise<Judged>;
  hasBaseline(): boolean;
}

const WITHOUT_OPTION =
  "Say where the data lives with the plugin's `data` option and record again, or give --reset a command that seeds it";
const WITHOUT_COPY =
  "The `data` option has no copy from the start of this session. Record again, with no write before Record, or give --reset a command that seeds it";

const IN_MEMORY =
  "the server holds its data in memory, and wrote that over the rewound file. Restart it, and verify again before you use the app";
const MIGRATED =
  "the database's tables have changed since the recording, and the rewind restored the old ones. Give --reset a command that migrates and seeds it";

export function createTrials(setup: Setup, given: Established | undefined): Trials {
  const { prepared, withTab, options, edited, data } = setup;
  const { subject, keptCode, script } = prepared;
  const all: Judged[] = [];
  let established = given;
  let isAdopted = false;
  let afterYes: Experiment["afterYes"];

  const asInBaseline = (): Pick<TrialSettings, "script" | "noisyFields"> => ({
    script: established && withPlaces(script, established.baseline.observations),
    noisyFields: established?.baseline.noisyFields,
  });

  async function judge(trial: Trial, { liveFrom, rewinds, connectsLive }: RunSettings): Promise<Judged> {
    const baseline = established?.baseline ?? recordingAsBaseline(subject.session, subject.plan);
    const [first = trial] = all;
    const loaded = [...first.scripts, ...(established?.baseline.scripts ?? [])];
    const serverFiles = edited && serverFilesAmong(edited, loaded, first.served, prepared);
    const isEdited = edited?.some((file) => !serverFiles!.includes(file));
    const changed: Circumstances["changed"] = {
      page: isAdopted
        ? false
        : isEdited || (keptCode && first.served.size ? differsFromKept(keptCode, first.served) : isEdited),
      server: options.live || (serverFiles ? serverFiles.length > 0 : established && false),
    };
    const reproduction = established?.reproduction ?? {
      ...findReproduction(subject, baseline.observations, () => true),
      missing: [],
      partedAt: undefined,
    };
    const compared = rewinds ? await data.compare() : undefined;
    const experiment = { ...(await toExperiment(prepared, baseline, trial)), rowChanges: compared?.rows };
    experiment.afterYes = afterYes ??= await replayWithYes(withTab, prepared, experiment, {
      ...asInBaseline(),
      connectsLive,
    });
    const findings = toFindings(experiment, { reproduction, changed, doubts: doubtsOf(prepared, data) });
    const hasFailed = !passesEveryCheck(findings) || findings.problems.added.length > 0;
    if (compared?.isHeldInMemory) findings.changedData = IN_MEMORY;
    else if (compared?.isMigrated && hasFailed) findings.changedData = MIGRATED;
    else if (!rewinds) {
      const sign =
        liveFrom === undefined
          ? findRefusedWrite(experiment)
          : findChangedData(
              experiment,
              script.steps.findLastIndex(({ at }) => at < liveFrom),
              hasFailed,
            );
      findings.changedData = sign && `${sign}. ${data.isProtected ? WITHOUT_COPY : WITHOUT_OPTION}`;
    }
    return { ...trial, experiment, serverFiles, findings: withStandInDoubts(findings, experiment, prepared) };
  }

  async function run({ rewinds, ...settings }: RunSettings): Promise<Judged> {
    if (rewinds) await data.rewind();
    // A write that the session cannot answer waits for a replay on rewound data.
    const holdsWrites = data.canRewind && !rewinds && !options.mock;
    const trial = await runTrial(withTab, prepared, {
      folder: all.length ? await newRunFolder(prepared.library) : setup.folder,
      ...asInBaseline(),
      takesAnyAge: options.mock,
      learns: options.learns,
      readsCode: !all.length && (!keptCode || !edited?.length || hasDocuments(script)),
      onProgress: options.onProgress,
      control: data.control,
      mayWrite: async () => !holdsWrites && data.protect().then(() => true),
      ...settings,
    });
    if (!data.isProtected) keepSentWrites(prepared, trial.observations);
    let judged = await judge(trial, { ...settings, rewinds });
    const isAsRecorded = !edited?.length && (!settings.why || (rewinds && !options.live));
    if (!established && isAsRecorded && failsEveryCheck(judged.findings)) {
      established = await adopt(setup, { ...trial, served: (all[0] ?? trial).served }, settings.connectsLive);
      isAdopted = true;
      judged = await judge(trial, { ...settings, rewinds });
    }
    all.push(judged);
    return judged;
  }

  return { all, run, hasBaseline: () => Boolean(established) };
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
  if (root) await noteRecordedCommit(library.dir, id, root);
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
