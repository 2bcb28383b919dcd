import type { ElementInfo, Intent, Remark } from "@showtell/format";
import type { Difference } from "../differences/in-json";
import { intentsOf } from "../remarks/intents";
import { propertiesOf } from "../report/styles";

/**
 * `as_asked` and `kept` are good. `unchanged`, `wrong_way` and `not_kept` are not. Styles cannot settle `needs_look`,
 * and `not_found` has no element to compare.
 */
export type RemarkOutcome =
  "as_asked" | "kept" | "unchanged" | "wrong_way" | "not_kept" | "needs_look" | "not_found";

export interface RemarkCheck {
  outcome: RemarkOutcome;
  elements: { selector: string; found: boolean; differences: Difference[] }[];
}

/** These follow from the content and the window, and so differ between two runs of one app. */
const GEOMETRY = /^(?:width|height|top|right|bottom|left|grid-template-columns|transform|outline-style)$/;
const WORST_FIRST: RemarkOutcome[] = [
  "wrong_way",
  "not_kept",
  "unchanged",
  "not_found",
  "needs_look",
  "as_asked",
  "kept",
];
const DEFAULT_AMOUNTS: Record<string, number | undefined> = { opacity: 1 };
const LEGIBILITY = /\b(?:read|see|contrast|faint|pale|washed)\b|readable|legible|visible/i;
const COLOR = /(?:rgba?|oklch|oklab|lab|lch|color)\([^)]*\)/g;

export function isUnmet(outcome: RemarkOutcome): boolean {
  return outcome === "unchanged" || outcome === "wrong_way" || outcome === "not_kept";
}

/** Compares a remark's elements with how they are now, in the same order; undefined for one that was not found. */
export function checkRemark(remark: Remark, now: (ElementInfo | null | undefined)[]): RemarkCheck {
  const intents = intentsOf(remark);
  const elements = remark.elements.map((before, index) => ({
    selector: before.selector,
    found: Boolean(now[index]),
    differences: now[index] ? differencesOf(before, now[index], intents) : [],
  }));
  const outcomes = remark.elements.flatMap((before, index) =>
    intents.map((intent) =>
      judge(
        intent,
        isAboutContrast(remark, intent),
        before,
        now[index] ?? undefined,
        elements[index]!.differences,
      ),
    ),
  );
  return { outcome: WORST_FIRST.find((outcome) => outcomes.includes(outcome)) ?? "needs_look", elements };
}

/** The properties of which at least one must change, if the remark is to be met. */
export function askedProperties(remark: Remark, element: ElementInfo): string[] {
  const attributes = intentsOf(remark).flatMap((intent) =>
    element.contrast && isAboutContrast(remark, intent)
      ? "color"
      : (/^(?:change|remove)$/.test(intent.action) && intent.attribute) || [],
  );
  return [...new Set(attributes.flatMap(propertiesOf))];
}

function isAboutContrast({ text }: Remark, { action, attribute, direction, value }: Intent): boolean {
  return (
    action !== "keep" &&
    !direction &&
    !value &&
    /^(?:|.*color)$/.test(attribute ?? "") &&
    LEGIBILITY.test(text)
  );
}

function differencesOf(before: ElementInfo, after: ElementInfo, intents: Intent[]): Difference[] {
  const asked = intents.flatMap(({ attribute, direction }) =>
    attribute ? propertiesOf(attribute) : direction ? ["width", "height"] : [],
  );
  const properties = Object.keys({ ...before.styles, ...after.styles }).filter(
    (property) => asked.includes(property) || !GEOMETRY.test(property),
  );
  const ratio = ({ contrast }: ElementInfo): string | null => (contrast ? `${contrast.ratio}:1` : null);
  return [
    ...properties.map((property) => ({
      property,
      before: before.styles[property] ?? null,
      after: after.styles[property] ?? null,
    })),
    { property: "text", before: before.text, after: after.text },
    // It is not measured in a recording that had tokens switched off.
    ...(before.contrast ? [{ property: "contrast", before: ratio(before), after: ratio(after) }] : []),
  ].filter((difference) => difference.before !== difference.after);
}

function judge(
  intent: Intent,
  aboutContrast: boolean,
  before: ElementInfo,
  after: ElementInfo | undefined,
  differences: Difference[],
): RemarkOutcome {
  const { action, attribute, direction, value } = intent;
  if (!after) return action === "keep" ? "not_kept" : "not_found";
  const changes = differences.filter(({ property }) =>
    attribute ? propertiesOf(attribute).includes(property) : property !== "text",
  );
  if (action === "keep") return changes.length ? "not_kept" : "kept";
  // Text that has been removed has no contrast to fail by.
  if (before.text && !after.text && action !== "remove") return "wrong_way";
  if (before.contrast && aboutContrast) return judgeContrast(before.contrast.ratio, after.contrast?.ratio);
  if (!/^(?:change|add|remove)$/.test(action) || !(attribute ?? direction)) return "needs_look";
  // "Cramped" is read as padding, but a margin answers it as well, and so may the parent's gap.
  if (!changes.length) return differences.length ? "needs_look" : "unchanged";

  const exact = /^-?[\d.]+(?:px)?$/.test(value ?? "") && !direction;
  if (exact)
    return changes.some((change) => numbersIn(change.after).includes(parseFloat(value!)))
      ? "as_asked"
      : "wrong_way";
  if (value && changes.some((change) => change.after === value)) return "as_asked";
  if (action === "remove") return changes.some((change) => change.after === null) ? "as_asked" : "needs_look";
  if (action === "add" && changes.some((change) => change.before === null)) return "as_asked";
  const moves = changes.map(movementOf).filter(Boolean);
  if (!direction || !moves.length) return "needs_look";
  const wanted = direction === "increase" ? 1 : -1;
  return moves.every((move) => move === wanted)
    ? "as_asked"
    : moves.includes(wanted)
      ? "needs_look"
      : "wrong_way";
}

/** A ratio is recorded only while it fails. */
function judgeContrast(before: number, after: number | undefined): RemarkOutcome {
  if (after === undefined) return "as_asked";
  return after === before ? "unchanged" : "wrong_way";
}

function numbersIn(value: string | null): number[] {
  return (
    value
      ?.replace(COLOR, "")
      .match(/-?[\d.]+/g)
      ?.map(Number) ?? []
  );
}

/** 1 if every part of the value that moved grew, -1 if every one shrank, and 0 if that cannot be said. */
function movementOf({ property, before, after }: Difference): number {
  // The default of these two is no number.
  if (/^(?:line-height|max-)/.test(property) && (before === null || after === null)) return 0;
  const [from, to] = [before, after].map((value) =>
    sidesOf(value === null ? [DEFAULT_AMOUNTS[property] ?? 0] : numbersIn(value)),
  ) as [number[], number[]];
  const signs = new Set(
    from.map((amount, side) => Math.sign(Math.round(100 * ((to[side] ?? amount) - amount)))).filter(Boolean),
  );
  return signs.size === 1 ? [...signs][0]! : 0;
}

/** One to four values of a shorthand, as four. */
function sidesOf([top, right = top, bottom = top, left = right]: number[]): number[] {
  return top === undefined ? [] : [top, right!, bottom!, left!];
}
