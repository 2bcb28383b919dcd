import { code } from "@showtell/analysis/report/markdown";
import type { ReplayPlan } from "@showtell/analysis/repro/plan";
import type { Variable } from "@showtell/analysis/repro/variables";
import { lacksEvents } from "@showtell/analysis/unread";
import {
  chooseBasis,
  isUneventful,
  mayHaveOtherData,
  MIXED,
  needsMixedRun,
  serverFilesAmong,
  type Basis,
  type Run,
} from "@showtell/analysis/verify/basis";
import type { Result } from "@showtell/analysis/verify/describe";
import { toFindings, type Case } from "@showtell/analysis/verify/findings";
import { lacksRecordedRace } from "@showtell/analysis/verify/races";
import { createRecordedAnswers, type RecordedAnswers } from "@showtell/analysis/verify/recorded-answers";
import { verdictOf } from "@showtell/analysis/verify/verdict";
import type { Library, SavedSession } from "@showtell/library";
import { withBrowser } from "./browser";
import { newRunFolder } from "./folder";
import { keepExpectations } from "./kept-expectations";
import { prepareReplay, type ReplayOptions } from "./prepare";
import { replay } from "./replay";
import { contextOf } from "./start";

type TimedRun = Run & { answers: Basis["answers"]; seconds: number };

/** Replays a session against the app as it is now, and compares. */
export async function verify(saved: SavedSession, library: Library, options: ReplayOptions): Promise<Result> {
  const { session } = saved;
  const { url, subject, changed, kept, standIns, recording, scrubber } = await prepareReplay(
    session,
    library,
    options,
  );
  const { plan, isSame } = subject;
  const doubts = standIns.some(({ standIn }) => !standIn?.isSecret)
    ? ["A problem may have gone only because a stand-in was entered, and not the person's own value."]
    : [];
  if (lacksEvents(session))
    doubts.push("The session's events.json is not whole, so steps or problems may be missing.");

  return withBrowser({ ...options, url }, async (withTab) => {
    const loaded: Set<string>[] = [];
    async function run(kind: Basis["answers"]): Promise<TimedRun> {
      const untilWritten = (): RecordedAnswers => createRecordedAnswers(session, isSame, "until-written");
      const answers = kind === "live" ? undefined : kind === "mixed" ? untilWritten() : recording;
      const start = performance.now();
      const folder = await newRunFolder(library);
      if (options.expect?.length) keepExpectations(library, session, options.expect);
      const replayed = await withTab(contextOf(session.info), (tab) => {
        loaded.push(tab.scripts);
        return replay(tab, {
          ...subject,
          saved,
          folder,
          kept,
          scrubber,
          answers,
          onProgress: options.onProgress,
        });
      });
      const findings = toFindings(subject, replayed);
      findings.doubts.push(...doubts);
      const seconds = Math.round((performance.now() - start) / 100) / 10;
      return { answers: kind, replay: replayed, findings, seconds };
    }

    const runs: TimedRun[] = [];
    const basis = await replayAsNeeded(subject, options, {
      hasRecording: !recording.isEmpty,
      serverFiles: () =>
        changed &&
        serverFilesAmong(
          changed,
          loaded.flatMap((scripts) => [...scripts]),
        ),
      async run(kind) {
        runs.push(await run(kind));
        return runs.at(-1)!;
      },
    });
    const { findings, replay: deciding } = runs.find(({ answers }) => answers === basis.answers)!;
    return scrubber.data({
      verdict: verdictOf(findings),
      ...findings,
      url,
      basis,
      runs: runs.map(({ answers, findings, seconds }) => ({
        answers,
        verdict: verdictOf(findings),
        seconds,
        folder: findings.folder,
      })),
      notes: [...standIns.map((variable) => describeStandIn(variable, plan)), ...deciding.notes],
    });
  });
}

interface Replays {
  hasRecording: boolean;
  /** Known only once the page has loaded. */
  serverFiles(): string[] | undefined;
  run(answers: Basis["answers"]): Promise<Run>;
}

/** Replays against the server, and again on the recorded answers if its data has moved on. */
async function replayAsNeeded(subject: Case, options: ReplayOptions, replays: Replays): Promise<Basis> {
  const answers = options.mock ? "recorded" : "live";
  const live = await replays.run(answers);
  const { failure, skipped, session: seen } = live.replay;
  if (options.mock || (options.live && !failure)) return { answers, why: "those were asked for" };
  if (!replays.hasRecording) return { answers, why: "the session holds no others" };
  if (isUneventful(live)) return { answers, why: "every step ran, and there was nothing to compare" };
  if (!failure && !skipped.length && !mayHaveOtherData(subject, seen)) {
    const raced = lacksRecordedRace(subject.session, seen) && (await replays.run("recorded")).findings;
    if (!raced || raced.failure) return { answers, why: "none of them differs from a recorded one" };
    // Whether a request is still slow is the server's to say.
    raced.problems.recorded = raced.problems.recorded.map((problem, index) =>
      problem.outcome === "mocked" ? live.findings.problems.recorded[index]! : problem,
    );
    return { answers: "recorded", why: "the server's came in another order, which a race depends on" };
  }

  const recorded = await replays.run("recorded");
  const serverFiles = replays.serverFiles();
  if (needsMixedRun(subject, live, recorded, Boolean(options.live || serverFiles?.length))) {
    const mixed = await replays.run("mixed");
    if (!mixed.findings.failure) return MIXED;
  }
  return chooseBasis(subject, live, recorded, serverFiles);
}

function describeStandIn({ variable, standIn }: Variable, { signIn }: ReplayPlan): string {
  if (variable === signIn?.password.variable)
    return `The kept sign-in was used, and the recording answered the login form. To check the server's part in signing in, set ${variable}.`;
  return `${standIn ? code(standIn.text) : "The first option"} stood in for a masked value. Set ${variable} to give another.`;
}
