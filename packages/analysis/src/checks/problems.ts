import { isAction, isFailedRequest, type SessionEvent } from "@showtell/format";
import { requestName, requestsIn } from "../compare/account";
import { indexAt, type Experiment } from "../compare/experiment";
import { doesMoreThanRead, hasNewEffect, isAnswered, newTextsIn, showsAnswer } from "../compare/new-effects";
import { messagesOf } from "../compare/noise";
import { isNoise } from "../events/noise";
import type { ReplayPlan } from "../plan/plan";
import { wordingOf } from "../report/describe";
import { describeProblem } from "../report/findings";
import { pathPattern, withoutOrigin } from "../requests/addresses";
import { isDataRequest, type RequestEvent } from "../requests/requests";
import type { Observations, ObservedEvent } from "../script/observations";
import { code } from "../text/markdown";
import { identityOf } from "../timeline/identity";
import { isMishandledRefusal, isRefusal, severityOf, type Problem } from "../timeline/problems";
import { concealmentOf } from "./concealment";
import { isLoadNoise, isTrigger } from "./triggers";

export interface ProblemCheck {
  /** As in the report. */
  number: number;
  /** One that is `not_seen` did not show in the baseline either, or is a freeze, which a quicker machine ends too. */
  outcome: "gone" | "remains" | "not_checked" | "not_seen" | "not_counted" | "mocked";
  description: string;
  why?: string;
  /** For one that is gone: its step now does something. */
  hasEffect?: boolean;
  /** For one that is gone: how only its sign was removed. */
  concealed?: string;
  /** For one that is gone: the very same request now succeeds. */
  isServersDoing?: boolean;
}

export interface ProblemChecks {
  recorded: ProblemCheck[];
  added: string[];
  /** Slowness, which a cold machine also causes, and trouble that no baseline can say is new. */
  uncounted: string[];
}

type Outcome = Omit<ProblemCheck, "number" | "description">;

function troubleIn<Event extends SessionEvent>(events: Event[]): Event[] {
  return events.filter((event) => !isNoise(event) && (severityOf(event, event.t) > 0 || isHanging(event)));
}

function isHanging(event: SessionEvent): boolean {
  return (
    event.type === "network_request" && Boolean(event.pending) && "by" in event && event.by === "session"
  );
}

/** The events of a replay that are this recorded one again. */
function recurrencesOf(event: SessionEvent, { steps }: Observations, plan: ReplayPlan): ObservedEvent[] {
  const own = troubleIn(steps[indexAt(plan, event.t)]?.events ?? []);
  // Any page may freeze while it loads, so only a freeze in the same step is the same one.
  const among = event.type === "long_task" ? own : troubleIn(steps.flatMap(({ events }) => events));
  return among.filter((other) => identityOf(other) === identityOf(event));
}

export function isThrown(event: SessionEvent): boolean {
  return event.type === "console_error" && event.origin !== "console";
}

/** Whether a replay has the problem too. Browsers word one error differently, so any that is thrown in its step will do. */
export function hasProblem(
  { kind, episode, evidence }: Problem,
  seen: Observations,
  plan: ReplayPlan,
): boolean {
  const stepOf = (t: number): Observations["steps"][number] | undefined => seen.steps[indexAt(plan, t)];
  if (kind !== "failure") return Boolean(stepOf(episode.t) && !stepOf(episode.t)!.responded);
  const thrown = evidence.filter(isThrown);
  if (thrown.length)
    return (
      thrown.some(({ t }) => troubleIn(stepOf(t)?.events ?? []).some(isThrown)) ||
      thrown.some((event) => recurrencesOf(event, seen, plan).length)
    );
  return evidence.some((event) => recurrencesOf(event, seen, plan).length);
}

/** The requests of a problem that only the server can show to be mended. */
export function serverFaultsOf({ evidence }: Problem): RequestEvent[] {
  return evidence.filter(
    (event): event is RequestEvent =>
      event.type === "network_request" &&
      event.initiator !== "resource" &&
      !isMishandledRefusal(event, evidence),
  );
}

export function checkProblems(experiment: Experiment): ProblemChecks {
  const { session, plan } = experiment;
  const recorded = plan.problems.map((problem, index) => ({
    number: index + 1,
    ...outcomeOf(problem, experiment),
    description: describeProblem(problem, wordingOf(session.info)),
  }));
  return { recorded, ...newProblems(experiment) };
}

