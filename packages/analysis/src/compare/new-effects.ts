// What a step does now, and did not do in the baseline.
import { isFailedRequest, type SessionEvent } from "@showtell/format";
import { pathOf } from "../requests/addresses";
import { callOf, isDataRequest } from "../requests/requests";
import { isWrite } from "../requests/writes";
import type { StepResult } from "../script/observations";
import { readAnswer } from "../values/bodies";
import { fieldsIn } from "../values/find";
import { listsIn } from "../values/lists";
import { likenessTo } from "../values/shown";
import { requestName } from "./account";
import { recordedNewLines } from "./baseline";
import type { Experiment } from "./experiment";
import { messagesOf } from "./noise";

/** What a value looks like once an error has been let through to the page. */
const BROKEN_VALUE = /\b(?:undefined|NaN|Invalid Date)\b|\[object \w+\]/;

const WORD = /\p{L}{2}/u;
const MAX_ROWS = 20;

/** Whether anything at all followed it, a request included. */
export function isAnswered({ responded, events }: StepResult): boolean {
  return Boolean(responded) || events.some(({ type }) => type !== "long_task");
}

/** The lines and messages that the person now gets to read. */
export function newTextsIn({ baseline, replay, isSame }: Experiment, index: number): string[] {
  const [then, now] = [baseline.observations.steps[index], replay.steps[index]];
  if (!then || !now) return [];
  const known = [...(then.added ?? recordedNewLines([then])), ...messagesOf(then)];
  return [...(now.added ?? []), ...messagesOf(now)].filter(
    (text) => !BROKEN_VALUE.test(text) && !known.some((other) => isSame(other, text)),
  );
}

export function isBrokenValue(text: string): boolean {
  return BROKEN_VALUE.test(text);
}

export function brokenValuesIn(step: StepResult): string[] {
  return [...(step.added ?? []), ...messagesOf(step)].filter(isBrokenValue);
}

export function hasNewEffect(experiment: Experiment, index: number): boolean {
  const [then, now] = [experiment.baseline.observations.steps[index], experiment.replay.steps[index]];
  if (!then || !now || brokenValuesIn(now).length) return false;
  const writesOf = ({ events }: StepResult): string[] =>
    events
      .filter(isDataRequest)
      .filter((one) => isWrite(callOf(one)) && !isFailedRequest(one))
      .map(requestName);
  const goesAway = now.removed?.some(
    (line) => then.removed && !then.removed.some((other) => experiment.isSame(other, line)),
  );
  return (
    newTextsIn(experiment, index).length > 0 ||
    Boolean(goesAway) ||
    writesOf(now).some((name) => !writesOf(then).includes(name)) ||
    pathOf(now.url) !== pathOf(then.url) ||
    (Boolean(now.responded) && then.responded === false)
  );
}

/**
 * Whether a step now shows something of the last answer that it got in the recording, where that has anything to show. A
 * default in place of a missing value shows none of it, and neither does "Saved" after a refusal.
 */
export function showsAnswer(experiment: Experiment, index: number): boolean {
  const { plan } = experiment;
  const answer = plan.eventsOf(plan.steps[index]!).filter(isDataRequest).at(-1);
  const values = fieldsIn(readAnswer(answer?.response_body)).flatMap(({ name, value }) =>
    value && value !== true && !name.endsWith("length") ? value : [],
  );
  const isShownIn = (text: string): boolean => {
    const likeness = likenessTo(text);
    return values.some(
      (value) => likeness(value) > 1 || (WORD.test(`${value}`) && text.includes(`${value}`)),
    );
  };
  if (values.length) return newTextsIn(experiment, index).some(isShownIn);
  return !answer || !isFailedRequest(answer);
}

/** Whether a click that was dead now does something that the person would notice. */
export function doesMoreThanRead(step: StepResult): boolean {
  const isUnseen = (event: SessionEvent): boolean =>
    event.type === "long_task" || (isDataRequest(event) && !isWrite(callOf(event)));
  return !brokenValuesIn(step).length && (Boolean(step.responded) || !step.events.every(isUnseen));
}

/** The texts in the rows of the last answer, if that is a list, or holds one. */
export function textsOfRowsIn(events: SessionEvent[]): string[] {
  const answer = events.filter(isDataRequest).findLast(({ method }) => method === "GET");
  return listsIn(readAnswer(answer?.response_body))
    .flatMap(({ items }) => items.slice(0, MAX_ROWS))
    .flatMap((row) => (typeof row === "string" ? row : Object.values(Object(row))))
    .filter((value): value is string => typeof value === "string" && WORD.test(value));
}
