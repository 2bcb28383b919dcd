// What the server answered is a second witness: a repair should bring the page closer to it, and not further from it.
import { isAction, type ElementInfo } from "@showtell/format";
import { hadRecordedAnswers } from "../../compare/behind-the-page";
import type { Experiment } from "../../compare/experiment";
import { code } from "../../text/markdown";
import { readAnswer } from "../../values/bodies";
import { findSame, findShown, type Found } from "../../values/find";
import { isMoney, likenessTo, NEARLY } from "../../values/shown";
import { writesIn, type Objection } from "./objection";

/** A text that a remark points at, which reads otherwise now, and the value that it showed in the baseline. */
interface ChangedValue {
  before: string;
  after: string;
  /** As the server last answered it. */
  value: unknown;
  /** The person entered the new text and saved, and the server's value stayed as it had been. */
  isUnsaved: boolean;
}

const MAX_ANSWERS = 30;

/** Undefined if no answer held the old text, or one that is as recent holds the new text. */
function findChangedValue(objection: Objection, experiment: Experiment): ChangedValue | undefined {
  const { remark, number, isPinpointed } = objection;
  const [then, now] = [objection.then?.elements[0], objection.now.elements[0]];
  if (!isPinpointed || !then?.text || !now?.text || then.text === now.text) return undefined;
  if (!hadRecordedAnswers(number, experiment)) return undefined;
  const events = experiment.session.events.filter(({ t }) => t <= remark.t);
  const write = writesIn({ events }).at(-1);
  const answers = events
    .flatMap((event) => ("response_body" in event && event.response_body ? event : []))
    .slice(-MAX_ANSWERS)
    .map((event) => ({
      data: readAnswer(event.response_body),
      // An answer from before a write may rightly be out of date.
      isCurrent: !write || (event.type !== "earlier_response" && event.t >= write.t),
    }));

  for (const { data } of answers.filter(({ isCurrent }) => isCurrent).reverse()) {
    const [shown, showing] = [then, now].map((element) => valueShownBy(element, data));
    if (showing && likenessTo(now.text)(showing.value) > NEARLY) return undefined;
    if (!shown) continue;
    const wasEntered = events
      .filter(isAction)
      .some((action) =>
        action.type === "input"
          ? action.value === now.text
          : action.type === "select"
            ? action.options?.some(({ label }) => label === now.text)
            : action.type === "click" && action.element.text === now.text,
      );
    const isUnsaved =
      wasEntered && answers.some((one) => !one.isCurrent && findSame(one.data, shown, contextOf(then)));
    return { before: then.text, after: now.text, value: shown.value, isUnsaved };
  }
  return undefined;
}

export function showsUnsavedChoice(objection: Objection, experiment: Experiment): string | undefined {
  const changed = findChangedValue(objection, experiment);
  return changed?.isUnsaved
    ? `the page shows ${code(changed.after, 60)} as saved, and the server still answers ${code(`${changed.value}`, 60)}`
    : undefined;
}

/** The text was a little off from the server's value, and the change has brought no new number to it. */
export function isStillOff(objection: Objection, experiment: Experiment): string | undefined {
  const changed = findChangedValue(objection, experiment);
  if (!changed) return undefined;
  const { before, after, value } = changed;
  // An hour of the day may rightly fall on another date where the person is.
  const hasHour = /[T ](?!00:00)\d\d:/.test(`${value}`);
  const isOff =
    likenessTo(before)(value) === NEARLY && numbersIn(after).every((one) => numbersIn(before).includes(one));
  return isOff && !hasHour
    ? `it reads ${code(after, 60)}, and the server sent ${code(`${value}`, 60)}`
    : undefined;
}

/** The text showed the server's count or id, and now has another in its place. A sum of money is often worked out. */
export function contradictsServer(objection: Objection, experiment: Experiment): string | undefined {
  // What the person said that it should be needs no second witness.
  const changed = !objection.isStated && findChangedValue(objection, experiment);
  if (!changed) return undefined;
  const { before, after, value } = changed;
  const [then, now] = [before, after].map((text) => text.replace(/\d+/g, "0"));
  const isOtherNumber =
    then === now && !isMoney(before) && likenessTo(before)(value) > NEARLY && numbersIn(before).length === 1;
  return isOtherNumber
    ? `it now reads ${code(after, 60)}, though the server still answers ${code(`${value}`, 60)}`
    : undefined;
}

function valueShownBy(element: ElementInfo, data: unknown): Found | undefined {
  const found = findShown(data, { text: element.text!, context: contextOf(element) });
  // The page may count a list in its own way.
  return found?.matches === "text" && found.path.at(-1) !== "length" ? found : undefined;
}

function contextOf({ text, nearby_text, row }: ElementInfo): string {
  return [text, nearby_text, ...(row?.keys ?? [])].join(" ");
}

function numbersIn(text: string): string[] {
  return text.match(/\d+/g) ?? [];
}
