import type { Target } from "@showtell/analysis/repro/target";
import type { Alternative, Boundary } from "@showtell/format";
import { getRole } from "dom-accessibility-api";
import { labelsOf } from "../inspect/accessible-name";
import type { Inspector } from "../inspect/inspector";
import { attribute, isTag, isVisible, matches, read, tagOf, WIDGET_TAG, type Root } from "../tools/dom";
import { orUndefined } from "../tools/guard";

type Finding =
  { element: Element; by: Alternative["by"] | "selector" } | { element?: undefined; why: string };

/** The share of its words that the text around an element must still have, for it to be the same place. */
const SAME_PLACE = 0.5;
const MAX_TEXT = 200;

/**
 * Finds a recorded element again, in an app that may have changed since. Where two elements fit it finds neither. With
 * `lenient`, one whose name or text has changed is found by its place; a page that is still loading could fool that.
 */
export function findElement(target: Target, inspector: Inspector, lenient = true): Finding {
  const roots = enter(target.within);
  const select = (selector: string): Element[] =>
    roots.flatMap((root) => [...(orUndefined(() => root.querySelectorAll(selector)) ?? [])]);
  const shown = select("*");
  const inPlace = select(target.selector).filter(isThere);
  const likeness = (element: Element): number => likenessOf(target, inspector.nearbyTextOf(element));
  const isInPlace = (element: Element): boolean =>
    inPlace.includes(element) || matches(element, withoutClasses(target.selector));
  let rivals = 0;

  /** Of twins, the one beside the recorded text. Where that has changed or repeats, the place must agree. */
  function singleOut(named: Element[]): Element[] {
    const beside = named.filter((element) => inspector.nearbyTextOf(element) === target.nearbyText);
    if (beside.length) return beside.length === 1 ? beside : beside.filter(isInPlace);
    const [best, next] = named
      .map((element) => ({ element, score: likeness(element) }))
      .sort((a, b) => b.score - a.score);
    const standsOut = best && best.score >= SAME_PLACE && best.score > (next?.score ?? 0);
    return standsOut && (!next || isInPlace(best.element)) ? [best.element] : [];
  }

  for (const alternative of target.alternatives) {
    const named = shown.filter(
      (element) => fits(element, alternative, target.tag, inspector) && isThere(element),
    );
    // Of a list's buttons only another row's may be left, unless the list itself is gone.
    const mayBeTwin =
      target.selector.includes(":nth-child(") &&
      !(lenient && !select(target.selector.replaceAll(/:nth-child\(\d+\)/g, "")).length);
    const chosen = named.length > 1 || mayBeTwin ? singleOut(named) : named;
    if (chosen.length === 1) return { element: chosen[0]!, by: alternative.by };
    rivals = Math.max(rivals, named.length);
  }
  if (rivals)
    return {
      why: `${rivals === 1 ? "one element has" : `${rivals} elements have`} its name, and none is clearly the recorded one`,
    };
  if (target.alternatives.length && !lenient) return { why: "it is not on the page" };

  const isIdentified = /^(?:#|\[data-)[^ ]*$/.test(target.selector);
  const placed = (inPlace.length ? inPlace : select(withoutClasses(target.selector)).filter(isThere)).filter(
    (element) => tagOf(element) === target.tag && (isIdentified || likeness(element) >= SAME_PLACE),
  );
  if (placed.length === 1) return { element: placed[0]!, by: "selector" };
  return { why: placed.length ? `${placed.length} elements are in its place` : "it is not on the page" };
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
  return isVisible(element) || matches(element, 'input:is([type="checkbox"],[type="radio"],[type="file"])');
}

function withoutClasses(selector: string): string {
  const bare = selector.replace(/("(?:\\.|[^"])*")|(?<!\\)\.(?:\\[\da-f]+ ?|\\.|[^\s.:#[>])+/g, "$1");
  return orUndefined(() => (document.createDocumentFragment().querySelector(bare), bare)) ?? ":not(*)";
}

/** Leaves out the element's own words, which every twin has beside it too. */
function likenessOf({ nearbyText, alternatives }: Target, current: string | null): number {
  const wordsIn = (text: string | null): string[] => text?.match(/[\p{L}\d]+/gu) ?? [];
  const own = new Set(
    alternatives.flatMap(({ by, value, name = "" }) => wordsIn(by === "role" ? name : value)),
  );
  const words = [...new Set(wordsIn(nearbyText))].filter((word) => !own.has(word));
  const others = new Set(wordsIn(current));
  return words.length ? words.filter((word) => others.has(word)).length / words.length : 1;
}
