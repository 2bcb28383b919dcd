import { orUndefined } from "../../platform/guard";
import { colorDistance, parseThemeColor } from "./color";

/** What relative units stand for, in pixels. */
export interface Units {
  em: number;
  rem: number;
}

export type Likeness = "same" | "near" | "different" | "unknown";

interface Comparison {
  likeness: Likeness;
  distance: number;
}

/** Computed `rgb()` colours are rounded to whole steps. */
const SAME_COLOR = 0.75;
const NEAR_COLOR = 8;
const SAME_NUMBER = 0.02;
const NEAR_RATIO = 0.07;
const WEIGHTS: Record<string, string> = { normal: "400", bold: "700" };
const UNKNOWN: Comparison = { likeness: "unknown", distance: Infinity };

/** How a value as it is written, with its variables filled in, compares with a computed one. */
export function compare(property: string, written: string, computed: string, units: Units): Comparison {
  if (written === computed) return { likeness: "same", distance: 0 };
  if (property.endsWith("color")) {
    const [one, other] = [parseThemeColor(written), parseThemeColor(computed)];
    return one && other ? grade(colorDistance(one, other), SAME_COLOR, NEAR_COLOR) : UNKNOWN;
  }
  if (property === "font-family") return grade(Number(families(written) !== families(computed)), 0, 0);
  const [one, other] = [toNumber(property, written, units), toNumber(property, computed, units)];
  if (one === undefined || other === undefined) return UNKNOWN;
  return grade(Math.abs(one - other), SAME_NUMBER, Math.abs(other) * NEAR_RATIO);
}

function grade(distance: number, same: number, near: number): Comparison {
  if (distance <= same) return { likeness: "same", distance: 0 };
  return { likeness: distance <= near ? "near" : "different", distance };
}

function families(list: string): string {
  return list
    .replace(/["'\s]/g, "")
    .toLowerCase()
    .replace("blinkmacsystemfont", "system-ui");
}

function toNumber(property: string, written: string, units: Units): number | undefined {
  const text = (property === "font-weight" && WEIGHTS[written]) || written;
  const absolute = text.replace(
    /(\d*\.?\d+)(r?em)\b/g,
    (_, amount: string, unit: keyof Units) => `${Number(amount) * units[unit]}px`,
  );
  // A matrix works out calc() and absolute units without an element, and refuses whatever needs one.
  if (/\d(?:px|pt)\b/.test(absolute)) return orUndefined(() => new DOMMatrix(`translateX(${absolute})`).e);
  if (!/\d/.test(absolute) || absolute.includes("%")) return undefined;
  const factor = orUndefined(() => new DOMMatrix(`scaleX(${absolute})`).a);
  return factor !== undefined && property === "line-height" ? factor * units.em : factor;
}
