import {
  boxOf,
  closestAcross,
  frameOffset,
  isElement,
  isTag,
  isVisible,
  matches,
  read,
  rootOf,
  tagOf,
  WIDGET_TAG,
  type Root,
} from "@showtell/core/platform";
import { renderedChildren, type Point } from "@showtell/core/pointing";

const PAINTED_BY_NATURE = "img,svg,canvas,video,iframe,embed,object,input,textarea,select,button";
/** Bounds the search of a page that has turned pointer events off everywhere, as it does behind a menu. */
const MAX_VISITS = 2000;

/** What a person who points here means: the button rather than its caption, the icon rather than its path. */
export function elementAt(point: Point): Element | undefined {
  const hit = innermostAt(point);
  return hit && (closestAcross(hit, "button") ?? closestAcross(hit, "svg") ?? hit);
}

/** The innermost element that is seen at this point, in open shadow roots and same-origin frames too. */
export function innermostAt(point: Point, root: Root = document): Element | undefined {
  const offset = frameOffset(root.firstElementChild ?? root);
  const hit = root
    .elementsFromPoint(point[0] - offset.x, point[1] - offset.y)
    .find((element) => rootOf(element) === root && tagOf(element) !== WIDGET_TAG && !isVeil(element));
  if (!hit) return undefined;
  const seen = untouchableIn(hit, point, { visits: 0 }) ?? hit;
  const inner = isTag(seen, "iframe") ? seen.contentDocument : read(seen, "shadowRoot");
  return (inner && innermostAt(point, inner)) ?? seen;
}

/** Child elements as they are drawn, looking into frames and through wrappers that have no box. */
export function childrenOf(element: Element): Element[] {
  const body = isTag(element, "iframe") && element.contentDocument?.body;
  return [...(body ? [body] : renderedChildren(element))].filter(isElement).flatMap((child) => {
    if (tagOf(child) === WIDGET_TAG) return [];
    if (getComputedStyle(child).display === "contents") return childrenOf(child);
    if (!isVisible(child)) return [];
    return hasArea(child) ? child : childrenOf(child);
  });
}

export function hasArea(element: Element): boolean {
  const { width, height } = boxOf(element);
  return width > 1 && height > 1;
}

export function hasOwnText(element: Element): boolean {
  return [...renderedChildren(element)].some(
    (node) => node.nodeType === Node.TEXT_NODE && node.nodeValue!.trim(),
  );
}

/** The browser's hit test passes over whatever has `pointer-events: none`, so that is found by its box. */
function untouchableIn(parent: Element, point: Point, work: { visits: number }): Element | undefined {
  if (matches(parent, "svg,iframe")) return undefined;
  for (const child of [...renderedChildren(parent)].filter(isElement).reverse()) {
    if (work.visits++ > MAX_VISITS) break;
    const { pointerEvents, opacity } = getComputedStyle(child);
    if (pointerEvents !== "none" || opacity === "0" || tagOf(child) === WIDGET_TAG) continue;
    const isUnder = covers(child, point);
    const inner = (isUnder || !hasArea(child)) && untouchableIn(child, point, work);
    if (inner) return inner;
    if (isUnder && isVisible(child) && isPainted(child)) return child;
  }
  return undefined;
}

function covers(element: Element, [left, top]: Point): boolean {
  const { x, y, width, height } = boxOf(element);
  return left >= x && left < x + width && top >= y && top < y + height;
}

/** An empty, invisible layer, such as the one that catches presses outside a menu. */
function isVeil(element: Element): boolean {
  const isLayer = /^(?:fixed|absolute)$/.test(getComputedStyle(element).position);
  return isLayer && !isPainted(element) && !childrenOf(element).length;
}

function isPainted(element: Element): boolean {
  const { backgroundColor, backgroundImage, borderTopWidth } = getComputedStyle(element);
  return (
    matches(element, PAINTED_BY_NATURE) ||
    backgroundColor !== "rgba(0, 0, 0, 0)" ||
    backgroundImage !== "none" ||
    parseFloat(borderTopWidth) > 0 ||
    hasOwnText(element)
  );
}
