// A fix changes texts, so an element that its name cannot find is found by its key, component and position.
import type { Place, Strictness, Target } from "@showtell/analysis/replay";
import { findElement, isVisible, parentOf, type Finding, type Reader } from "@showtell/core/reading";
import { parseReadableStamp, STAMP_ATTRIBUTE } from "@showtell/format";

interface Fiber {
  key: string | null;
  return: Fiber | null;
}

/** How far above an element's place its surroundings still say something about it. */
const MAX_LEVELS_AROUND = 3;
const MAX_KEY_DEPTH = 12;

export function findAgain(target: Target, { inspector }: Reader, strictness: Strictness): Finding {
  const finding = findElement(target, inspector, strictness);
  const { place } = target;
  // Another element with the same name was found: the recorded one has been renamed or removed.
  const isTwin =
    finding.element &&
    place?.key &&
    (place.twins?.[1] ?? 0) > finding.twins.length &&
    keyOf(finding.element) !== place.key;
  const inPlace = isTwin && strictness === "look" ? follow(place) : undefined;
  if (inPlace?.element && !inPlace.levelsAbove && keyOf(inPlace.element) === place!.key)
    return { ...finding, element: inPlace.element };
  if (isStranger(finding, target)) return { twins: [], why: "it is not on the page" };
  if (finding.element || finding.isRowGone) return finding;
  const element = finding.twins.length > 1 ? chooseTwin(finding.twins, target) : renamed(target, strictness);
  return { ...finding, element };
}

/** Whether what was found has neither the name, the classes nor the component of the recorded element. */
function isStranger({ element, twins }: Finding, { place, classes }: Target): unknown {
  return (
    element &&
    !twins.length &&
    place?.component &&
    componentOf(element) !== place.component &&
    !classes.some((name) => element.classList.contains(name))
  );
}

/** Picks among elements with the same name, by the first test that exactly one of them passes. */
function chooseTwin(twins: Element[], { place, line, box }: Target): Element | undefined {
  const [index, of] = place?.twins ?? [];
  const tests: ((twin: Element) => unknown)[] = [
    (twin) => place?.key !== undefined && keyOf(twin) === place.key,
    (twin) => place?.component && componentOf(twin) === place.component,
    (twin) => of === twins.length && twin === twins[index!],
    (twin) => line && lineOf(twin) === line,
    (twin) =>
      !place && twin.contains(document.elementFromPoint(box.x + box.width / 2, box.y + box.height / 2)),
  ];
  return tests.map((test) => twins.filter(test)).find(({ length }) => length === 1)?.[0];
}

/** The element in the baseline's place, if it has as many siblings and comes from the same component. */
function renamed({ place, row, isControl }: Target, strictness: Strictness): Element | undefined {
  // "Mark unpaid" is where "Mark paid" was, and pressing it would undo what the person did.
  if (!place || row || strictness === "named" || (isControl && strictness === "act" && !place.component))
    return undefined;
  const { element, levelsAbove } = follow(place);
  if (!element || levelsAbove || !isVisible(element)) return undefined;
  const isSame =
    siblingsOf(element).length === place.path.at(-1)!.of && componentOf(element) === place.component;
  return isSame ? element : undefined;
}

/** What now stands where the element did, or else the nearest of what was around it. */
export function occupantOf({
  place,
  row,
  name,
  tag,
  box,
}: Target): { element: Element; isAround: boolean } | undefined {
  // Once a row is gone, its place holds another row's value. Only the cell that names the row is worth comparing.
  if (row && !row.keys.slice(0, 1).includes(name ?? "")) return undefined;
  if (place) {
    const { element, levelsAbove } = follow(place);
    return element && levelsAbove <= MAX_LEVELS_AROUND
      ? { element, isAround: levelsAbove > 0 || !row }
      : undefined;
  }
  const there = document.elementFromPoint(box.x + Math.min(4, box.width / 2), box.y + box.height / 2);
  const same = there?.closest(CSS.escape(tag));
  const around = there?.closest("tbody,ul,ol") ?? same ?? there;
  return row && same
    ? { element: same, isAround: false }
    : around
      ? { element: around, isAround: true }
      : undefined;
}

export function placeOf(element: Element, twins: Element[]): Place {
  const path: Place["path"] = [];
  for (let part: Element | null = element; part && part !== document.body; part = parentOf(part)) {
    const siblings = siblingsOf(part);
    path.unshift({ tag: part.localName, index: siblings.indexOf(part), of: siblings.length });
  }
  const index = twins.indexOf(element);
  return {
    path,
    component: componentOf(element),
    key: keyOf(element),
    twins: index < 0 ? undefined : [index, twins.length],
  };
}

function follow({ path }: Place): { element?: Element; levelsAbove: number } {
  let element: Element | undefined;
  for (const [depth, { tag, index }] of path.entries()) {
    const outer: Element = element ?? document.body;
    const child = [...(outer.shadowRoot ?? outer).children].filter(({ localName }) => localName === tag)[
      index
    ];
    if (!child) return { element, levelsAbove: path.length - depth };
    element = child;
  }
  return { element, levelsAbove: 0 };
}

function siblingsOf(element: Element): Element[] {
  return [...(element.parentNode?.children ?? [])].filter(({ localName }) => localName === element.localName);
}

function siteOf(element: Element): ReturnType<typeof parseReadableStamp> {
  return parseReadableStamp(element.closest(`[${STAMP_ATTRIBUTE}]`)?.getAttribute(STAMP_ATTRIBUTE) ?? "");
}

/** The element's file, component and tag. The line is left out, since any edit above it moves it. */
function componentOf(element: Element): string | undefined {
  const site = siteOf(element);
  return site && `${site.file} ${site.component ?? ""} ${site.tag ?? ""}`;
}

function lineOf(element: Element): string | undefined {
  const site = siteOf(element);
  return site && `${site.file}:${site.line}`;
}

/** The nearest key that React or Vue has for it, as a hash: a key is the app's data, and may be private. */
function keyOf(element: Element): string | undefined {
  const property = Object.keys(element).find((name) => name.startsWith("__reactFiber$"));
  let fiber = property ? (Reflect.get(element, property) as Fiber | null) : null;
  let part: Element | null = element;
  for (let depth = 0; depth < MAX_KEY_DEPTH; depth++) {
    const key: unknown = fiber?.key ?? Reflect.get(Object(part), "__vnode")?.key;
    if (key !== undefined && key !== null)
      return String(
        [...String(key)].reduce((hash, character) => (31 * hash + character.codePointAt(0)!) % 65_521, 0),
      );
    [fiber, part] = [fiber?.return ?? null, part && parentOf(part)];
  }
  return undefined;
}
