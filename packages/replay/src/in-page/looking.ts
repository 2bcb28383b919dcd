import {
  FIELDS,
  findRegion,
  finishTransitions,
  measure,
  readLines,
  regionOf,
  takeSnapshot,
  type Reader,
  type Subject,
} from "@showtell/core/reading";
import { finish } from "@showtell/redact";
import type { InPage } from "../protocol";
import { findAgain, occupantOf, placeOf } from "./identity";
import { injected } from "./reader";

type Looking = Pick<
  InPage,
  "find" | "isReady" | "describe" | "read" | "readLines" | "survey" | "privateSelector" | "quote"
>;

const MAX_LINE = 300;

/** Finds elements, and reads the page. */
export function createLooking(reader: () => Reader, now: () => number): Looking {
  return {
    find(target, strictness) {
      const { element, why, twins } = findAgain(target, reader(), strictness);
      return { element, why, place: element && placeOf(element, twins) };
    },
    isReady(found) {
      const element = found as Element;
      const { x, y, width, height } = element.getBoundingClientRect();
      const hit = (element.getRootNode() as Document).elementFromPoint(x + width / 2, y + height / 2);
      const isCovered =
        hit && width > 1 && !element.contains(hit) && !hit.closest("label,a,button")?.contains(element);
      return !isCovered && !element.matches(':disabled,[aria-disabled="true"]');
    },
    describe: (element) => measure(element as Element, reader().inspector),
    read: (elements) =>
      elements.map((element) => regionOf({ kind: "element", element: element as Element }, reader())),
    readLines() {
      if (!document.body || injected()?.isOnDeniedRoute()) return undefined;
      const { privacy, redactor } = reader();
      const { lines } = finish(readLines(document.body, privacy));
      return [`Title: ${document.title}`, ...lines].map((line) => redactor.excerpt(line, MAX_LINE));
    },
    survey({ targets, regions }) {
      const reading = reader();
      finishTransitions();
      const found = targets.map((target) => findAgain(target, reading, "look"));
      const subjects = found.flatMap(({ element }, index): Subject[] =>
        element ? [[element, targets[index]!.key ?? targets[index]!.selector]] : [],
      );
      // The recorded row is skipped, since its selector would now find the row that took its place.
      const remains = regions.flatMap(({ kind, selector }) => {
        const element = !subjects.length && kind !== "element" && kind !== "row" && findRegion(selector);
        return element ? regionOf({ kind, element }, reading) : [];
      });
      const occupant = targets[0] && occupantOf(targets[0]);
      const isOther =
        occupant && (found[0]!.element ? !occupant.isAround && occupant.element !== found[0]!.element : true);
      return {
        snapshot: takeSnapshot(subjects, now() / 1000, reading),
        remains,
        inPlace: isOther
          ? {
              ...regionOf({ kind: "element", element: occupant.element }, reading),
              isAround: occupant.isAround,
            }
          : undefined,
        places: found.map(({ element, twins }) => (element ? placeOf(element, twins) : null)),
      };
    },
    privateSelector: () => reader().privacy.selector,
    quote(elements, text, max = 100) {
      const { privacy, redactor } = reader();
      const parts = (elements as Element[]).flatMap((element) => [
        element,
        ...element.querySelectorAll(`${privacy.selector},${FIELDS}`),
      ]);
      return parts.some(privacy.isMasked) ? undefined : redactor.excerpt(text, max);
    },
  };
}
