import { code } from "@showtell/analysis/report/markdown";
import { beginsSignedIn } from "@showtell/analysis/repro/sign-in";
import { storageAtStart } from "@showtell/analysis/repro/kept-storage";
import type { ReplayStep } from "@showtell/analysis/repro/steps";
import { subjectsOf } from "@showtell/analysis/repro/subjects";
import { isDataRequest, pathOf } from "@showtell/analysis/traffic";
import type { Assignment } from "@showtell/analysis/verify/assignments";
import type { Case } from "@showtell/analysis/verify/findings";
import type { RecordedAnswers } from "@showtell/analysis/verify/recorded-answers";
import type { Replay, StepFailure } from "@showtell/analysis/verify/replay";
import type { Session } from "@showtell/format";
import type { SavedSession, SignIn } from "@showtell/library";
import type { Tab } from "./browser";
import { answerDialogs } from "./dialogs";
import { lookAt, placePointer, sceneFor } from "./look";
import { mockFrom } from "./mock";
import { endOf, paceOf } from "./pace";
import { runTasks, type Task } from "./runner";
import type { Activity } from "./settle";
import type { Scrubber } from "./scrubber";
import { asksForPassword, keepRenewedSignIn, standInForServer } from "./signed-in";
import { spareSignIn } from "./spare-sign-in";
import { addCookies, addStorage, openStartPage, setDate } from "./start";
import { restorePageData } from "./sveltekit";
import { givenFor, withValues } from "./values";

interface ReplaySettings extends Pick<Case, "plan" | "assignments"> {
  saved: SavedSession;
  folder: string;
  /** The sign-in that is kept for the app's origin. */
  kept?: SignIn;
  scrubber: Scrubber;
  /** Present when the recording answers in the server's place. */
  answers?: RecordedAnswers;
  /** Hears of each step before it is done, and once the page has settled after it, in place of any comparing. */
  watcher?: { before(step: ReplayStep): void; after(step: ReplayStep): Promise<void> };
  onProgress?(fraction: number): void;
}

/** The person had looked at the page for a while. Timers and transitions get this long, at most, to catch up. */
const LOOK_SECONDS = 1;
const MAX_NAMED = 5;

