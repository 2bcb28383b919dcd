import { specificity } from "parsel-js";
import { attribute, matches, read, rootOf, type Root } from "../../platform/dom";
import { orUndefined } from "../../platform/guard";
import { maskLiterals, splitOutside } from "./syntax";
import { hostOf } from "./tree";

export const CROSSES_SHADOW = /:host|::slotted\(|::part\(/;

/** Writes out a nested selector, so that it can be matched by itself. */
export function nestSelector(selector: string, parent: string | undefined): string {
  if (!parent) return selector;
  const isList = splitOutside(parent, ",").length > 1;
  return splitOutside(selector, ",")
    .map((part) => {
      const marks = [...maskLiterals(part).matchAll(/&|:scope\b/g)];
      if (marks.length === 0) return `${isList ? `:is(${parent})` : parent} ${part}`;
      return marks.reduceRight(
        (text, { index, 0: mark }) =>
          text.slice(0, index) +
          (isList || index > 0 ? `:is(${parent})` : parent) +
          text.slice(index + mark.length),
        part,
      );
    })
    .join(", ");
}

/** As one number, for a selector that is not a list. */
export function specificityOf(selector: string): number {
  const counts = orUndefined(() => specificity(maskLiterals(selector))) ?? [];
  return counts.reduce((total, count) => total * 1024 + count, 0);
}

/** Whether a selector in one of this root's stylesheets picks the element. */
export function selects(selector: string, root: Root, element: Element): boolean {
  const ownRoot = rootOf(element);
  if (ownRoot === root) return fits(element, selector);
  if (hostOf(root) === element) {
    const host = /^:host(?:\((.+)\))?$/.exec(selector);
    return host !== null && fits(element, host[1]);
  }
  const [, owner, kind, argument = ""] = /^(.*)::(slotted|part)\((.+)\)$/.exec(selector) ?? [];
  if (!kind) return false;
  const between = kind === "part" ? hostOf(ownRoot) : read(element, "assignedSlot");
  if (!between || rootOf(between) !== root || !fits(between, owner?.replace(/ $/, " *"))) return false;
  const parts = attribute(element, "part")?.split(/\s+/) ?? [];
  return kind === "part"
    ? argument.split(" ").every((name) => parts.includes(name))
    : fits(element, argument);
}

function fits(element: Element, selector: string | undefined): boolean {
  return orUndefined(() => matches(element, selector || "*")) ?? false;
}
