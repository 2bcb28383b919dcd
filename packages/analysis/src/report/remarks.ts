import type { ElementInfo, Intent, Remark } from "@showtell/format";
import { intentsOf, isAsk, isPraise } from "../remarks/intents";
import { whereabouts, type Wording } from "./describe";
import { clock, code, name, place, plural } from "./markdown";
import { currentValue, stylesheetsOf, tellingStyles } from "./styles";

const MAX_LEADING_ELEMENTS = 8;

/** A remark with its intents, and its number in the report's list. */
export interface Reading {
  remark: Remark;
  number: number;
  intents: Intent[];
}

/** A place to open, and why. */
type Lead = [where: string, why: string];

export function readRemarks(remarks: Remark[]): Reading[] {
  return remarks.map((remark, index) => ({ remark, number: index + 1, intents: intentsOf(remark) }));
}

/** Asks come first and praise last. */
export function remarkLeads(readings: Reading[]): Lead[] {
  const rank = ({ intents }: Reading): number => (intents.some(isAsk) ? 0 : intents.every(isPraise) ? 2 : 1);
  return readings.toSorted((a, b) => rank(a) - rank(b)).flatMap(leadsOf);
}

function leadsOf({ remark, number, intents }: Reading): Lead[] {
  const attributes = [...new Set(intents.filter(isAsk).flatMap(({ attribute }) => attribute ?? []))];
  const why = `the element that remark ${number} ${intents.every(isPraise) ? "wants kept" : "is about"}`;
  return remark.elements.slice(0, MAX_LEADING_ELEMENTS).flatMap((element) => {
    const leads = attributes
      .flatMap((attribute) => stylesheetsOf(element, attribute))
      .map(([file, property]): Lead => [name(file), `sets the ${name(property)} in remark ${number}`]);
    if (element.source) leads.unshift([place(element.source), why]);
    return leads;
  });
}

/** The words and their elements on one line, then what was asked and what is there now. */
export function describeRemark({ remark, intents }: Reading, wording: Wording): string {
  const { t, text, pin } = remark;
  const elements = remark.elements.slice(0, wording.details);
  const subjects = elements.map((element) => `${code(element.selector, 80)}${whereabouts(element)}`);
  const unlisted = remark.elements.length - elements.length;
  if (unlisted) subjects.push(`${unlisted} more in remarks.json`);
  const asked = intents.filter(({ action, attribute }) => action !== "note" || attribute);
  const details = [
    ...asked.slice(0, wording.details).map((intent) => describeIntent(intent, elements)),
    asked.length > wording.details && `${plural(asked.length - wording.details, "more intent")} left out`,
    ...elements.flatMap((element) =>
      describeElement(element, intents, wording).map((line) =>
        elements.length > 1 ? `${code(element.selector, 80)}: ${line}` : line,
      ),
    ),
    ...describeMarks(remark, wording),
  ];
  return [
    `${clock(t)} ${pin ? `(pin ${pin}) ` : ""}${code(text, 2 * wording.quote)}${subjects.length ? ` on ${subjects.join(" and ")}` : ""}`,
    ...details.flatMap((line) => (line ? `- ${line}` : [])),
  ].join("\n");
}

function describeIntent(intent: Intent, elements: ElementInfo[]): string {
  const { action, attribute, direction, magnitude, value } = intent;
  const ask = [attribute ? `${action} ${name(attribute)}` : action, direction, magnitude];
  if (value) ask.push(`${direction ? "value" : "to"} ${code(value, 60)}`);
  const current = elements.flatMap((element) => {
    const now = attribute && currentValue(element, attribute);
    return now ? `; now ${now}${elements.length > 1 ? ` on ${code(element.selector, 80)}` : ""}` : [];
  });
  return ask.filter(Boolean).join(", ") + current.join("");
}

function describeElement(element: ElementInfo, intents: Intent[], wording: Wording): string[] {
  const { text, nearby_text: nearby, contrast } = element;
  const isAnswered = intents.some(({ attribute }) => attribute && currentValue(element, attribute));
  const styles = !isAnswered && !intents.every(isPraise) && tellingStyles(element);
  const within = nearby && !isAnswered ? `, within ${code(nearby, wording.quote / 2)}` : "";
  return [
    text && `it reads ${code(text)}${within}`,
    styles && `now ${styles}`,
    contrast &&
      `contrast ${contrast.ratio}:1 fails WCAG AA, which needs ${contrast.required}:1 (${code(contrast.text, 60)} on ${code(contrast.background, 60)})`,
  ].flatMap((line) => line || []);
}

function describeMarks({ selection, region, strokes, screenshots }: Remark, wording: Wording): string[] {
  const { round } = Math;
  return [
    selection && `selected ${code(selection, wording.quote)}`,
    region &&
      `marked a ${round(region.width)}×${round(region.height)} box at ${round(region.x)}, ${round(region.y)}`,
    strokes?.length && `drew ${plural(strokes.length, "line")}`,
    [screenshots?.page, screenshots?.element].flatMap((file) => (file ? name(file) : [])).join(", "),
  ].flatMap((line) => line || []);
}
