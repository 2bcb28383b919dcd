import type { Box } from "@showtell/format";
import { grow, intersect, viewportBox } from "../platform/boxes";
import { boxOf, isVisible, matches, parentOf } from "../platform/dom";
import type { Pin, Subject } from "./remarks";

export type Point = [x: number, y: number];

/** How a subject is shown at this moment, on the page and in redrawn screenshots alike. */
interface Marks {
  boxes: Box[];
  strokes: Point[][];
  /** The centre of its pin. */
  pin: Point;
}

export const MARK_COLOR = "#6d3df5";
export const PIN_RADIUS = 11;
const OUTLINE_GAP = 2;

/** The pins that are in sight. Those that would cover each other stand in a row. */
export function placePins(pins: Pin[]): (Marks & { number: number })[] {
  const taken: Point[] = [];
  return pins.flatMap(({ number, subject }) => {
    const marks = marksOf(subject);
    if (!marks) return [];
    const { pin } = marks;
    while (taken.some(([x, y]) => Math.hypot(x - pin[0], y - pin[1]) < PIN_RADIUS)) pin[0] += 2 * PIN_RADIUS;
    taken.push(pin);
    return { number, ...marks };
  });
}

/** Undefined while the subject is gone, hidden or scrolled out of sight. */
export function marksOf(subject: Subject): Marks | undefined {
  const shown = subject.targets.map(({ element }) => shownBoxOf(element));
  const { region, strokes = [] } = follow(subject);
  const isFreehand = region !== undefined || strokes.length > 0;
  if (isFreehand && !shown[0]) return undefined;
  const outlines = shown.flatMap((box) => (box ? grow(box, OUTLINE_GAP) : []));
  const boxes = strokes.length ? [] : region ? [region] : outlines;
  const corner = strokes[0]?.[0] ?? (boxes[0] && [boxes[0].x, boxes[0].y]);
  if (!corner) return undefined;
  // Beside the corner rather than on it, so that it covers none of a small element.
  const gap = strokes.length ? 0 : PIN_RADIUS / 2;
  return { boxes, strokes, pin: [inView(corner[0] - gap, innerWidth), inView(corner[1] - gap, innerHeight)] };
}

/** The subject's box and strokes, moved as far as its first element has moved since they were made. */
export function follow({ targets: [anchor], region, strokes }: Subject): Pick<Subject, "region" | "strokes"> {
  if (!anchor || !(region ?? strokes)) return { region, strokes };
  const now = boxOf(anchor.element);
  const [dx, dy] = [now.x - anchor.info.box.x, now.y - anchor.info.box.y];
  return {
    region: region && { ...region, x: region.x + dx, y: region.y + dy },
    strokes: strokes?.map((stroke) => stroke.map(([x, y]) => [x + dx, y + dy])),
  };
}

/** The part of an element that the viewport, and the scrollers and frames around it, leave in sight. */
export function shownBoxOf(element: Element): Box | undefined {
  if (!element.isConnected || !element.ownerDocument.defaultView || !isVisible(element)) return undefined;
  let box = intersect(boxOf(element), viewportBox());
  let { position } = getComputedStyle(element);
  for (let parent = parentOf(element); box && parent; parent = parentOf(parent)) {
    const style = getComputedStyle(parent);
    const escapes = position === "fixed" || (position === "absolute" && style.position === "static");
    if (escapes && !matches(parent, "iframe")) continue;
    position = style.position;
    const clips = style.overflow !== "visible" && style.display !== "contents";
    if (clips && !matches(parent, "html,body")) box = intersect(box, boxOf(parent));
  }
  return box;
}

function inView(centre: number, size: number): number {
  return Math.max(PIN_RADIUS + 2, Math.min(centre, size - PIN_RADIUS - 2));
}
