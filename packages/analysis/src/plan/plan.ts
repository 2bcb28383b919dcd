import type { EventOf, Remark, Session, SessionEvent } from "@showtell/format";
import { isWithheld } from "@showtell/redact";
import { captionOf } from "../report/captions";
import { address, wordingOf } from "../report/describe";
import { callOf, isDataRequest } from "../requests/requests";
import { isWrite } from "../requests/writes";
import { toEpisodes, type Episode } from "../timeline/episodes";
import { findProblems, type Problem } from "../timeline/problems";
import { hasUsableSnapshot, markCreatedRow } from "./remark-targets";
import { findSignIn, type SignInSteps } from "./sign-in";
import { toReplaySteps, type ReplayStep } from "./steps";
import type { Target } from "./target";
import type { Value, Variable } from "./variables";

export interface NumberedRemark {
  remark: Remark;
  /** As in the report. */
  number: number;
}

/** A session's steps, and what belongs to each. */
export interface ReplayPlan {
  steps: ReplayStep[];
  problems: Problem[];
  signIn?: SignInSteps;
  titleOf(step: ReplayStep): string;
  /** The remarks that were made between this step and the next. */
  remarksAfter(step: ReplayStep): NumberedRemark[];
  /** What was recorded between this step and the next. */
  eventsOf(step: ReplayStep): SessionEvent[];
  /** The person's answers to the `confirm` and `prompt` dialogs of this step, in order. */
  answersIn(step: ReplayStep): NonNullable<EventOf<"page_message">["answer"]>[];
  /** The step that was under way at time `t`. */
  stepAt(t: number): ReplayStep;
  /** Whether the step changed the server's data. */
  writes(step: ReplayStep): boolean;
  /** Whether the person backed out, with a Cancel button, the Escape key or a no to a `confirm`. */
  callsOff(step: ReplayStep): boolean;
  /** Whether the step may be possible only while the bug exists, so that a replay can go on without it. */
  maySkip(step: ReplayStep): boolean;
}

/** A click that opens a native dialog is timed at its release, so the dialog's time can be slightly earlier. */
const EARLY_SECONDS = 0.002;

