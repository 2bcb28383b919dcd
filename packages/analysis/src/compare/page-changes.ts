import type { ElementInfo, Region, Snapshot, SubjectSnapshot } from "@showtell/format";
import type { Difference } from "../differences/in-json";
import { compareLines } from "../differences/in-lines";
import type { RemarkView } from "../script/observations";
import type { SameText } from "../text/same-text";

/** Something that is not as it was in the baseline. */
export interface Change extends Difference {
  /** Such as `element`, `table`, `page` or `step 3`. */
  where: string;
  /** It is in a request that changes the server's data. */
  isWrite?: boolean;
}

interface PageChanges {
  /** In what the remark is about. Undefined when the recording holds too little of that to compare. */
  about?: Change[];
  /** Anywhere on the page. Undefined when the page was not recorded. */
  anywhere?: Change[];
}

/** These follow from the window, the scrollbars and the fonts, or from where the pointer and the focus are. */
const INCIDENTAL =
  /^(?:width|height|top|right|bottom|left|margin|grid-template-columns|transform|outline-style|cursor|pointer-events|font-family|m(?:in|ax)-height)$/;
const RESPONSIVE = /color$|^(?:background|border|box-shadow|opacity|text-decoration)/;
const MAX_RESTYLED = 4;

/** Compares the page at a remark, then and now. With no snapshot from then, only the remark's elements can be. */
export function comparePage(
  elements: ElementInfo[],
  then: Snapshot | undefined,
  isPinpointed: boolean,
  view: RemarkView,
  isSame: SameText,
): PageChanges {
  if (!then) return { about: isPinpointed ? compareElementsAlone(elements, view, isSame) : undefined };

  const anywhere = compareRegion(then.page, view.snapshot.page, isSame);
  const nearby = then.subjects.flatMap((subject) => {
    const now = view.snapshot.subjects.find(({ selector }) => selector === subject.selector);
    // If nothing on the page differs then it is still there, and we merely failed to find it.
    return now || anywhere.length || then.page.cut ? compareSubject(subject, now, view.remains, isSame) : [];
  });
  const about = isPinpointed && then.subjects.length ? nearby : [...nearby, ...anywhere];
  return { about: withoutRepeats(about), anywhere };
}

function compareElementsAlone(elements: ElementInfo[], view: RemarkView, isSame: SameText): Change[] {
  return elements.flatMap((then, index): Change[] => {
    const now = view.elements[index];
    if (!now) return [{ where: "element", property: "presence", before: "there", after: "gone" }];
    const texts = (["text", "nearby_text"] as const)
      .filter((key) => !isSame(then[key] ?? "", now[key] ?? ""))
      .map((key) => ({ where: key === "text" ? "element" : "section", before: then[key], after: now[key] }));
    return [
      ...texts.slice(0, 1).map((change) => ({ ...change, property: "text" })),
      ...compareStyles(then, now, true),
    ];
  });
}

function compareSubject(
  then: SubjectSnapshot,
  now: SubjectSnapshot | undefined,
  remains: Region[],
  isSame: SameText,
): Change[] {
  const regions = then.regions.flatMap((region): Change[] => {
    const current = (now?.regions ?? remains).find(({ kind }) => kind === region.kind);
    if (current) return compareRegion(region, current, isSame);
    const isTelling = !now && /^(?:element|dialog)$/.test(region.kind);
    return isTelling ? [{ where: region.kind, property: "presence", before: "there", after: "gone" }] : [];
  });
  if (!now) return regions;
  const isInSameState = then.hovered === now.hovered && then.focused === now.focused;
  return [...regions, ...compareStyles(then.element, now.element, isInSameState)];
}

function compareStyles(then: ElementInfo, now: ElementInfo, isInSameState: boolean): Change[] {
  const changes = Object.keys({ ...then.styles, ...now.styles })
    .filter((property) => !INCIDENTAL.test(property) && (isInSameState || !RESPONSIVE.test(property)))
    .map((property) => ({
      property,
      before: then.styles[property] ?? null,
      after: now.styles[property] ?? null,
    }))
    .filter(({ before, after }) => !isSameStyle(before, after));
  const resized = (["width", "height"] as const)
    .filter((side) => then.text === now.text && isFarFrom(then.box[side], now.box[side]))
    .map((side) => ({ property: side, before: `${then.box[side]}px`, after: `${now.box[side]}px` }));
  return [...changes, ...resized].map((change) => ({ where: "element", ...change }));
}

/** Browsers, and screens of two densities, round lengths differently. */
function isSameStyle(before: string | null, after: string | null): boolean {
  const rounded = (value: string | null): string | undefined =>
    value?.replace(/[\d.]+px/g, (length) => String(Math.round(parseFloat(length))));
  return rounded(before) === rounded(after);
}

/** Further than other fonts could account for. */
function isFarFrom(before: number, after: number): boolean {
  return Math.abs(before - after) > Math.max(12, 0.35 * before);
}

function compareRegion(then: Region, now: Region, isSame: SameText): Change[] {
  const where = then.kind;
  // The two may have been cut at different places.
  const length = then.cut || now.cut ? Math.min(then.lines.length, now.lines.length) - 1 : undefined;
  const { changes, isReordered } = compareLines(
    then.lines.slice(0, length),
    now.lines.slice(0, length),
    isSame,
  );
  const counted =
    then.count === now.count || then.count === undefined || now.count === undefined
      ? []
      : [{ where, property: "count", before: String(then.count), after: String(now.count) }];
  const firstMoved = then.lines.findIndex((line, index) => !isSame(line, now.lines[index] ?? ""));
  const texts = isReordered
    ? [{ where, property: "order", before: then.lines[firstMoved]!, after: now.lines[firstMoved]! }]
    : changes.map((change) => ({ where, property: "text", ...change }));
  return [...counted, ...texts, ...compareLooks(then, now).map((change) => ({ where, ...change }))];
}

/** The texts that both have, and that are now drawn in none of the ways in which they were. */
function compareLooks(then: Region, now: Region): Difference[] {
  const restyled = then.looks.flatMap(({ styles, texts }): Difference[] => {
    for (const text of texts) {
      const [before, after] = [then, now].map(({ looks }) =>
        looks.filter((look) => look.texts.includes(text)),
      );
      const differing = (a: typeof styles, b: typeof styles): string[] =>
        Object.keys({ ...a, ...b }).filter(
          (property) => !isSameStyle(a[property] ?? null, b[property] ?? null),
        );
      const isKept = after!.some((look) =>
        before!.some((other) => !differing(look.styles, other.styles).length),
      );
      if (!after![0] || isKept) continue;
      const current = after![0].styles;
      return differing(styles, current).map((property) => ({
        property: `${property} of "${text}"`,
        before: styles[property] ?? null,
        after: current[property] ?? null,
      }));
    }
    return [];
  });
  return restyled.slice(0, MAX_RESTYLED);
}

/** A row's change is also its table's, and the page's. */
function withoutRepeats(changes: Change[]): Change[] {
  const seen = new Set<string>();
  return changes.filter(({ property, before, after }) => {
    const key = JSON.stringify([property.split(" ")[0], before, after]);
    return !seen.has(key) && seen.add(key);
  });
}
