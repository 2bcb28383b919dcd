import { isFailedRequest, type Session, type SessionEvent } from "@showtell/format";
import { identityOf } from "../identity";
import { findProblems, isUnanswered, type Problem } from "../problems";
import { isMishandledRefusal } from "../repro/checks";
import { pathPattern } from "../repro/literals";
import type { ReplayPlan } from "../repro/plan";
import { wordingOf } from "../report/describe";
import { describeProblem } from "../report/findings";
import { toEpisodes, type Episode } from "../timeline";
import type { Replay, Span } from "./replay";

export interface ProblemCheck {
  /** As in the report. */
  number: number;
  /** `not_seen` is a freeze that did not recur, which a quicker machine explains as well as a fix. */
  outcome: "gone" | "remains" | "not_checked" | "not_seen" | "mocked";
  description: string;
  why?: string;
}

export interface ProblemChecks {
  recorded: ProblemCheck[];
  added: string[];
  /** Slowness, which a cold machine also causes, and trouble in the first page load, which a recording rarely covers. */
  uncounted: string[];
}

/** The longest that a replay waits after a step for something that came late in the recording. */
export const MAX_LINGER_SECONDS = 30;

export function checkProblems(
  original: Session,
  { steps, problems }: ReplayPlan,
  replay: Replay,
): ProblemChecks {
  const episodes = toEpisodes(replay.session.events);
  const found = findProblems(episodes, replay.session.info.duration_seconds);
  const describe = (problem: Problem, { info }: Session): string => describeProblem(problem, wordingOf(info));
  const evidenceNow = found.flatMap(({ evidence }) => evidence);
  const known = new Set(problems.flatMap(({ evidence }) => evidence.map(identityOf)));
  const isExcused = (event: SessionEvent): boolean =>
    isAmong(event, replay.blocked) || (isAmong(event, replay.mocked) && known.has(identityOf(event)));
  const stepAt = (t: number): number =>
    Math.max(
      0,
      steps.findLastIndex((step) => step.t <= t),
    );
  const spanAt = (t: number): Span | undefined => replay.spans[stepAt(t)];

  /** Any page may freeze while it loads, so only a freeze in the same step is the same one. */
  function recurs(event: SessionEvent): boolean {
    if (event.type !== "long_task")
      return evidenceNow.some((other) => identityOf(other) === identityOf(event));
    const span = spanAt(event.t);
    const problemsThen = found.flatMap(({ episode, repeats, evidence }) =>
      evidence.some(({ type }) => type === "long_task") ? [episode, ...repeats] : [],
    );
    return problemsThen.some(({ effects }) =>
      effects.some(({ type, t }) => type === "long_task" && span && isWithin(t, span)),
    );
  }

  function outcomeOf({ episode, repeats, evidence, kind }: Problem): Pick<ProblemCheck, "outcome" | "why"> {
    const span = spanAt(episode.t);
    if (!span) return { outcome: "not_checked", why: "its step did not run" };
    const telling = evidence.filter(
      (event) => !(event.type === "network_request" && isMishandledRefusal(event, evidence)),
    );
    const checkable = telling.filter((event) => !isExcused(event));
    if (checkable.some(recurs)) return { outcome: "remains" };
    if (kind !== "failure") {
      const click = episodes.find(({ step, t }) => step?.action.type === "click" && isWithin(t, span));
      if (!click) return { outcome: "not_checked", why: "the click was not seen" };
      return { outcome: isUnanswered(click) ? "remains" : "gone" };
    }

    // A repeat that was skipped was a second try, which a fix does away with.
    if (evidence.some(({ t }) => !spanAt(t)) || (replay.failure && repeats.some(({ t }) => !spanAt(t))))
      return { outcome: "not_checked", why: "its step did not run" };
    if (evidence.some((event) => isAmong(event, replay.blocked)))
      return { outcome: "not_checked", why: "its request goes to a host that is not allowed" };
    if (evidence.some(({ t }) => t - steps[stepAt(t)]!.t > MAX_LINGER_SECONDS))
      return { outcome: "not_checked", why: `it came over ${MAX_LINGER_SECONDS} s after any step` };
    if (evidence.every(({ type }) => type === "long_task")) return { outcome: "not_seen" };
    return { outcome: telling.length && !checkable.length ? "mocked" : "gone" };
  }

  /** Only a click that is known to have done something before can have gone dead. */
  function usedToRespond({ t }: Episode): boolean {
    const step = steps[replay.spans.findIndex((span) => span && isWithin(t, span))];
    const action = original.events.find(({ id }) => id === step?.eventId);
    return action?.type === "click" && action.page_changed === true;
  }

  const novel = found.map((problem) => ({
    ...problem,
    evidence: problem.evidence.filter((event) => !known.has(identityOf(event)) && !isExcused(event)),
  }));
  const isAdded = ({ kind, episode, evidence }: Problem): boolean =>
    kind === "dead_click"
      ? usedToRespond(episode)
      : evidence.some((event) => !isSlowness(event) && event.t > (replay.spans[0]?.to ?? Infinity));
  return {
    recorded: problems.map((problem, index) => ({
      number: index + 1,
      ...outcomeOf(problem),
      description: describe(problem, original),
    })),
    added: novel.filter(isAdded).map((problem) => describe(problem, replay.session)),
    uncounted: novel
      .filter((problem) => problem.evidence.length && !isAdded(problem))
      .map((problem) => describe(problem, replay.session)),
  };
}

function isWithin(t: number, { from, to }: Span): boolean {
  return from <= t && t <= to;
}

function isSlowness(event: SessionEvent): boolean {
  return event.type === "long_task" || (event.type === "network_request" && !isFailedRequest(event));
}

function isAmong(event: SessionEvent, urls: string[]): boolean {
  return event.type === "network_request" && urls.some((url) => pathPattern(url) === pathPattern(event.url));
}
