import { dirname } from "node:path";
import { decide, isSealed, suggestExpectations, toRun, type Result } from "@showtell/analysis/verdict";
import { changedSourcesSince, type Library, type SavedSession } from "@showtell/library";
import { withBrowser } from "../runner/browser";
import { newRunFolder } from "../runner/folder";
import { keepExpectations } from "../runner/kept-expectations";
import { prepareReplay, type ReplayOptions } from "../runner/prepare";
import { withServerData } from "../runner/server-data";
import { describeStandIns } from "./doubts";
import { runExperiment } from "./experiment";
import { openRuns, type Runs } from "./stored-run";
import { addPicturesBefore } from "./trial";
import type { Judged, Setup } from "./trials";

export interface Outcome extends Setup {
  trials: Judged[];
  deciding: Judged;
  runs: Runs;
}

/** Runs the experiment, and lends its outcome while the browser is open and the server's data is held. */
export async function withExperiment<Value>(
  saved: SavedSession,
  library: Library,
  options: ReplayOptions,
  use: (outcome: Outcome) => Promise<Value> | Value,
): Promise<Value> {
  const { id } = saved.session.info;
  const prepared = await prepareReplay(saved, library, options);
  const { url, root, control } = prepared;
  const folder = await newRunFolder(library);
  if (options.expect?.length) keepExpectations(library, saved.session, options.expect);
  // Whatever `--url` serves may be other code than this project's.
  const runs = openRuns(prepared, root ?? (options.url ? undefined : dirname(library.dir)));
  const edited = root ? (await changedSourcesSince(library.dir, id))?.files : undefined;

  return withServerData({ control, sessionId: prepared.dataId }, options, (data) =>
    withBrowser({ ...options, url }, async (withTab, browser) => {
      const setup = { prepared, withTab, browser, folder, edited, data, options };
      const { trials, deciding } = await runExperiment(setup);
      deciding.findings.approval = await runs.approvalOf(deciding);
      return use({ ...setup, trials, deciding, runs });
    }),
  );
}

/** Replays a session on the code as recorded and on today's, and decides whether the bug is fixed. */
export async function verify(saved: SavedSession, library: Library, options: ReplayOptions): Promise<Result> {
  const { prepared, trials, deciding, data, runs } = await withExperiment(
    saved,
    library,
    options,
    (outcome) => outcome,
  );
  const { url, subject, scrubber, standIns } = prepared;
  const { findings, experiment, account, observations } = deciding;
  const decision = decide(findings);
  await addPicturesBefore(prepared, findings.remarks, deciding.folder);
  const run = scrubber.data(toRun(findings, experiment));
  await runs.store(run, deciding);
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
    isAnswerable: run.isAnswerable,
    suggestions: decision.verdict === "needs_look" ? suggestExpectations(experiment, findings.remarks) : [],
    notes: [...describeStandIns(standIns, subject.plan), ...data.notes, ...observations.notes],
    blockedHosts: [...new Set(observations.blocked.map((address) => new URL(address).hostname))],
    folder: deciding.folder,
  });
}
