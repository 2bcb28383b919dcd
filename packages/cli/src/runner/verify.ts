import { code } from "@showtell/analysis/report/markdown";
import { planReplay, variablesOf, type ReplayPlan } from "@showtell/analysis/repro/plan";
import type { Variable } from "@showtell/analysis/repro/variables";
import { assignExpectations } from "@showtell/analysis/verify/assignments";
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
import type { Expectation } from "@showtell/analysis/verify/expectation";
import { toFindings, type Case } from "@showtell/analysis/verify/findings";
import { createRecordedAnswers, type RecordedAnswers } from "@showtell/analysis/verify/recorded-answers";
import { createSameText } from "@showtell/analysis/verify/same-text";
import { verdictOf } from "@showtell/analysis/verify/verdict";
import type { Session } from "@showtell/format";
import {
  changedSourcesSince,
  findDevServer,
  readSignIn,
  type Library,
  type SavedSession,
  type SignIn,
} from "@showtell/library";
import { withBrowser, type BrowserOptions } from "./browser";
import { newRunFolder } from "./folder";
import { keepExpectations } from "./kept-expectations";
import { replay } from "./replay";
import { createScrubber } from "./signed-in";
import { contextOf } from "./start";
import { givenFor } from "./values";

interface VerifyOptions extends Omit<BrowserOptions, "url"> {
  url?: string;
  /** Only the recording answers, or only the server. */
  mock?: boolean;
  live?: boolean;
  expect?: Expectation[];
  onProgress?(fraction: number): void;
}

type TimedRun = Run & { answers: Basis["answers"]; seconds: number };

/** Replays a session against the app as it is now, and compares. */
export async function verify(saved: SavedSession, library: Library, options: VerifyOptions): Promise<Result> {
  const { session } = saved;
  const { mock, live, expect = [] } = options;
  if (mock && live)
    throw new Error("Choose either the recorded answers (mock) or the live ones, and not both.");
  const devServer = await findDevServer(library.dir);
  const url = options.url ?? devServer?.origin ?? recordedOrigin(session);
  const origin = URL.canParse(url) ? new URL(url).origin : url;
  // The files on disk say nothing of an app that is served from somewhere else.
  const changed =
    origin === devServer?.origin
      ? (await changedSourcesSince(library.dir, session.info.id))?.files
      : undefined;
  const subject = caseOf(session, expect, changed);
  const { plan, isSame } = subject;
  const kept = options.storageState ? undefined : readSignIn(origin);
  const standIns = standInsFor(plan, kept, origin);
  const recording = createRecordedAnswers(session, isSame, mock ? "always" : "in-step");
  if (mock && recording.isEmpty)
    throw new Error(
      'The session has no response bodies to answer from. Record with App data ticked, or with privacy: { bodies: "all" }.',
    );
  if (expect.length) keepExpectations(library, session, expect);
  const scrubber = createScrubber(kept);
  for (const variable of variablesOf(plan.steps))
    if (variable.standIn?.isSecret) scrubber.remember(givenFor(variable) ?? "");
  const doubts = standIns.some(({ standIn }) => !standIn?.isSecret)
    ? ["A problem may have gone only because a stand-in was entered, and not the person's own value."]
    : [];

  return withBrowser({ ...options, url }, async (withTab) => {
    const loaded: Set<string>[] = [];
    async function run(kind: Basis["answers"]): Promise<TimedRun> {
      const untilWritten = (): RecordedAnswers => createRecordedAnswers(session, isSame, "until-written");
      const answers = kind === "live" ? undefined : kind === "mixed" ? untilWritten() : recording;
      const start = performance.now();
      const folder = await newRunFolder(library);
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
    const { findings } = runs.find(({ answers }) => answers === basis.answers)!;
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
      notes: standIns.map((variable) => describeStandIn(variable, plan)),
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
async function replayAsNeeded(subject: Case, options: VerifyOptions, replays: Replays): Promise<Basis> {
  const answers = options.mock ? "recorded" : "live";
  const live = await replays.run(answers);
  const { failure, skipped, session: seen } = live.replay;
  if (options.mock || (options.live && !failure)) return { answers, why: "those were asked for" };
  if (!replays.hasRecording) return { answers, why: "the session holds no others" };
  if (failure?.needsSignIn) return { answers, why: "no others were tried" };
  if (isUneventful(live)) return { answers, why: "every step ran, and there was nothing to compare" };
  if (!failure && !skipped.length && !mayHaveOtherData(subject, seen))
    return { answers, why: "none of them differs from a recorded one" };

  const recorded = await replays.run("recorded");
  const serverFiles = replays.serverFiles();
  if (needsMixedRun(subject, live, recorded, Boolean(options.live || serverFiles?.length))) {
    const mixed = await replays.run("mixed");
    if (!mixed.findings.failure) return MIXED;
  }
  return chooseBasis(subject, live, recorded, serverFiles);
}

function caseOf(session: Session, expectations: Expectation[], changed?: string[]): Case {
  const { started_at, duration_seconds, environment } = session.info;
  const plan = planReplay(session);
  return {
    session,
    plan,
    assignments: assignExpectations(session, expectations),
    isCodeUnchanged: changed?.length === 0,
    isSame: createSameText({
      recordedAt: Date.parse(started_at),
      replayedAt: Date.now(),
      seconds: Math.max(duration_seconds, 2 * plan.steps.length),
      locale: environment?.locale,
      timeZone: environment?.time_zone,
    }),
  };
}

function recordedOrigin({ info }: Session): string {
  if (/^https?:/.test(info.url) && URL.canParse(info.url)) return new URL(info.url).origin;
  throw new Error(
    "No dev server is running, and the session has no address. Say where the app runs, with --url.",
  );
}

/** The variables that are unset. Throws for those that nothing can stand in for. */
function standInsFor({ steps, signIn }: ReplayPlan, kept: SignIn | undefined, origin: string): Variable[] {
  const unset = (all: ReplayPlan["steps"]): Variable[] =>
    variablesOf(all).filter((one) => givenFor(one) === undefined);
  const needed = unset(steps.filter(({ action }) => action.kind === "open" || action.kind === "upload"));
  if (needed.length)
    throw new Error(
      `Set ${needed.map(({ variable }) => variable).join(" and ")} in the environment: the session does not hold what was entered.`,
    );
  if (signIn && !kept && givenFor(signIn.password) === undefined)
    throw new Error(
      `The session signs in, and no sign-in is kept for ${origin}. Run: npx showtell login ${origin} (or set ${signIn.password.variable}).`,
    );
  return unset(steps);
}

function describeStandIn({ variable, standIn }: Variable, { signIn }: ReplayPlan): string {
  if (variable === signIn?.password.variable)
    return `The kept sign-in was used, and the recording answered the login form. To check the server's part in signing in, set ${variable}.`;
  return `${standIn ? code(standIn.text) : "The first option"} stood in for a masked value. Set ${variable} to give another.`;
}
