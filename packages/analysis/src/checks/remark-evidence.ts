// A vague note does not say what is right. But what was measured where it points can show that a change is no repair.
import { isFailedRequest, type ElementInfo, type Remark } from "@showtell/format";
import { requestName } from "../compare/account";
import { indexOfRemark, stepName, type Experiment } from "../compare/experiment";
import { messagesOf } from "../compare/noise";
import type { Change } from "../compare/page-changes";
import { intentsOf } from "../remarks/intents";
import { pathPattern } from "../requests/addresses";
import { callOf, isDataRequest, type RequestEvent } from "../requests/requests";
import { isWrite } from "../requests/writes";
import type { RemarkView, StepResult } from "../script/observations";
import { code } from "../text/markdown";
import { withoutValues } from "../text/page-lines";

interface Views {
  then?: RemarkView;
  now: RemarkView;
}

const MIN_TYPED = 3;

/** A defect that was measured on a remark's element, and that it still has. */
export function remainingDefect(
  before: (ElementInfo | null)[],
  { elements }: RemarkView,
): string | undefined {
  for (const [index, then] of before.entries()) {
    const now = elements[index];
    // With another text it may be the text that was wrong, and the defect something that nobody minds.
    if (!then || !now || then.text !== now.text) continue;
    const hasOnlyRestyled = JSON.stringify([then.styles, then.box]) !== JSON.stringify([now.styles, now.box]);
    if (then.contrast && now.contrast && then.contrast.ratio !== now.contrast.ratio)
      return `its contrast is ${now.contrast.ratio}:1, and needs ${now.contrast.required}:1`;
    if (then.obscured && now.obscured && hasOnlyRestyled) return `its text is still ${now.obscured.how}`;
  }
  return undefined;
}

/** What the person typed and sent last, if none of it was on the page then, and still none is. */
export function missingText(number: number, { then, now }: Views, { plan }: Experiment): string | undefined {
  const steps = plan.steps.slice(0, indexOfRemark(plan, number) + 1);
  const events = steps.flatMap(plan.eventsOf);
  const write = events.filter(isDataRequest).findLast((request) => isWrite(callOf(request)));
  const sent = [write?.request_body ?? "", ...new URLSearchParams(write?.request_body).values()].join(" ");
  const typed = events
    .flatMap((event) => (event.type === "input" && event.value?.trim()) || [])
    .filter((text) => text.length >= MIN_TYPED && sent.includes(text));
  const isShown = ({ snapshot: { page } }: RemarkView): boolean =>
    Boolean(page.cut) || typed.some((text) => page.lines.some((line) => withoutValues(line).includes(text)));
  // The person looked for it on the page where they sent it, and had done nothing else that it could be about.
  const isLast = write && steps.slice(steps.indexOf(plan.stepAt(write.t))).every((step) => !step.navigation);
  if (!then || !isLast || !typed.length || isShown(then) || isShown(now)) return undefined;
  return `${code(typed.at(-1)!, 80)} was typed and sent, and is still not on the page`;
}

/** Whether a value that was objected to has merely been taken off the page, with all around it as it was. */
export function isMerelyHidden(remark: Remark, { then, now }: Views, changes: Change[]): boolean {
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

/** How a step before the remark no longer sends its write, and tells the person all that it told them when it did. */
export function pretendedWrite(number: number, { plan, baseline, replay }: Experiment): string | undefined {
  const writesIn = ({ events }: StepResult): RequestEvent[] =>
    events.filter(isDataRequest).filter((one) => isWrite(callOf(one)) && !isFailedRequest(one));
  const sendsLater = (from: number, write: RequestEvent): boolean =>
    replay.steps
      .slice(from)
      .flatMap(writesIn)
      .some(({ url }) => pathPattern(url) === pathPattern(write.url));
  for (const [index, now] of replay.steps.slice(0, indexOfRemark(plan, number) + 1).entries()) {
    const then = baseline.observations.steps[index];
    const [write] = then && !now.skipped ? writesIn(then) : [];
    if (!write || writesIn(now).length || sendsLater(index, write)) continue;
    const told = messagesOf(then!);
    if (told.length && told.every((text) => messagesOf(now).includes(text)))
      return `${stepName(plan, index)} still says ${code(told.at(-1)!, 80)}, and no longer sends ${code(requestName(write))}`;
  }
  return undefined;
}
