// A bug also goes away when the step that shows it stops doing its job.
import { requestName } from "../../compare/account";
import { stepName, type Experiment } from "../../compare/experiment";
import { newTextsIn, textsOfRowsIn } from "../../compare/new-effects";
import { messagesOf } from "../../compare/noise";
import { changesPage, compareTexts } from "../../compare/text-changes";
import { targetOf } from "../../plan/plan";
import { pathPattern } from "../../requests/addresses";
import { callOf, isDataRequest, type RequestEvent } from "../../requests/requests";
import { isWrite } from "../../requests/writes";
import type { StepResult } from "../../script/observations";
import { code } from "../../text/markdown";
import { withoutValues } from "../../text/page-lines";
import { stepsBefore, writesIn, type Objection } from "./objection";

interface StoppedWrite {
  index: number;
  then: StepResult;
  now: StepResult;
  /** Such as `` `POST /api/orders` ``. */
  request: string;
}

/** A step still reports its write as done, and no longer sends it. */
export function pretendsToWrite(objection: Objection, experiment: Experiment): string | undefined {
  if (objection.met.some(({ unsent }) => unsent)) return undefined;
  for (const { index, then, now, request } of stoppedWrites(objection, experiment)) {
    const told = messagesOf(then);
    if (!writesIn(now).length && told.length && told.every((text) => messagesOf(now).includes(text)))
      return `${stepName(experiment.plan, index)} still says ${code(told.at(-1)!, 80)}, and no longer sends ${request}`;
  }
  return undefined;
}

/** A step has stopped sending its write, although the person did not call it off and the page gives no reason. */
export function dropsWrite(objection: Objection, experiment: Experiment): string | undefined {
  const { plan } = experiment;
  // Such as a message that a field is empty. A control that is now disabled has no new words.
  const saysWhy = ({ index, now }: StoppedWrite): boolean =>
    newTextsIn(experiment, index).some(
      (text) => !now.removed?.map(withoutValues).includes(withoutValues(text)),
    );
  const dropped = stoppedWrites(objection, experiment).find(
    (one) => !plan.callsOff(plan.steps[one.index]!) && !saysWhy(one),
  );
  return dropped && `${stepName(plan, dropped.index)} has stopped sending ${dropped.request}`;
}

/** The write that followed the person's no is gone, and so is the one that should follow a yes. */
export function neverWrites({ lastStep }: Objection, { plan, afterYes }: Experiment): string | undefined {
  // That replay lets no write through to the server, so one that failed counts too.
  const writes = afterYes?.step.events.some(
    (event) => event.type === "network_request" && isWrite(callOf(event)),
  );
  return afterYes && afterYes.index <= lastStep && !writes
    ? `${stepName(plan, afterYes.index)} now sends nothing even when its question is answered with yes`
    : undefined;
}

/** The person said no to a question, and its write is still sent. */
export function writesAfterNo(objection: Objection, experiment: Experiment): string | undefined {
  const last = stepsBefore(objection, experiment).at(-1);
  const [write] = last && isRefused(last.now) && writesIn(last.then).length ? writesIn(last.now) : [];
  return (
    write &&
    `${stepName(experiment.plan, last!.index)} still sends ${code(requestName(write))} after the person's no`
  );
}

/** The first step at which the two replays part now does nothing at all, or nothing to the canvas. */
export function hasDeadStep(objection: Objection, experiment: Experiment): string | undefined {
  const { plan, baseline } = experiment;
  const parting = stepsBefore(objection, experiment).find(
    ({ then, now }) =>
      then.redrew !== now.redrew || Object.values(compareTexts(then, now, experiment)).flat().length,
  );
  if (!parting?.index || baseline.kind === "recording") return undefined;
  const { index, then, now } = parting;
  const [step, before] = [plan.steps[index]!, plan.steps[index - 1]!];
  // A second press, like a press on Cancel, is often meant to do nothing.
  const isRepeat = targetOf(step) !== undefined && targetOf(step)!.selector === targetOf(before)?.selector;
  if (isRepeat || plan.callsOff(step) || now.redrew) return undefined;
  if (then.redrew) return `${stepName(plan, index)} no longer changes what the canvas shows`;
  return changesPage(then) && !changesPage(now) && !now.events.some(isDataRequest)
    ? `${stepName(plan, index)} no longer changes anything`
    : undefined;
}

/** The last step showed rows that the server had sent for it, and now shows none. */
export function dropsRows(objection: Objection, experiment: Experiment): string | undefined {
  const { plan } = experiment;
  const last = stepsBefore(objection, experiment).at(-1);
  if (!last || last.now.events.some(({ by }) => by === "server")) return undefined;
  const texts = textsOfRowsIn(plan.eventsOf(plan.steps[last.index]!));
  const showsAny = ({ added = [] }: StepResult): boolean =>
    added.some((line) => texts.some((text) => withoutValues(line).includes(text)));
  return showsAny(last.then) && !showsAny(last.now)
    ? `${stepName(plan, last.index)} now shows none of the rows that the server sent`
    : undefined;
}

/** The index of a step whose write followed a no to its `confirm` in the baseline, and which now asks and sends nothing. */
export function stepThatHeedsNo({ baseline, replay }: Experiment): number | undefined {
  const index = replay.steps.findIndex((now, at) => {
    const then = baseline.observations.steps[at];
    return then && isRefused(now) && writesIn(then).length > 0 && !writesIn(now).length;
  });
  return index < 0 ? undefined : index;
}

function isRefused({ events }: StepResult): boolean {
  return events.some((event) => event.type === "page_message" && event.answer?.accepted === false);
}

/** The steps that lack a kind of write and have none in its place, unless a later step has taken it over. */
function stoppedWrites(objection: Objection, experiment: Experiment): StoppedWrite[] {
  const { baseline, replay } = experiment;
  const timesSent = (steps: StepResult[], write: RequestEvent): number =>
    steps.flatMap(writesIn).filter((other) => routeOf(other) === routeOf(write)).length;
  return stepsBefore(objection, experiment).flatMap(({ index, then, now }) => {
    const write = writesIn(then).find(({ method }) => !writesIn(now).some((one) => one.method === method));
    if (!write || writesIn(now).some((one) => !timesSent([then], one))) return [];
    const [laterThen, laterNow] = [baseline.observations, replay].map(({ steps }) =>
      timesSent(steps.slice(index + 1), write),
    );
    return laterNow! > laterThen! ? [] : { index, then, now, request: code(requestName(write)) };
  });
}

/** The names in the query count, since a form action is told from another by one. */
function routeOf({ method, url }: RequestEvent): string {
  return [method, pathPattern(url), ...new URLSearchParams(url.split("?")[1]).keys()].join(" ");
}
