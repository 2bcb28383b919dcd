import type { Target } from "@showtell/analysis/replay";
import type { Inspector } from "../inspect/inspector";
import { isStateClass, stableClassesOf } from "../inspect/selector";
import { captionOf, cellsOf, cellText, DIALOGS, rowOf, type ReadText } from "../inspect/surroundings";
import { closestAcross, matches, tagOf } from "../platform/dom";
import { orUndefined } from "../platform/guard";

/** Judges elements by where they are: in which row, under which label, beside which words. */
export interface Places {
  /** An id or a test id names it. */
  isIdentified: boolean;
  /** Those of its namesakes that may be the recorded one. */
  choose(named: Element[], how: { byText: boolean; isLenient: boolean }): Element[];
  /** What is now where it was, whatever it is called. */
  occupants(): Element[];
  hasItsNeighbours(element: Element): boolean;
  isRowGone(): boolean;
}

/** The share of its words, or of its row's keys, that a place must still have to be the same place. */
const SAME_PLACE = 0.5;

export function createPlaces(
  target: Target,
  inspector: Inspector,
  select: (selector: string) => Element[],
): Places {
  const textIn: ReadText = ([node], max) => inspector.textOf(node!, max);
  const inPlace = select(target.selector);
  const isIdentified = /^(?:#|\[data-)[^ ]*$/.test(target.selector);
  const isInPlace = (element: Element): boolean =>
    inPlace.includes(element) || matches(element, withoutClasses(target.selector));
  const likeness = (element: Element): number => likenessOf(target, inspector.nearbyTextOf(element)) ?? 1;
  const hasCaption = (element: Element): boolean => captionOf(element, textIn) === target.caption;
  const isInLayer = (element: Element): boolean =>
    !target.inDialog || Boolean(closestAcross(element, DIALOGS));
  // A row is in none of its own columns.
  const isInColumn = (element: Element): boolean =>
    cellsOf(rowOf(element)!).findIndex((cell) => cell.contains(element)) === (target.row?.column ?? -1);
  const ofItsKind = (): Element[] => select(CSS.escape(target.tag)).filter(isInLayer);

  /** Of these, the ones in the row that has the most of the recorded row's keys. */
  function inRecordedRow(elements: Element[]): Element[] {
    const { keys, created, end } = target.row!;
    const rows = [...new Set(elements.flatMap((element) => rowOf(element) ?? []))].map((row) => {
      const texts = cellsOf(row).map((cell) => cellText(cell, textIn));
      return { row, texts, share: keys.filter((key) => texts.includes(key)).length / keys.length };
    });
    // Each replay makes another such row, and the one that it is about is the newest.
    const copies = created ? rows.filter(({ texts }) => texts.includes(created)) : [];
    const best = Math.max(SAME_PLACE, ...rows.map(({ share }) => share));
    const chosen = copies.length ? [newestOf(copies, end)] : rows.filter(({ share }) => share === best);
    return elements.filter((element) => chosen.some(({ row }) => row === rowOf(element)));
  }

  /** Applies each test that leaves something, until one element is left. */
  function narrow(elements: Element[], ...tests: ((element: Element) => unknown)[]): Element[] {
    return tests.reduce((left, test) => {
      const passing = left.length > 1 ? left.filter(test) : left;
      return passing.length ? passing : left;
    }, elements);
  }

  /** Of twins, the one beside the recorded text. Where that has changed or repeats, the place must agree. */
  function singleOut(named: Element[]): Element[] {
    const beside = named.filter((element) => inspector.nearbyTextOf(element) === target.nearbyText);
    if (beside.length) return beside.length === 1 ? beside : narrow(beside, hasClasses, isInPlace);
    const [best, next] = named
      .map((element) => ({ element, score: likeness(element) }))
      .sort((a, b) => b.score - a.score);
    const standsOut = best && best.score >= SAME_PLACE && best.score > (next?.score ?? 0);
    return standsOut && (!next || isInPlace(best.element)) ? [best.element] : [];
  }

  function hasClasses(element: Element): boolean {
    const lasting = (classes: Iterable<string>): string[] =>
      [...classes].filter((name) => !isStateClass(name));
    const [recorded, current] = [lasting(target.classes), lasting(stableClassesOf(element, () => true))];
    return recorded[0] === current[0];
  }

  return {
    isIdentified,
    isRowGone: () => !inRecordedRow(ofItsKind()).length,
    hasItsNeighbours: (element) => (likenessOf(target, inspector.nearbyTextOf(element)) ?? 0) >= SAME_PLACE,

    choose(namesakes, { byText, isLenient }) {
      const named = namesakes.filter(isInLayer);
      if (target.row) {
        const inRow = inRecordedRow(named);
        // A menu's item counts as a row only while its submenu is open.
        const isAnItem = named.length === 1 && !rowOf(named[0]!) && target.row.keys.includes(target.name!);
        if (isAnItem && target.isControl) return named;
        // Two fields of one row can read the same, and only the column says which is meant.
        return narrow(byText ? inRow.filter(isInColumn) : inRow, isInColumn, hasClasses, isInPlace);
      }
      const captioned = target.caption ? named.filter(hasCaption) : [];
      if (captioned.length) return narrow(captioned, hasClasses, isInPlace);
      if (target.caption && byText && ofItsKind().some(hasCaption)) return [];
      // Of a list's buttons only another row's may be left, unless the list itself is gone.
      const mayBeTwin =
        target.selector.includes(":nth-child(") &&
        !(isLenient && !select(target.selector.replaceAll(/:nth-child\(\d+\)/g, "")).length);
      const isAlone = named.length === 1 && (!mayBeTwin || (target.knowsRows && !byText));
      return isAlone ? named : singleOut(named);
    },

    occupants() {
      if (target.row) return narrow(inRecordedRow(ofItsKind()).filter(isInColumn), hasClasses, isInPlace);
      const captioned = target.caption ? ofItsKind().filter(hasCaption) : [];
      if (captioned.length) return narrow(captioned, hasClasses, isInPlace);
      return (inPlace.length ? inPlace : select(withoutClasses(target.selector))).filter(
        (element) =>
          tagOf(element) === target.tag &&
          isInLayer(element) &&
          (isIdentified || likeness(element) >= SAME_PLACE),
      );
    },
  };
}

/** A new row goes to the end at which the recorded one was. Elsewhere its number tells. */
function newestOf<Row extends { texts: string[] }>(rows: Row[], end?: "first" | "last"): Row {
  if (end) return rows.at(end === "first" ? 0 : -1)!;
  const byNumber = (a: Row, b: Row): number =>
    a.texts.join().localeCompare(b.texts.join(), "en", { numeric: true });
  return rows.toSorted(byNumber).at(-1)!;
}

export function withoutClasses(selector: string): string {
  const bare = selector.replace(/("(?:\\.|[^"])*")|(?<!\\)\.(?:\\[\da-f]+ ?|\\.|[^\s.:#[>])+/g, "$1");
  const isValid = orUndefined(() => document.createDocumentFragment().querySelector(bare)) === null;
  return isValid ? bare : ":not(*)";
}

/** Leaves out the element's own words, which every twin has beside it too. Undefined if no others were recorded. */
function likenessOf({ nearbyText, alternatives }: Target, current: string | null): number | undefined {
  const wordsIn = (text: string | null): string[] => text?.match(/[\p{L}\d]+/gu) ?? [];
  const own = new Set(
    alternatives.flatMap(({ by, value, name = "" }) => wordsIn(by === "role" ? name : value)),
  );
  const words = [...new Set(wordsIn(nearbyText))].filter((word) => !own.has(word));
  const others = new Set(wordsIn(current));
  return words.length ? words.filter((word) => others.has(word)).length / words.length : undefined;
}
