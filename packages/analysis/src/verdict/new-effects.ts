// What a step does now, and did not do in the baseline.
import { isFailedRequest } from "@showtell/format";
import type { StepResult } from "../repro/observations";
import { callOf, isDataRequest, isWrite, pathOf } from "../traffic";
import { requestName } from "./account";
import { recordedNewLines } from "./baseline";
import type { Experiment } from "./experiment";
import { messagesOf } from "./noise";

/** What a value looks like once an error has been let through to the page. */
const DEBRIS = /\b(?:undefined|NaN|Invalid Date)\b|\[object \w+\]/;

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
    (text) => !DEBRIS.test(text) && !known.some((other) => isSame(other, text)),
  );
}

export function debrisIn(step: StepResult): string[] {
  return [...(step.added ?? []), ...messagesOf(step)].filter((text) => DEBRIS.test(text));
}

export function hasNewEffect(experiment: Experiment, index: number): boolean {
  const [then, now] = [experiment.baseline.observations.steps[index], experiment.replay.steps[index]];
  if (!then || !now || debrisIn(now).length) return false;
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
