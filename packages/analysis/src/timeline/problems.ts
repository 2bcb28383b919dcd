import { hasTrait, isFailedRequest, type SessionEvent, type SessionInfo } from "@showtell/format";
import { isRepeat, type Episode } from "./episodes";
import { identityOf } from "./identity";
import { FREEZE_MS, SLOW_REQUEST_MS } from "./thresholds";

export interface Problem {
  kind: "failure" | "dead_click" | "repeated_click";
  /** Higher is worse. */
  severity: number;
  /** The first time that it happened. */
  episode: Episode;
  /** The failed and slow requests, errors and violations, without repeats, in order. */
  evidence: SessionEvent[];
  /** Later episodes in which the same thing happened. */
  repeats: Episode[];
}

/** A dev build can take this long to load and first draw a page, with nothing wrong. */
const NEW_PAGE_MS = 2500;
const DEAD_CLICK_SEVERITY = 50;
const REPEATED_CLICK_SEVERITY = 35;
const SIGN_IN_STEPS = 5;
const REPEATED_CLICKS = 3;
const REPEAT_GAP_SECONDS = 1;

/** Worst first; of equals, the earliest. */
export function findProblems(episodes: Episode[], info: SessionInfo): Problem[] {
  const { duration_seconds: duration } = info;
  const signedOutUntil = signedOutStart(episodes, info);
  const problems = new Map<string, Problem>();

  function add(signature: string, problem: Omit<Problem, "repeats">, repeats: Episode[] = []): void {
    const known = problems.get(signature);
    if (known) for (const episode of [problem.episode, ...repeats]) known.repeats.push(episode);
    else problems.set(signature, { ...problem, repeats });
  }

  for (const episode of episodes) {
    const navigates = episode.effects.some(({ type }) => type === "navigation");
    const isPageLoading = (event: SessionEvent): boolean =>
      navigates && event.type === "long_task" && event.duration_ms < NEW_PAGE_MS;
    const asksWhoIsThere = (event: SessionEvent): boolean =>
      event.type === "network_request" && event.status === 401 && event.t < signedOutUntil;
    const evidence = distinct(
      episode.effects.filter(
        (event) => severityOf(event, duration) > 0 && !isPageLoading(event) && !asksWhoIsThere(event),
      ),
    );
    if (!evidence.length) continue;
    const severity = evidence.reduce((worst, event) => Math.max(worst, severityOf(event, duration)), 0);
    add(evidence.map(signatureOf).sort().join("\n"), { kind: "failure", severity, episode, evidence });
  }

  for (const [episode, ...rest] of clickRuns(episodes)) {
    const run = [episode, ...rest];
    const selector = JSON.stringify(
      (episode.step!.action as { element: { selector: string } }).element.selector,
    );
    const ignored = run.filter((click) => click.step!.action.page_changed === false && isUnanswered(click));
    if (ignored.length && run.every(isDeadClick)) {
      add(
        `dead ${selector}`,
        { kind: "dead_click", severity: DEAD_CLICK_SEVERITY, episode, evidence: [] },
        rest,
      );
    } else if (
      clickCount(run) >= REPEATED_CLICKS &&
      run.some((click) => !click.step!.action.page_changed) &&
      !isSelectingText(episode)
    ) {
      add(
        `repeated ${selector}`,
        { kind: "repeated_click", severity: REPEATED_CLICK_SEVERITY, episode, evidence: [] },
        rest,
      );
    }
  }

  // What followed an action outranks the same thing in the background.
  const rank = ({ severity, episode }: Problem): number => severity + (episode.step ? 5 : 0);
  return [...problems.values()].sort((a, b) => rank(b) - rank(a) || a.episode.t - b.episode.t);
}

/** Look back may begin with nobody signed in, which an app finds out by a 401. That lasts until the first step. */
function signedOutStart(episodes: Episode[], { looked_back }: SessionInfo): number {
  const actions = episodes.flatMap(({ step }) => step?.action ?? []);
  const signsIn = actions
    .slice(0, SIGN_IN_STEPS)
    .some((action) => action.type === "input" && action.element.field?.type === "password");
  return looked_back?.from_page_load && signsIn ? Math.min(actions[0]!.t, looked_back.until) : 0;
}

