import { existsSync, statSync } from "node:fs";
import { join } from "node:path";
import { createSameText } from "@showtell/analysis";
import {
  bindExpectations,
  planReplay,
  variablesOf,
  writeScript,
  type Expectation,
  type ReplayPlan,
  type Script,
  type Variable,
} from "@showtell/analysis/replay";
import type { Subject } from "@showtell/analysis/verdict";
import type { Session } from "@showtell/format";
import {
  findDevServer,
  pickedFilesOf,
  readKeptCode,
  readSignIn,
  type KeptCode,
  type Library,
  type SavedSession,
  type SignIn,
} from "@showtell/library";
import { allowHosts, createScrubber, emptyPageOf, givenFor, type Scrubber } from "@showtell/replay";
import type { BrowserOptions } from "./browser";

export interface ReplayOptions extends Omit<BrowserOptions, "url"> {
  url?: string;
  /** `mock` prefers the session's answers to the server's, and `live` uses only the server's. */
  mock?: boolean;
  live?: boolean;
  /** A command that seeds the server's data. It comes only from the command line. */
  reset?: string;
  /** Told what is about to be done to the server's data. */
  onRewind?(line: string): void;
  expect?: Expectation[];
  /** What the live server answers is observed whole, to become a test's inputs. */
  learns?: boolean;
  onProgress?(fraction: number): void;
}

/** All that a session's replays need. */
export interface Prepared {
  saved: SavedSession;
  library: Library;
  url: string;
  /** The project's root, if the replay runs against this project's dev server. */
  root?: string;
  /** The socket of that dev server's plugin. */
  control?: string;
  /** What its copy of the data goes by. Absent if the steps had changed the data before that copy was made. */
  dataId?: string;
  subject: Subject;
  script: Script;
  signIn?: SignIn;
  keptCode?: KeptCode;
  /** The kept first page without its data, for an app whose server draws it. */
  emptyPage?: string;
  standIns: Variable[];
  scrubber: Scrubber;
  isAsset(url: string): boolean;
}

/** Throws, before any browser starts, for what the replays would lack. */
export async function prepareReplay(
  saved: SavedSession,
  library: Library,
  options: ReplayOptions,
): Promise<Prepared> {
  const { session } = saved;
  const { mock, live, expect = [] } = options;
  if (mock && live)
    throw new Error("Choose either the recorded answers (mock) or the live ones, and not both.");
  // `--dir` may name a folder of received sessions, beside the project in which the command is run.
  const devServer = (await findDevServer(library.dir)) ?? (await findDevServer(".showtell"));
  const url = options.url ?? devServer?.origin ?? recordedOrigin(session, options);
  const origin = URL.canParse(url) ? new URL(url).origin : url;
  // The files on disk say nothing of an app that is served from somewhere else.
  const root = origin === devServer?.origin ? devServer.root : undefined;
  const subject = subjectOf(session, expect);
  const { plan, boundExpectations } = subject;
  for (const { action, eventId } of plan.steps) {
    const paths = action.kind === "upload" ? pickedFilesOf(session.info.id, eventId!) : [];
    if (action.kind === "upload" && paths.length) action.keptFiles = paths;
  }
  const script = writeScript(session, plan, boundExpectations);
  const signIn = options.storageState ? undefined : readSignIn(origin);
  const standIns = standInsFor(plan, Boolean(signIn) || (!live && hasAnswerToSignIn(script)), origin);
  if (mock && !script.exchanges.some(({ response }) => response))
    throw new Error(
      'The session has no response bodies to answer from. Record with App data ticked, or with privacy: { bodies: "all" }.',
    );
  const scrubber = createScrubber(signIn);
  for (const variable of variablesOf(plan.steps))
    if (variable.standIn?.isSecret) scrubber.remember(givenFor(variable) ?? "");
  const keptCode = readKeptCode(session.info.id);
  const firstPage = keptCode?.origin === origin ? keptCode.get(session.info.url) : undefined;
  const emptyPage = firstPage && emptyPageOf(String(firstPage.body), session.info.url);
  const isAsset = (address: string): boolean =>
    Boolean(root && address.startsWith(`${origin}/`) && isFileOf(root, address));
  return {
    saved,
    library,
    url,
    root,
    control: root && devServer?.control,
    dataId: writesBeforeRecord(subject) ? undefined : session.info.id,
    subject,
    script,
    signIn,
    keptCode,
    emptyPage,
    standIns,
    scrubber,
    isAsset,
  };
}

function subjectOf(session: Session, expectations: Expectation[]): Subject {
  const { started_at, duration_seconds, environment } = session.info;
  const plan = planReplay(session);
  return {
    session,
    plan,
    boundExpectations: bindExpectations(session, expectations),
    isLikeRecorded: createSameText({
      recordedAt: Date.parse(started_at),
      replayedAt: Date.now(),
      seconds: Math.max(duration_seconds, 2 * plan.steps.length),
      locale: environment?.locale,
      timeZone: environment?.time_zone,
    }),
  };
}

function writesBeforeRecord({ session: { info, events }, plan }: Subject): boolean {
  const { until = 0 } = info.looked_back ?? {};
  return (
    plan.steps.some((step) => step.t < until && plan.writes(step)) ||
    events.some((event) => event.t < until && event.type === "socket" && event.kind === "sent")
  );
}

/** Whether the address is that of a file in the project, such as its translations. */
function isFileOf(root: string, url: string): boolean {
  const { pathname } = new URL(url);
  return ["public", "static", "."].some((folder) => {
    const path = join(root, folder, pathname);
    return /\.\w+$/.test(pathname) && existsSync(path) && statSync(path).isFile();
  });
}

function hasAnswerToSignIn({ signIn, steps, exchanges }: Script): boolean {
  const isDuring = (at: number): boolean =>
    Boolean(signIn && at >= steps[signIn.first]!.at && at < steps[signIn.last]!.until);
  return exchanges.some(
    ({ method, askedAt, response }) => method === "POST" && response && isDuring(askedAt),
  );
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

/** The unset variables, which get stand-ins. Throws if an address, an upload or a password is needed and unset. */
function standInsFor({ steps, signIn }: ReplayPlan, canSignIn: boolean, origin: string): Variable[] {
  const unset = (all: ReplayPlan["steps"]): Variable[] =>
    variablesOf(all).filter((one) => givenFor(one) === undefined);
  const needed = unset(
    steps.filter(({ action }) => action.kind === "open" || (action.kind === "upload" && !action.keptFiles)),
  );
  if (needed.length)
    throw new Error(
      `Set ${needed.map(({ variable }) => variable).join(" and ")} in the environment: the session does not hold what was entered.`,
    );
  for (const variable of variablesOf(steps.filter(({ action }) => action.kind === "upload")))
    if (givenFor(variable) !== undefined && !existsSync(givenFor(variable)!))
      throw new Error(
        `${variable.variable} names the file to upload, and there is no ${givenFor(variable)}.`,
      );
  if (signIn && !canSignIn && givenFor(signIn.password) === undefined)
    throw new Error(
      `The session signs in, and no sign-in is kept for ${origin}. Run: npx showtell login ${origin} (or set ${signIn.password.variable}).`,
    );
  return unset(steps.filter(({ action }) => action.kind !== "upload"));
}
