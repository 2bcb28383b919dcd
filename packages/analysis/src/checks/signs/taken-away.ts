// A change that only takes away what the person pointed at is no repair, until an expectation says that it is.
import { holdsSameData } from "../../compare/behind-the-page";
import type { Experiment } from "../../compare/experiment";
import { intentsOf } from "../../remarks/intents";
import type { RemarkView } from "../../script/observations";
import type { Objection } from "./objection";

export function hidesElement(objection: Objection): string | undefined {
  const isMeantToGo = objection.met.some(({ gone, count }) => gone || count !== undefined);
  return objection.isPinpointed && !isMeantToGo && isMerelyHidden(objection)
    ? "what it points at is only gone from the page. If that is the repair, add --expect gone"
    : undefined;
}

export function hidesNumber(objection: Objection, experiment: Experiment): string | undefined {
  const { number, isPinpointed, then, now } = objection;
  const [before, after] = [then?.elements[0]?.text ?? "", now.elements[0]?.text ?? ""];
  // A bare number may be a code, which is rightly put into words.
  const wasCounting = /\d/.test(before) && /\p{L}{2}/u.test(before) && /\s/.test(before);
  const hasNoNumber = after !== "" && !/\d/.test(after);
  return isPinpointed && wasCounting && hasNoNumber && holdsSameData(number, experiment)
    ? "its number is only no longer shown"
    : undefined;
}

/** Whether a value that was objected to has merely been taken off the page, with all around it as it was. */
function isMerelyHidden({ remark, then, now, changes }: Objection): boolean {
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