/** Whether a working server turned down what it was sent. */
export function isRefusal(event: SessionEvent): boolean {
  return event.type === "network_request" && [400, 402, 409, 410, 422, 429].includes(event.status);
}

/** Whether the page threw after the server refused a request. The fix is then in the page, and the refusal stays. */
export function isMishandledRefusal(event: SessionEvent, evidence: SessionEvent[]): boolean {
  const isThrown = (other: SessionEvent): boolean =>
    other.type === "console_error" && other.origin !== "console";
  return isRefusal(event) && evidence.some((other) => isThrown(other) && other.t >= event.t);
}

export function clickCount(episodes: Episode[]): number {
  return episodes.reduce((sum, { step }) => sum + (step?.action.type === "click" ? step.action.count : 1), 0);
}

export function severityOf(event: SessionEvent, duration: number): number {
  switch (event.type) {
    case "console_error":
      return event.origin === "console" ? 60 : 100;
    case "csp_violation":
      return event.enforced ? 45 : 10;
    case "long_task":
      return event.duration_ms >= FREEZE_MS ? 25 : 0;
    case "network_request": {
      if (isFailedRequest(event))
        return event.initiator === "resource"
          ? 30
          : event.status >= 500 || event.server?.errors?.length
            ? 85
            : 70;
      const waited = event.pending ? (duration - event.t) * 1000 : event.duration_ms;
      return waited >= SLOW_REQUEST_MS && !event.failure ? 40 : 0;
    }
    default:
      return 0;
  }
}

/** One problem thrown from two lines is listed twice, since each line is a lead. */
function signatureOf(event: SessionEvent): string {
  const thrown =
    event.type === "network_request"
      ? event.server?.errors?.[0]
      : event.type === "console_error"
        ? event
        : undefined;
  return [identityOf(event), thrown?.source?.file, thrown?.source?.line].join(" ");
}

function distinct(events: SessionEvent[]): SessionEvent[] {
  const firsts = new Map<string, SessionEvent>();
  for (const event of events) {
    const signature = signatureOf(event);
    if (!firsts.has(signature)) firsts.set(signature, event);
  }
  return [...firsts.values()];
}

/** Clicks on one element in quick succession. */
function clickRuns(episodes: Episode[]): [Episode, ...Episode[]][] {
  const runs: [Episode, ...Episode[]][] = [];
  let previous: Episode | undefined;
  for (const episode of episodes) {
    const action = episode.step?.action;
    if (!action) continue;
    if (action.type === "click" && action.button === "left") {
      const continues =
        previous && isRepeat(previous.step!.action, action) && episode.t - previous.t <= REPEAT_GAP_SECONDS;
      if (continues) runs.at(-1)!.push(episode);
      else runs.push([episode]);
    }
    previous = episode;
  }
  return runs;
}

/** Whether nothing followed the step: no change to the page, and no request, navigation, message or error. */
function isUnanswered({ step, effects }: Episode): boolean {
  const { page_changed, page_changes = [], changes_since } = step!.action;
  // Lines may change where the page also changes by itself. One alone may be a ticking counter.
  const hasOwnLines = page_changes.length > 1 && changes_since === undefined;
  return !page_changed && !hasOwnLines && !effects.some((event) => hasTrait(event, "response"));
}

function isDeadClick(episode: Episode): boolean {
  const action = episode.step!.action;
  return (
    action.type === "click" && Boolean(action.element.pressable) && !action.modifiers && isUnanswered(episode)
  );
}

/** Three clicks on text select its paragraph. */
function isSelectingText({ step }: Episode): boolean {
  const action = step!.action;
  return (
    action.type === "click" &&
    !action.element.pressable &&
    Boolean(action.element.text || /^(?:input|textarea)$/.test(action.element.tag))
  );
}