/** Goes through a session once, from where the person began, and looks at what each remark and expectation is about. */
export async function replay(tab: Tab, settings: ReplaySettings): Promise<Replay> {
  const { saved, plan, assignments, folder, kept, scrubber, answers } = settings;
  const { session } = saved;
  const { info } = session;
  const { page } = tab;
  const origin = URL.canParse(info.url) ? new URL(info.url).origin : "";
  const sightings: Replay["sightings"] = new Map();
  const scenes: Replay["scenes"] = new Map(assignments.map((assignment) => [assignment, {}]));
  const dialogs = answerDialogs(tab, plan, session);
  const signsInWithoutPassword = plan.signIn && kept && givenFor(plan.signIn.password) === undefined;
  let endSignIn: (() => Promise<void>) | undefined;

  await setDate(page, Date.parse(info.started_at));
  await openStartPage(tab);
  const signedIn = beginsSignedIn(plan.steps, plan.signIn) ? kept : undefined;
  await addStorage(page, storageAtStart(session, signedIn));
  if (signedIn) await addCookies(tab, signedIn);
  const account = answers && (await mockFrom(answers, page));
  const notes = new Set<string>();
  const announce = kept && (await spareSignIn(tab, plan, kept, notes));

  const stepOf = ({ remark }: Assignment): ReplayStep =>
    plan.steps.find((step) => plan.remarksAfter(step).some(({ number }) => number === remark)) ??
    plan.steps.at(-1)!;
  /** A row that the steps create is new in every replay, whatever its older copies show. */
  const lastWriteBefore = (assignment: Assignment): ReplayStep | undefined =>
    subjectsOf(session.remarks[(assignment.remark ?? 0) - 1], session)[0]?.row?.created
      ? undefined
      : plan.steps.slice(0, plan.steps.indexOf(stepOf(assignment)) + 1).findLast(plan.writes);

  async function noteScenes(when: "due" | "beforeWrite", due: Assignment[]): Promise<void> {
    for (const assignment of due)
      scenes.get(assignment)![when] = scrubber.data(await sceneFor(page, assignment, session));
  }

  async function inspect(step: ReplayStep, activity: Activity, doneAt: number): Promise<void> {
    if (step === plan.signIn?.steps.at(-1) && endSignIn) await endSignIn().then(() => activity.settle());
    if (step === plan.steps[0] && pathOf(page.url()) !== pathOf(info.url) && (await asksForPassword(page)))
      throw new Error("it led to another page");
    if (step === plan.steps[0] && answers) {
      await restorePageData(page, answers, [...tab.scripts]);
      await activity.settle();
    }
    if (settings.watcher) {
      if (plan.remarksAfter(step).length) await activity.settle(doneAt + 1000 * LOOK_SECONDS);
      return settings.watcher.after(step);
    }
    for (const numbered of plan.remarksAfter(step)) {
      await placePointer(page, numbered.remark, session);
      const looked = Math.min(LOOK_SECONDS, numbered.remark.t - endOf(plan, step));
      await activity.settle(doneAt + 1000 * looked);
      await noteScenes(
        "due",
        assignments.filter(({ remark }) => remark === numbered.number),
      );
      sightings.set(numbered.number, scrubber.data(await lookAt(page, numbered, saved, folder)));
    }
    const atEnd = step === plan.steps.at(-1) ? assignments.filter(({ remark }) => !remark) : [];
    if (atEnd.length) await activity.settle(doneAt + 1000 * LOOK_SECONDS);
    await noteScenes("due", atEnd);
  }

  const tasks = plan.steps.map((step, index): Task => ({
    ...paceOf(plan, index),
    title: code(plan.titleOf(step), 160),
    isOptional: plan.maySkip(step),
    inspect: (activity, doneAt) => inspect(step, activity, doneAt),
    async prepare() {
      dialogs.expect(step);
      announce?.(step);
      settings.watcher?.before(step);
      if (signsInWithoutPassword && step === plan.signIn!.steps[0])
        endSignIn = await standInForServer(tab, plan, kept, origin, answers);
      await noteScenes(
        "beforeWrite",
        assignments.filter((assignment) => lastWriteBefore(assignment) === step),
      );
      return withValues(step.action, page);
    },
  }));
  const keepsBodies =
    info.consent.app_data ||
    session.events.some(
      (event) => "request_body" in event || ("response_body" in event && event.status < 400),
    );
  const choices = {
    screenshots: false,
    typedValues: info.consent.typed_values,
    bodies: keepsBodies || assignments.some(({ expectation }) => expectation.body),
  };
  const run = await runTasks(tab, tasks, {
    folder,
    origin,
    choices,
    scrubber,
    onProgress: settings.onProgress,
  });
  if (kept && !answers && !run.failure) await keepRenewedSignIn(tab, kept);
  const isSigningIn = plan.signIn && run.spans.length <= plan.steps.indexOf(plan.signIn.steps.at(-1)!);
  const mayNeedSignIn = run.failure && !isSigningIn && (await asksForPassword(page));

  return {
    session: run.saved?.session ?? { ...session, events: [] },
    spans: run.saved ? run.spans : [],
    skipped: run.skipped,
    failure: mayNeedSignIn ? withSignInAdvice(run.failure!, tab, session, Boolean(kept)) : run.failure,
    blocked: [...tab.blocked],
    mocked: [...(account?.mocked ?? [])],
    notes: [...notes, ...describePassed(account?.passed, run.saved?.session)],
    hasDiverged: answers?.hasDiverged() ?? false,
    sightings,
    scenes,
    guessedAnswer: dialogs.hasGuessed(),
    folder,
  };
}

/** On a page that the person was on too, the field may be a PIN, and the step's own reason stands. */
function withSignInAdvice(
  failure: StepFailure,
  { page, base, hosts }: Tab,
  session: Session,
  wasKept: boolean,
): Replay["failure"] {
  const cause = wasKept ? "The kept sign-in no longer works" : `No sign-in is kept for ${base.origin}`;
  const command = `npx showtell login ${base.origin}${hosts.isLoopback(base.hostname) ? "" : ` --allow-host ${base.hostname}`}`;
  const routeOf = (url: string): string => pathOf(url) + (/#\/[^?]*/.exec(url)?.[0] ?? "");
  const visited = [
    session.info.url,
    ...session.events.flatMap((event) => (event.type === "navigation" ? event.to : [])),
  ];
  if (visited.some((url) => routeOf(url) === routeOf(page.url())))
    return { ...failure, why: `${failure.why}. If the page is asking you to sign in, run: ${command}` };
  return {
    ...failure,
    needsSignIn: true,
    why: `the replay landed on a login page. ${cause}. Run: ${command}`,
  };
}

function describePassed(addresses?: Set<string>, replayed?: Session): string[] {
  const paths = new Set([...(addresses ?? [])].map(pathOf));
  const passed = (replayed?.events ?? []).filter(isDataRequest).filter(({ url }) => paths.has(pathOf(url)));
  const requests = [...new Set(passed.map(({ method, url }) => `${method} ${pathOf(url)}`))];
  const more = requests.length > MAX_NAMED ? ` and ${requests.length - MAX_NAMED} more` : "";
  const named = requests.slice(0, MAX_NAMED).map((request) => code(request));
  return requests.length
    ? [`The session holds no whole answer to ${named.join(", ")}${more}, so the live server answered.`]
    : [];
}