export function planReplay(session: Session): ReplayPlan {
  const episodes = toEpisodes(session.events);
  const problems = findProblems(episodes, session.info);
  // Retries of a dead click are dropped: once the button is fixed, they would repeat its effect.
  const retries = new Set(
    problems.flatMap(({ kind, episode, repeats }) =>
      kind === "dead_click" ? retriesOf(episode, repeats) : [],
    ),
  );
  const steps = toReplaySteps(session, episodes).filter(({ number }) => !number || !retries.has(number));
  const actions = episodes.flatMap(({ step }) => step?.action ?? []);
  const remarks = groupByStep(
    steps,
    session.remarks.map((remark, index) => ({ remark, number: index + 1 })),
    ({ remark }) => (hasUsableSnapshot(remark) ? remark.snapshot!.t : remark.t),
  );
  const events = groupByStep(steps, session.events, ({ t }) => t + EARLY_SECONDS);
  const eventsOf = (step: ReplayStep): SessionEvent[] => events.get(step) ?? [];
  const writing = new Set(
    steps.filter((step) => step.number && writesIn(step, eventsOf(step), actions[step.number - 1]!)),
  );
  const firstSign = Math.min(
    problems.reduce((first, { episode }) => Math.min(first, episode.t), Infinity),
    session.remarks.reduce((first, { t }) => Math.min(first, t), Infinity),
  );
  const stepAt = (t: number): ReplayStep =>
    steps.findLast((step) => step.t <= t + EARLY_SECONDS) ?? steps[0]!;
  const troubled = new Set(
    problems.flatMap(({ episode, evidence }) =>
      (evidence.length ? evidence : [episode]).map(({ t }) => stepAt(t)),
    ),
  );
  const requestsOf = (step: ReplayStep): string[] =>
    eventsOf(step)
      .filter(isDataRequest)
      .map(({ method, url }) => `${method} ${url}`);

  /** Whether the step retries what went wrong in an earlier step, or presses something that the problem brought up. */
  function answersTrouble(step: ReplayStep, { name, selector }: Target): boolean {
    return [...troubled].some((earlier) => {
      if (earlier.t >= step.t) return false;
      const isRetry = requestsOf(step).some((request) => requestsOf(earlier).includes(request));
      if (writing.has(step) || step.navigation) return isRetry;
      const action = actions[(earlier.number ?? 0) - 1];
      const shown = [
        ...(action?.page_changes ?? []).map(({ after }) => after),
        ...eventsOf(earlier).map((event) => (event.type === "page_message" ? event.text : undefined)),
      ];
      return targetOf(earlier)?.selector === selector || shown.some((text) => name && text?.includes(name));
    });
  }

  function answersIn(step: ReplayStep): ReturnType<ReplayPlan["answersIn"]> {
    return eventsOf(step).flatMap((event) => (event.type === "page_message" && event.answer) || []);
  }

  for (const step of steps) markCreatedRow(targetOf(step), step.t, session);

  return {
    steps,
    problems,
    signIn: findSignIn(session, steps),
    eventsOf,
    remarksAfter: (step) => remarks.get(step) ?? [],
    answersIn,
    callsOff(step) {
      const [{ action }, target] = [step, targetOf(step)];
      if (answersIn(step).some(({ accepted }) => !accepted)) return true;
      if (action.kind === "press") return action.key === "Escape";
      return target !== undefined && isCloser(target) && !/^ok$/i.test(target.name ?? "");
    },
    stepAt,
    writes: (step) => writing.has(step),
    maySkip(step) {
      const target = targetOf(step);
      if (step.action.kind === "press" && isWithheld(step.action.key)) return true;
      if (!target || troubled.has(step) || firstSign === Infinity) return false;
      if (answersTrouble(step, target)) return true;
      if (writing.has(step) || step.navigation) return false;
      const before = steps[steps.indexOf(step) - 1];
      const repeats = before && targetOf(before)?.selector === target.selector;
      const mayClose = /^(?:click|press|hover)$/.test(step.action.kind);
      return mayClose && (target.inDialog || Boolean(repeats) || isCloser(target));
    },
    titleOf({ number, action }) {
      if (number) return `${number}. ${captionOf(actions[number - 1]!)}`;
      if (action.kind !== "open") return action.kind === "reload" ? "Reload" : `Go ${action.kind}`;
      return `Open ${"text" in action.url ? address(action.url.text, wordingOf(session.info)) : action.url.variable}`;
    },
  };
}

export function targetOf({ action }: ReplayStep): Target | undefined {
  return "target" in action ? action.target : undefined;
}

function isCloser({ name, classes }: Target): boolean {
  return /close|dismiss|^(?:ok|cancel|×|✕|关闭|取消)$/i.test(name ?? classes.join(" "));
}

function writesIn({ navigation }: ReplayStep, events: SessionEvent[], action: SessionEvent): boolean {
  if (events.some((event) => isDataRequest(event) && isWrite(callOf(event)))) return true;
  // A form that the browser itself posts leaves no request, only the next page.
  const isSubmit = action.type === "submit" || ("submitted" in action && action.submitted);
  const loads = events.some((event) => event.type === "navigation" && event.kind === "load");
  return Boolean(isSubmit && loads && !navigation?.includes("?"));
}

function groupByStep<Item>(
  steps: ReplayStep[],
  items: Item[],
  timeOf: (item: Item) => number,
): Map<ReplayStep, Item[]> {
  const groups = new Map<ReplayStep, Item[]>(steps.map((step) => [step, []]));
  let at = 0;
  for (const item of items) {
    const t = timeOf(item);
    while (at > 0 && steps[at]!.t > t) at--;
    while (at + 1 < steps.length && steps[at + 1]!.t <= t) at++;
    groups.get(steps[at]!)!.push(item);
  }
  return groups;
}

/** The numbers of the repeats that came straight after the first try. */
function retriesOf(first: Episode, repeats: Episode[]): number[] {
  return repeats
    .map(({ step }) => step!.number)
    .filter((number, index) => number === first.step!.number + index + 1);
}

/** The variables that supply the steps' masked values, each listed once. */
export function variablesOf(steps: ReplayStep[]): Variable[] {
  const values = steps.flatMap(({ action }): Value[] =>
    action.kind === "open"
      ? [action.url]
      : "value" in action
        ? [action.value]
        : "values" in action
          ? action.values
          : [],
  );
  const variables = values.filter((value) => "variable" in value);
  return [...new Map(variables.toReversed().map((value) => [value.variable, value])).values()].reverse();
}
