import { boxOf } from "@showtell/core/platform";
import { grow, intersect, type Point } from "@showtell/core/pointing";
import type { Subject } from "@showtell/core/recording";
import { elementAt, hasOwnText } from "./hit";
import { enclosing } from "./walk";

export type Box = NonNullable<Subject["region"]>;

export const MAX_MARKED = 5;
const GRID = 8;
/** An element is marked when this much of it lies in the area. */
const MIN_SHARE = 0.6;
/** How far from its text an underline may be. */
const REACH = 16;

export function boundsOf(points: Point[]): Box {
  const [xs, ys] = [points.map(([x]) => x), points.map(([, y]) => y)];
  const [x, y] = [Math.min(...xs), Math.min(...ys)];
  return { x, y, width: Math.max(...xs) - x, height: Math.max(...ys) - y };
}

/** The outermost elements that lie in the area, largest first; or else the one that holds it. */
export function elementsIn(area: Box): Element[] {
  const isInside = (box: Box): boolean => sizeOf(intersect(box, area)) > MIN_SHARE * sizeOf(box);
  const found = new Set<Element>();
  for (let element of new Set(gridOver(area).flatMap((point) => elementAt(point) ?? []))) {
    if (!isInside(inkOf(element))) continue;
    for (let parent; (parent = enclosing(element)) && isInside(boxOf(parent));) element = parent;
    found.add(element);
  }
  const outermost = [...found].filter(
    (one) => ![...found].some((other) => other !== one && other.contains(one)),
  );
  if (!outermost.length)
    return [elementAt([area.x + area.width / 2, area.y + area.height / 2]) ?? document.body];
  return outermost.sort((a, b) => sizeOf(inkOf(b)) - sizeOf(inkOf(a))).slice(0, MAX_MARKED);
}

/** A flat stroke underlines, a loop encloses, and any other line points at where it ends. */
export function elementsMarkedBy(stroke: Point[]): Element[] {
  const bounds = boundsOf(stroke);
  const [first, last] = [stroke[0]!, stroke.at(-1)!];
  if (bounds.height < REACH)
    return elementsIn({ ...bounds, y: bounds.y - 1.5 * REACH, height: bounds.height + 2 * REACH });
  const gap = Math.hypot(last[0] - first[0], last[1] - first[1]);
  const isLoop = gap < Math.hypot(bounds.width, bounds.height) / 2;
  return elementsIn(isLoop ? bounds : grow(boundsOf([last]), REACH));
}

/** A heading's box spans the page, but a person marks only its words. */
function inkOf(element: Element): Box {
  if (!hasOwnText(element)) return boxOf(element);
  const range = element.ownerDocument.createRange();
  range.selectNodeContents(element);
  return boxOf(element, range.getBoundingClientRect());
}

function gridOver({ x, y, width, height }: Box): Point[] {
  return Array.from({ length: GRID ** 2 }, (_, cell) => [
    x + (((cell % GRID) + 0.5) * width) / GRID,
    y + ((Math.floor(cell / GRID) + 0.5) * height) / GRID,
  ]);
}

function sizeOf(box?: Box): number {
  return box ? box.width * box.height : 0;
}
