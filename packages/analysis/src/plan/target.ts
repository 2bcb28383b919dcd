import type { Alternative, Boundary, Box, ElementInfo } from "@showtell/format";
import { isWithheld } from "@showtell/redact";
import { isVolatile } from "../text/same-text";

/** An element to find again. */
export interface Target {
  /** The element's recorded selector, which identifies it among its remark's elements. */
  key?: string;
  /** Ways to locate the element, best first. Any of them may match other elements too. */
  alternatives: Alternative[];
  /** Matched only this element when it was recorded, inside the last boundary of `within`. */
  selector: string;
  within: Boundary[];
  tag: string;
  name: string | null;
  classes: string[];
  nearbyText: string | null;
  /** Present when some text tells its row from the others. `created` is the key that the person typed to create it. */
  row?: NonNullable<ElementInfo["row"]> & { created?: string };
  /** The recorder found that the element is in no list. Otherwise it may be in one, even with no `row`. */
  knowsRows: boolean;
  caption?: string;
  inDialog: boolean;
  /** A control's name says what it does, whereas another element's text is a value that may change. */
  isControl: boolean;
  disabled: boolean;
  box: Box;
  /** Such as `src/Cart.tsx:12`. */
  line?: string;
  /** Where the element was in the baseline replay. */
  place?: Place;
}

/** Identifies an element without using its text, which a fix may change. */
export interface Place {
  /** From the outermost element inward, each as the nth of so many siblings with its tag. */
  path: { tag: string; index: number; of: number }[];
  /** The file and component that it was written in. */
  component?: string;
  /** The key that the framework knows it or its row by. */
  key?: string;
  /** Its rank among the elements that have its name, and their number. */
  twins?: [index: number, of: number];
}

const CONTROL_ROLES = /^(?:button|link|tab|menuitem\w*|option|checkbox|radio|switch|treeitem)$/;
/** An amount, price or percentage is a poor key for a row, since fixes often change it. */
const AMOUNT = /^[-+−(]?(?:[A-Z]{0,2}\p{Sc}\s?-?[\d., ]+|[\d., ]+\s?[\p{Sc}%元]|[\d,]+\.\d\d?)\)?$/u;

/** Leaves out the weak keys, unless the row has no others. */
export function withoutWeak(keys: string[], isWeak: (key: string) => boolean): string[] {
  return keys.every(isWeak) ? keys : keys.filter((key) => !isWeak(key));
}

export function toTarget(element: ElementInfo): Target {
  const { alternatives, selector, within = [], tag, classes, row, caption, role } = element;
  const isWhole = (text: string): boolean => !isWithheld(text) && !text.includes("…");
  const keys = withoutWeak(
    row?.keys.filter((key) => !isWithheld(key)) ?? [],
    (key) => AMOUNT.test(key) || isVolatile(key),
  );
  return {
    alternatives: alternatives.filter(({ value, name = "" }) => isWhole(value + name)),
    selector,
    within,
    tag,
    name: element.name ?? element.text,
    classes,
    nearbyText: element.nearby_text,
    row: keys.length ? { ...row, keys } : undefined,
    knowsRows: row === null,
    caption: caption && isWhole(caption) ? caption : undefined,
    inDialog: Boolean(element.in_dialog),
    isControl: CONTROL_ROLES.test(role ?? "") || (!role && /^(?:a|summary)$/.test(tag)),
    disabled: Boolean(element.disabled),
    box: element.box,
    line: element.source?.line ? `${element.source.file}:${element.source.line}` : undefined,
  };
}
