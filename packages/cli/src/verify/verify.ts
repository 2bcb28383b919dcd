import { dirname } from "node:path";
import { decide, isSealed, suggestExpectations, type Result } from "@showtell/analysis/verdict";
import { changedSourcesSince, type Library, type SavedSession } from "@showtell/library";
import { withBrowser } from "../runner/browser";
import { newRunFolder } from "../runner/folder";
import { keepExpectations } from "../runner/kept-expectations";
import { prepareReplay, type ReplayOptions } from "../runner/prepare";
import { withServerData } from "../runner/server-data";
import { describeStandIns } from "./doubts";
import { runExperiment } from "./experiment";
import { beginRun } from "./stored-run";
import { addPicturesBefore } from "./trial";

/** Replays a session on the code as recorded and on today's, and decides whether the bug is fixed. */
export async function verify(saved: SavedSession, library: Library, options: ReplayOptions): Promise<Result> {
  const { session } = saved;
  const prepared = await prepareReplay(saved, library, options);
  const { url, root, subject, scrubber, standIns } = prepared;
  const folder = await newRunFolder(library);
  if (options.expect?.length) keepExpectations(library, session, options.expect);
  // Whatever `--url` serves may be other code than this project's.
  const project = root ?? (options.url ? undefined : dirname(library.dir));
  const storeRun = beginRun(prepared, project);
  const edited = root ? (await changedSourcesSince(library.dir, session.info.id))?.files : undefined;

  const { trials, deciding, notes } = await withServerData(prepared, options, (data) =>
    withBrowser({ ...options, url }, async (withTab, browser) => ({
      ...(await runExperiment({ prepared, withTab, browser, folder, edited, data, options })),
      notes: data.notes,
    })),
  );
  const { findings, experiment, account, observations } = deciding;
  const decision = decide(findings);
  await addPicturesBefore(prepared, findings.remarks, deciding.folder);
  await storeRun(deciding);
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
    notes: [...describeStandIns(standIns, subject.plan), ...notes, ...observations.notes],
    blockedHosts: [...new Set(observations.blocked.map((address) => new URL(address).hostname))],
    folder: deciding.folder,
  });
}
