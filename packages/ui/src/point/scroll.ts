import { matches } from "@showtell/core/platform";
import { parentOf } from "@showtell/core/platform";
import type { Point } from "@showtell/core/pointing";
import { innermostAt } from "./hit";

/** Scrolls what the browser would have, had the input layer not been in the way. */
export function scrollAt(point: Point, left: number, top: number): void {
  scrollAround(innermostAt(point) ?? document.documentElement, left, top);
}

/** Scrolls the nearest box that can go that way, from this element outwards. */
export function scrollAround(start: Element, left: number, top: number): void {
  for (let element: Element | null = start; element; element = parentOf(element)) {
    const isPage = matches(element, "html");
    const scroller = (isPage && element.ownerDocument.scrollingElement) || element;
    const allows = (axis: "overflowX" | "overflowY"): boolean =>
      isPage ? !isLocked(scroller.ownerDocument, axis) : /auto|scroll/.test(getComputedStyle(scroller)[axis]);
    const { scrollLeft, scrollTop } = scroller;
    scroller.scrollBy({
      left: allows("overflowX") ? left : 0,
      top: allows("overflowY") ? top : 0,
      behavior: "instant",
    });
    if (scroller.scrollLeft !== scrollLeft || scroller.scrollTop !== scrollTop) return;
  }
}

/** The viewport takes its overflow from the root, or from the body where the root sets none. */
function isLocked({ documentElement, body }: Document, axis: "overflowX" | "overflowY"): boolean {
  const own = getComputedStyle(documentElement)[axis];
  return /hidden|clip/.test(own === "visible" && body ? getComputedStyle(body)[axis] : own);
}
