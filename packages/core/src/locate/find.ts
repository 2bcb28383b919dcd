import type { Strictness, Target } from "@showtell/analysis/replay";
import type { Alternative, Boundary } from "@showtell/format";
import { getRole } from "dom-accessibility-api";
import { labelsOf } from "../inspect/accessible-name";
import type { Inspector } from "../inspect/inspector";
import { attribute, isTag, isVisible, matches, read, tagOf, WIDGET_TAG, type Root } from "../platform/dom";
import { orUndefined } from "../platform/guard";
import { createPlaces, withoutClasses, type Places } from "./places";

export interface Finding {
  element?: Element;
  /** Why there is none. */
  why?: string;
  /** The elements that have its name. */
  twins: Element[];
  isRowGone?: boolean;
}

const MAX_TEXT = 200;

/** Finds a recorded element again, in an app that may have changed since. Where two elements fit it finds neither. */
export function findElement(target: Target, inspector: Inspector, strictness: Strictness = "look"): Finding {
  const roots = enter(target.within);
  const select = (selector: string): Element[] =>
    roots.flatMap((root) => [...(orUndefined(() => root.querySelectorAll(selector)) ?? [])]).filter(isThere);
  const all = roots.flatMap((root) => [...root.querySelectorAll("*")]);
  const places = createPlaces(target, inspector, select);
  let twins: Element[] = [];

  for (const alternative of target.alternatives) {
    const named = all.filter(
      (element) => fits(element, alternative, target.tag, inspector) && isThere(element),
    );
    const chosen = places.choose(named, {
      byText: alternative.by === "text",
      isLenient: strictness !== "named",
    });
    if (chosen.length === 1) return { element: chosen[0]!, twins: named };
    if (!twins.length) twins = named;
  }

  const mayBeRenamed = strictness !== "named" || !target.alternatives.length;
  const placed = mayBeRenamed
    ? places.occupants().filter((element) => isSameThing(element, target, places, inspector, strictness))
    : [];
  if (placed.length === 1) return { element: placed[0]!, twins };
  const isRowGone = target.row && places.isRowGone();
  return { why: whyNot(target, Boolean(isRowGone), twins.length, placed.length), twins, isRowGone };
}

function whyNot({ row }: Target, isRowGone: boolean, rivals: number, placed: number): string {
  if (row && isRowGone) return `no row has "${row.keys.slice(0, 2).join('" and "')}"`;
  if (rivals === 1) return "one element has its name, and is not clearly the recorded one";
  if (rivals) return `${rivals} elements have its name, and none is clearly the recorded one`;
  return placed ? `${placed} elements are in its place` : "it is not on the page";
}

/** Whether what has the element's place is that element under a new name, and not a neighbour that moved up. */
function isSameThing(
  element: Element,
  target: Target,
  places: Places,
  inspector: Inspector,
  strictness: Strictness,
): boolean {
  const recorded = target.name;
  if (!recorded || places.isIdentified) return true;
  const name = inspector.nameOf(element) ?? inspector.textOf(element, MAX_TEXT);
  const withoutNumbers = (text: string): string => text.replace(/[\d\s.,]+/g, "");
  if (withoutNumbers(name) === withoutNumbers(recorded)) return true;
  if (!target.isControl) return true;
  // "Mark unpaid" is where "Mark paid" was, and pressing it would undo what the person did.
  if (target.row && strictness !== "look") return false;
  return !target.nearbyText?.replace(recorded, "").includes(name) && places.hasItsNeighbours(element);
}

/** A boundary whose selector no longer matches may be any of its kind. */
function enter(boundaries: Boundary[]): Root[] {
  return boundaries.reduce<Root[]>(
    (roots, { kind, selector }) => {
      const inside = (query: string): Root[] =>
        roots
          .flatMap((root) => [...(orUndefined(() => root.querySelectorAll(query)) ?? [])])
          .flatMap(
            (element) =>
              (kind === "shadow"
                ? tagOf(element) !== WIDGET_TAG && read(element, "shadowRoot")
                : isTag(element, "iframe") && element.contentDocument) || [],
          );
      const exact = inside(selector);
      return exact.length ? exact : inside("*");
    },
    [document],
  );
}

/** The one visible element that a region's selector matches, even with other classes. */
export function findRegion(selector: string): Element | undefined {
  for (const query of [selector, withoutClasses(selector)]) {
    const found = [...(orUndefined(() => document.querySelectorAll(query)) ?? [])].filter(isVisible);
    if (found.length === 1) return found[0];
  }
  return undefined;
}

function fits(
  element: Element,
  { by, value, name }: Alternative,
  tag: string,
  inspector: Inspector,
): boolean {
  switch (by) {
    case "test_id":
      return attribute(element, name ?? "data-testid") === value;
    case "role":
      return orUndefined(() => getRole(element)) === value && inspector.nameOf(element) === name;
    case "label":
      return (
        matches(element, "input,select,textarea,button,[aria-labelledby]") &&
        labelsOf(element)
          .map((label) => inspector.textOf(label, MAX_TEXT))
          .join(" ") === value
      );
    case "text":
      return tagOf(element) === tag && inspector.textOf(element, MAX_TEXT) === value;
  }
}

/** Styled checkboxes and file fields hide their input. */
function isThere(element: Element): boolean {
  if (isVisible(element)) return true;
  const parent = read(element, "parentElement");
  return (
    matches(element, 'input[type="file"]') ||
    (matches(element, 'input:is([type="checkbox"],[type="radio"])') &&
      (!parent || isVisible(parent) || Boolean(labelsOf(element).find(isVisible))))
  );
}
