// What the server answered is a second witness: a repair should bring the page closer to it, and not further from it.
import { isAction, isFailedRequest, type ElementInfo } from "@showtell/format";
import { hadRecordedAnswers } from "../compare/behind-the-page";
import type { Experiment } from "../compare/experiment";
import { callOf, isDataRequest } from "../requests/requests";
import { isWrite } from "../requests/writes";
import { code } from "../text/markdown";
import { readAnswer } from "../values/bodies";
import { findSame, findShown, type Found } from "../values/find";
import { isMoney, likenessTo, NEARLY } from "../values/shown";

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
export function findChangedValue(number: number, experiment: Experiment): ChangedValue | undefined {
  const { session, baseline, replay } = experiment;
  const [then, now] = [baseline.observations, replay].map(({ remarks }) => remarks[number]?.elements[0]);
  if (!then?.text || !now?.text || then.text === now.text || !hadRecordedAnswers(number, experiment))
    return undefined;
  const events = session.events.filter(({ t }) => t <= session.remarks[number - 1]!.t);
  const write = events.filter(isDataRequest).findLast((one) => isWrite(callOf(one)) && !isFailedRequest(one));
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

export function describeUnsaved({ after, value, isUnsaved }: ChangedValue): string | undefined {
  return isUnsaved
    ? `the page shows ${code(after, 60)} as saved, and the server still answers ${code(`${value}`, 60)}`
    : undefined;
}

/** The text was a little off from the server's value, and the change has brought no new number to it. */
export function describeStillOff({ before, after, value }: ChangedValue): string | undefined {
  // An hour of the day may rightly fall on another date where the person is.
  const hasHour = /[T ](?!00:00)\d\d:/.test(`${value}`);
  const isStillOff =
    likenessTo(before)(value) === NEARLY && numbersIn(after).every((one) => numbersIn(before).includes(one));
  return isStillOff && !hasHour
    ? `it reads ${code(after, 60)}, and the server sent ${code(`${value}`, 60)}`
    : undefined;
}

/** The text showed the server's count or id, and now has another in its place. A sum of money is often worked out. */
export function describeOtherNumber({ before, after, value }: ChangedValue): string | undefined {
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
