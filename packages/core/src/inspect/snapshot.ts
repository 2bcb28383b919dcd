import type { Region, Snapshot, SubjectSnapshot } from "@showtell/format";
import type { Redactor } from "@showtell/redact";
import { boxOf, isVisible, matches } from "../platform/dom";
import type { PrivateElements } from "../privacy/private-elements";
import type { Inspector } from "./inspector";
import { outlineOf } from "./outline";
import { areasAround, countRows, firstTable, type Area } from "./regions";

export interface Reader {
  inspector: Inspector;
  privacy: PrivateElements;
  redactor: Redactor;
}

/** An element, and the selector by which its remark knows it. */
export type Subject = [element: Element, selector: string];

const MAX_SUBJECTS = 3;
const MAX_URL = 2000;

/** The page as it stands, and the surroundings of those of these elements that are still on it. */
export function takeSnapshot(subjects: Subject[], t: number, reader: Reader): Snapshot {
  const table = firstTable();
  return {
    t,
    url: reader.redactor.excerpt(location.href, MAX_URL),
    page: { ...regionOf({ kind: "page", element: document.body }, reader), count: table && countRows(table) },
    subjects: subjects
      .slice(0, MAX_SUBJECTS)
      .filter(([element]) => element.isConnected && isVisible(element))
      .map((subject) => describeSubject(subject, reader)),
  };
}

export function regionOf(area: Area, { inspector, privacy, redactor }: Reader): Region {
  return {
    kind: area.kind,
    selector: inspector.selectorOf(area.element),
    box: boxOf(area.element),
    ...outlineOf(area.element, privacy, redactor),
    count: countRows(area),
  };
}

function describeSubject([element, selector]: Subject, reader: Reader): SubjectSnapshot {
  return {
    selector,
    element: reader.inspector.inspect(element).info,
    hovered: matches(element, ":hover") || undefined,
    focused: matches(element, ":focus-within") || undefined,
    regions: areasAround(element).map((area) => regionOf(area, reader)),
  };
}