function outcomeOf(problem: Problem, experiment: Experiment): Outcome {
  const { session, plan, baseline, replay } = experiment;
  if (isTrigger(problem, session, plan))
    return { outcome: "not_counted", why: "since the bug is in how the app copes with this answer" };
  if (isLoadNoise(problem, session))
    return { outcome: "not_counted", why: "since it came with the page load, before Record was pressed" };
  const { kind, episode, evidence } = problem;
  const indexes = (evidence.length ? evidence : [episode]).map(({ t }) => indexAt(plan, t));
  const [index] = indexes as [number];
  // A refusal is excused only if the person is now told of it, where before the page threw or said nothing.
  const wasSilent =
    evidence.some(isThrown) ||
    !messagesOf(baseline.observations.steps[index] ?? { events: [], url: "" }).length;
  const isTold = wasSilent && indexes.some((at) => newTextsIn(experiment, at).length > 0);
  const signs = evidence
    .flatMap((event) => recurrencesOf(event, replay, plan))
    .filter((event) => !(isRefusal(event) && isTold));
  const isPlayedBack = (event: ObservedEvent): boolean =>
    event.by === "session" && !isMishandledRefusal(event, evidence);

  if (evidence.some((event) => event.type === "network_request" && replay.blocked.includes(event.url)))
    return { outcome: "not_checked", why: "its request goes to a host that is not allowed" };
  const untold = signs.every(isRefusal)
    ? "the server refuses the request, and the person is not told"
    : undefined;
  if (signs.some((event) => !isPlayedBack(event)))
    return { outcome: "remains", why: wasSilent ? untold : undefined };
  if (indexes.some((at) => !replay.steps[at] || replay.steps[at].skipped))
    return { outcome: "not_checked", why: "its step did not run" };
  if (signs.length) return { outcome: "mocked" };
  if (kind !== "failure")
    return isAnswered(replay.steps[index]!)
      ? { outcome: "gone", hasEffect: doesMoreThanRead(replay.steps[index]!) }
      : { outcome: "remains" };
  if (evidence.every(({ type }) => type === "long_task"))
    return { outcome: "not_seen", why: "which proves nothing of a freeze" };
  if (!hasProblem(problem, baseline.observations, plan))
    return { outcome: "not_seen", why: "and not in the baseline either" };

  const faults = evidence.filter(isDataRequest);
  const answers = faults.map((fault) => answerTo(fault, experiment));
  const isMended =
    answers.some(Boolean) || (faults.length === 0 && evidence.some(({ type }) => type === "network_request"));
  const dropped = isTold ? faults.filter((fault) => !isRefusal(fault)) : faults;
  const lost = dropped.find((fault) => isFailedRequest(fault) && !answers[faults.indexOf(fault)]);
  const concealed = lost
    ? `${code(requestName(lost))} is no longer sent, and nothing took its place`
    : concealmentOf(problem, experiment, isTold);
  const isServersDoing = faults.some(
    (fault, at) => answers[at]?.by === "server" && isSameRequest(fault, answers[at]),
  );
  const hasEffect = indexes.some((at) => hasNewEffect(experiment, at) && showsAnswer(experiment, at));
  return { outcome: "gone", hasEffect: hasEffect || isMended, concealed, isServersDoing };
}

/** The request that now succeeds where this one failed or was slow: the same, or a new one in its step. */
function answerTo(
  fault: RequestEvent,
  { plan, baseline, replay }: Experiment,
): (RequestEvent & ObservedEvent) | undefined {
  const index = indexAt(plan, fault.t);
  const routeOf = ({ method, url }: RequestEvent): string => `${method} ${pathPattern(url)}`;
  const known = new Set(
    requestsIn(baseline.observations)
      .filter((one) => !isFailedRequest(one))
      .map(routeOf),
  );
  const answered = (replay.steps[index]?.events ?? [])
    .filter(isDataRequest)
    .filter((one) => !isFailedRequest(one) && one.status > 0);
  return (
    answered.find((one) => routeOf(one) === routeOf(fault)) ??
    answered.find((one) => !known.has(routeOf(one)))
  );
}

function isSameRequest(then: RequestEvent, now: RequestEvent): boolean {
  return withoutOrigin(then.url) === withoutOrigin(now.url) && then.request_body === now.request_body;
}

function newProblems({ session, plan, baseline, replay }: Experiment): Omit<ProblemChecks, "recorded"> {
  const before = [...session.events, ...baseline.observations.steps.flatMap(({ events }) => events)];
  const known = new Set(troubleIn(before).map(identityOf));
  const lists: Omit<ProblemChecks, "recorded"> = { added: [], uncounted: [] };
  const wording = {
    ...wordingOf(session.info),
    origin: /^\w+:\/\/[^/]*/.exec(replay.steps[0]?.url ?? "")?.[0] ?? "",
  };

  for (const [index, result] of replay.steps.entries()) {
    const step = plan.steps[index]!;
    const action = plan
      .eventsOf(step)
      .filter(isAction)
      .find(({ id }) => id === step.eventId);
    const isNew = (event: ObservedEvent): boolean =>
      !known.has(identityOf(event)) &&
      !(event.type === "network_request" && replay.blocked.includes(event.url)) &&
      Boolean(known.add(identityOf(event)));
    const evidence = troubleIn(result.events).filter(isNew);
    // Only a click that is known to have done something before can have gone dead.
    const hasDied =
      step.action.kind === "click" &&
      step.action.target.isControl &&
      baseline.observations.steps[index]?.responded &&
      !result.skipped &&
      !isAnswered(result);
    if (!evidence.length && !hasDied) continue;
    const episode = {
      t: step.t,
      effects: evidence,
      step: action ? { number: step.number!, action } : undefined,
    };
    const problem: Problem = {
      kind: evidence.length ? "failure" : "dead_click",
      severity: 0,
      episode,
      evidence,
      repeats: [],
    };
    // A recording seldom covers its first page load.
    const isCounted =
      hasDied ||
      (evidence.some((event) => !isSlowness(event)) && (index > 0 || baseline.kind !== "recording"));
    lists[isCounted ? "added" : "uncounted"].push(describeProblem(problem, wording));
  }
  return lists;
}

function isSlowness(event: SessionEvent): boolean {
  return event.type === "long_task" || (event.type === "network_request" && !isFailedRequest(event));
}
