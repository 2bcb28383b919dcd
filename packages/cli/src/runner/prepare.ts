import { existsSync } from "node:fs";
import { planReplay, variablesOf, type ReplayPlan } from "@showtell/analysis/repro/plan";
import type { Variable } from "@showtell/analysis/repro/variables";
import { assignExpectations } from "@showtell/analysis/verify/assignments";
import type { Expectation } from "@showtell/analysis/verify/expectation";
import type { Case } from "@showtell/analysis/verify/findings";
import { createRecordedAnswers, type RecordedAnswers } from "@showtell/analysis/verify/recorded-answers";
import { createSameText } from "@showtell/analysis/verify/same-text";
import type { Session } from "@showtell/format";
import { changedSourcesSince, findDevServer, readSignIn, type Library, type SignIn } from "@showtell/library";
import type { BrowserOptions } from "./browser";
import { allowHosts } from "./hosts";
import { createScrubber, type Scrubber } from "./scrubber";
import { givenFor } from "./values";

export interface ReplayOptions extends Omit<BrowserOptions, "url"> {
  url?: string;
  /** Only the recording answers, or only the server. */
  mock?: boolean;
  live?: boolean;
  expect?: Expectation[];
  onProgress?(fraction: number): void;
}

interface Prepared {
  url: string;
  subject: Case;
  /** The project's files that were edited since the recording, if that is known. */
  changed?: string[];
  kept?: SignIn;
  standIns: Variable[];
  recording: RecordedAnswers;
  scrubber: Scrubber;
}

/** All that a session's replays need. Throws, before any browser starts, for what they would lack. */
export async function prepareReplay(
  session: Session,
  library: Library,
  options: ReplayOptions,
): Promise<Prepared> {
  const { mock, live, expect = [] } = options;
  if (mock && live)
    throw new Error("Choose either the recorded answers (mock) or the live ones, and not both.");
  // `--dir` may name a folder of received sessions, beside the project in which the command is run.
  const devServer = (await findDevServer(library.dir)) ?? (await findDevServer(".showtell"));
  const url = options.url ?? devServer?.origin ?? recordedOrigin(session, options);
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
  const scrubber = createScrubber(kept);
  for (const variable of variablesOf(plan.steps))
    if (variable.standIn?.isSecret) scrubber.remember(givenFor(variable) ?? "");
  return { url, subject, changed, kept, standIns, recording, scrubber };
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

/** A deployed site is not where a fix has been made, so it is replayed against only if its host is named. */
function recordedOrigin({ info }: Session, { allowHost }: ReplayOptions): string {
  const origin = /^https?:/.test(info.url) && URL.canParse(info.url) ? new URL(info.url).origin : undefined;
  if (origin && allowHosts(allowHost).allows(origin)) return origin;
  const recorded = origin ? `was recorded on ${origin}, which is not this machine` : "has no address";
  throw new Error(
    `The session ${recorded}, and no dev server of this project was found. Say where the app runs, as in --url http://localhost:5173.`,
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
  for (const variable of variablesOf(steps.filter(({ action }) => action.kind === "upload")))
    if (!existsSync(givenFor(variable)!))
      throw new Error(
        `${variable.variable} names the file to upload, and there is no ${givenFor(variable)}.`,
      );
  if (signIn && !kept && givenFor(signIn.password) === undefined)
    throw new Error(
      `The session signs in, and no sign-in is kept for ${origin}. Run: npx showtell login ${origin} (or set ${signIn.password.variable}).`,
    );
  return unset(steps);
}
