import { isFailedRequest, type Session, type SessionEvent } from "@showtell/format";
import { findProblems, type Problem } from "../problems";
import { isMishandledRefusal } from "../repro/checks";
import { pathPattern } from "../repro/literals";
import type { ReplayStep } from "../repro/steps";
import { describeProblem } from "../report/findings";
import { wordingOf } from "../report/describe";
import { toEpisodes, type Episode } from "../timeline";

/** What a runner did with a session's steps. */
interface Replay {
  /** What it recorded meanwhile. */
  session: Session;
  steps: ReplayStep[];
  /** For each step that ran to its end, the stretch of the new session that it took. */
  spans: { from: number; to: number }[];
  /** Addresses that it would not ask for, and those that it answered itself. */
  blocked: string[];
  mocked: string[];
}

export interface ProblemCheck {
  /** As in the report. */
  number: number;
  outcome: "gone" | "remains" | "not_checked" | "mocked";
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

export function checkProblems(original: Session, replay: Replay): ProblemChecks {
  const [recorded, found] = [original, replay.session].map(({ events, info }) =>
    findProblems(toEpisodes(events), info.duration_seconds),
  ) as [Problem[], Problem[]];
  const describe = (problem: Problem, { info }: Session): string => describeProblem(problem, wordingOf(info));
  const evidenceNow = found.flatMap(({ evidence }) => evidence);
  const known = new Set(recorded.flatMap(({ evidence }) => evidence.map(identityOf)));
  const isExcused = (event: SessionEvent): boolean =>
    isAmong(event, replay.blocked) || isAmong(event, replay.mocked);
  const stepAt = (t: number): number =>
    Math.max(
      0,
      replay.steps.findLastIndex((step) => step.t <= t),
    );

  function outcomeOf(problem: Problem): Pick<ProblemCheck, "outcome" | "why"> {
    const { episode, repeats, evidence, kind } = problem;
    const telling = evidence.filter(
      (event) => !(event.type === "network_request" && isMishandledRefusal(event, evidence)),
    );
    const checkable = telling.filter((event) => !isExcused(event));
    if (checkable.some((event) => evidenceNow.some((other) => identityOf(other) === identityOf(event))))
      return { outcome: "remains" };
    const span = replay.spans[stepAt(episode.t)];
    const click = span && kind !== "failure" ? clickWithin(replay.session, span) : undefined;
    if (click && isIgnored(click)) return { outcome: "remains" };

    const times = [episode.t, ...(kind === "failure" ? [...evidence, ...repeats].map(({ t }) => t) : [])];
    if (times.some((t) => !replay.spans[stepAt(t)]))
      return { outcome: "not_checked", why: "its step did not run" };
    if (kind !== "failure" && !click) return { outcome: "not_checked", why: "the click was not seen" };
    if (evidence.some((event) => isAmong(event, replay.blocked)))
      return { outcome: "not_checked", why: "its request goes to a host that is not allowed" };
    if (evidence.some(({ t }) => t - replay.steps[stepAt(t)]!.t > MAX_LINGER_SECONDS))
      return { outcome: "not_checked", why: `it came over ${MAX_LINGER_SECONDS} s after any step` };
    return { outcome: telling.length && !checkable.length ? "mocked" : "gone" };
  }

  /** Only a click that is known to have done something before can have gone dead. */
  function usedToRespond({ t }: Episode): boolean {
    const step = replay.steps[replay.spans.findIndex(({ from, to }) => from <= t && t <= to)];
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
    recorded: recorded.map((problem, index) => ({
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

/** Equal across a fix that moved the line, and across two servers. */
function identityOf(event: SessionEvent): string {
  switch (event.type) {
    case "network_request":
      return [isSlowness(event) ? "slow" : "failed", pathPattern(event.url), event.graphql?.operations].join(
        " ",
      );
    case "console_error":
      return event.message
        .trim()
        .split("\n")[0]!
        .slice(0, 200)
        .replace(/^Uncaught (?:\(in promise\) )?/, "")
        .replace(/[\da-f-]{8,}|\d+/gi, "0");
    case "csp_violation":
      return event.directive;
    default:
      return event.type;
  }
}

function isSlowness(event: SessionEvent): boolean {
  return event.type === "long_task" || (event.type === "network_request" && !isFailedRequest(event));
}

function isAmong(event: SessionEvent, urls: string[]): boolean {
  return event.type === "network_request" && urls.some((url) => pathPattern(url) === pathPattern(event.url));
}

function clickWithin({ events }: Session, { from, to }: { from: number; to: number }): Episode | undefined {
  return toEpisodes(events).find(({ step, t }) => step?.action.type === "click" && from <= t && t <= to);
}

function isIgnored({ step, effects }: Episode): boolean {
  return (
    !step!.action.page_changed &&
    !effects.some(({ type }) => /^(?:network_request|navigation|page_message)$/.test(type))
  );
}
