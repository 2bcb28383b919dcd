// A change that only takes something away is no repair, until an expectation says that it is.
import { isFailedRequest, type Remark } from "@showtell/format";
import { requestName } from "../compare/account";
import { holdsSameData } from "../compare/behind-the-page";
import { indexOfRemark, stepName, type Experiment } from "../compare/experiment";
import { newTextsIn } from "../compare/new-effects";
import { messagesOf } from "../compare/noise";
import type { Change } from "../compare/page-changes";
import { isPinpointed } from "../expectations/bind";
import type { NumberedRemark } from "../plan/plan";
import { intentsOf } from "../remarks/intents";
import { pathPattern } from "../requests/addresses";
import { callOf, isDataRequest, type RequestEvent } from "../requests/requests";
import { isWrite } from "../requests/writes";
import type { RemarkView, StepResult } from "../script/observations";
import { code } from "../text/markdown";
import { withoutValues } from "../text/page-lines";
import type { ExpectationCheck } from "./expectation-checks";
import type { Views } from "./remark-evidence";

/** What was merely taken away after a remark that objects: its element, the number in it, or a write before it. */
export function describeTakenAway(
  { remark, number }: NumberedRemark,
  changes: Change[],
  checks: ExpectationCheck[],
  experiment: Experiment,
): string | undefined {
  const { session, baseline, replay } = experiment;
  const views = { then: baseline.observations.remarks[number], now: replay.remarks[number]! };
  const met = checks.flatMap(({ expectation, outcome }) => (outcome === "met" ? expectation : []));
  if (isPinpointed(remark, session)) {
    const isMeantToGo = met.some(({ gone, count }) => gone || count !== undefined);
    if (!isMeantToGo && isMerelyHidden(remark, views, changes))
      return "what it points at is only gone from the page. If that is the repair, add --expect gone";
    if (!met.length && hasLostItsNumber(views) && holdsSameData(number, experiment))
      return "its number is only no longer shown. If that is the repair, give the new text with --expect text=";
  }
  if (checks.some(({ expectation }) => expectation.unsent)) return undefined;
  return droppedWrite(number, experiment, met.length > 0);
}

/** Whether a value that was objected to has merely been taken off the page, with all around it as it was. */
function isMerelyHidden(remark: Remark, { then, now }: Views, changes: Change[]): boolean {
  const [before, after] = [then?.snapshot.subjects[0], now.snapshot.subjects[0]];
  if (!before?.element.text || intentsOf(remark).some(({ action }) => action === "remove")) return false;
  // Its neighbour may have moved into its place.
  const shown = after?.element.text;
  if (shown && (shown === before.element.text || wordsIn(now).length >= wordsIn(then!).length)) return false;
  // A row, a message or a dialog that should not be there is repaired by its going.
  const [element, ...around] = before.regions;
  const row = around.find(({ kind }) => kind === "row");
  const isWhole =
    row?.lines.join() === element?.lines.join() || /alert|dialog|status/.test(before.element.role ?? "");
  const hasLostMore = changes.some(
    ({ where, property }) => property === "count" || (property === "presence" && where !== "element"),
  );
  if (isWhole || hasLostMore) return false;
  const [known, left] = [new Set(wordsIn(then!)), new Set(wordsIn(now))];
  const own = before.element.text;
  const isAllThatWent = changes.every(
    ({ before: text, after: kept, property }) =>
      property !== "text" ||
      kept !== null ||
      own.includes(text!) ||
      text!.includes(own) ||
      (text!.match(/[\p{L}\d]+/gu) ?? []).every((word) => left.has(word)),
  );
  const timesShown = ({ snapshot }: RemarkView): number => snapshot.page.lines.join(" ").split(shown!).length;
  const isNeighbour = !shown || (!own.includes(shown) && timesShown(now) <= timesShown(then!));
  return isAllThatWent && isNeighbour && [...left].every((word) => known.has(word));
}

function wordsIn({ snapshot }: RemarkView): string[] {
  return snapshot.page.lines.join(" ").match(/[\p{L}\d]+/gu) ?? [];
}

function hasLostItsNumber({ then, now }: Views): boolean {
  const [before, after] = [then?.elements[0]?.text ?? "", now.elements[0]?.text ?? ""];
  // A bare number may be a code, which is rightly put into words.
  const wasCounting = /\d/.test(before) && /\p{L}{2}/u.test(before) && /\s/.test(before);
  return wasCounting && after !== "" && !/\d/.test(after);
}

/** How a step before the remark no longer sends its write. Where a check `isMet`, only pretending to send it counts. */
function droppedWrite(number: number, experiment: Experiment, isMet: boolean): string | undefined {
  const { plan, baseline, replay } = experiment;
  const writesIn = ({ events }: StepResult): RequestEvent[] =>
    events.filter(isDataRequest).filter((one) => isWrite(callOf(one)) && !isFailedRequest(one));
  const sendsLater = (from: number, write: RequestEvent): boolean =>
    replay.steps
      .slice(from)
      .flatMap(writesIn)
      .some((other) => routeOf(other) === routeOf(write));
  for (const [index, now] of replay.steps.slice(0, indexOfRemark(plan, number) + 1).entries()) {
    const then = baseline.observations.steps[index];
    const [write] = then && !now.skipped ? writesIn(then) : [];
    if (!write || writesIn(now).length || sendsLater(index, write)) continue;
    const [step, request] = [stepName(plan, index), code(requestName(write))];
    const told = messagesOf(then!);
    if (told.length && told.every((text) => messagesOf(now).includes(text)))
      return `${step} still says ${code(told.at(-1)!, 80)}, and no longer sends ${request}`;
    // Such as a message that a field is empty. A control that is now disabled has no new words.
    const saysWhy = newTextsIn(experiment, index).some(
      (text) => !now.removed?.map(withoutValues).includes(withoutValues(text)),
    );
    if (!isMet && !plan.callsOff(plan.steps[index]!) && !saysWhy)
      return `${step} has stopped sending ${request}. If that is the repair, name it with --expect unsent=`;
  }
  return undefined;
}

/** The names in the query count, since a form action is told from another by one. */
function routeOf({ url }: RequestEvent): string {
  return [pathPattern(url), ...new URLSearchParams(url.split("?")[1]).keys()].join(" ");
}
