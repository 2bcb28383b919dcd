import type { ElementInfo } from "@showtell/format";
import { closestAcross, read, rootOf, tagOf, WIDGET_TAG } from "../../platform/dom";
import { lineageOf } from "./tree";

/** Letters overhang their box by this much with nothing wrong. */
const SLACK_PX = 2;
const MAX_TEXTS = 20;

/**
 * Whether some of an element's text is cut off by a box that cannot be scrolled, or lies under another element.
 * `nameClipper` is given that box.
 */
export function obscuredText(element: Element, nameClipper = nameOf): ElementInfo["obscured"] {
  const walker = element.ownerDocument.createTreeWalker(element, NodeFilter.SHOW_TEXT);
  for (let count = 0, text; count < MAX_TEXTS && (text = walker.nextNode()); count++) {
    const range = element.ownerDocument.createRange();
    range.selectNodeContents(text);
    const box = range.getBoundingClientRect();
    const holder = text.parentElement!;
    // Text for screen readers alone is clipped on purpose.
    if (!text.nodeValue!.trim() || !box.width || read(holder, "clientWidth") === 1) continue;
    const clipper = clipperOf(holder, box);
    if (clipper) return { how: "clipped", by: nameClipper(clipper) };
    const cover = coverOf(holder, range.getClientRects()[0]!);
    if (cover) return { how: "covered", by: nameOf(cover) };
  }
  return undefined;
}

function clipperOf(holder: Element, text: DOMRect): Element | undefined {
  for (const ancestor of lineageOf(holder).slice(0, -2)) {
    const { overflowX, overflowY, position } = getComputedStyle(ancestor);
    const box = Element.prototype.getBoundingClientRect.call(ancestor);
    const isWider = text.left < box.left - SLACK_PX || text.right > box.right + SLACK_PX;
    const isTaller = text.top < box.top - 2 * SLACK_PX || text.bottom > box.bottom + 2 * SLACK_PX;
    if ((isWider && /hidden|clip/.test(overflowX)) || (isTaller && /hidden|clip/.test(overflowY)))
      return ancestor;
    if (position === "fixed" || position === "absolute" || /auto|scroll/.test(overflowX + overflowY)) break;
  }
  return undefined;
}

function coverOf(holder: Element, { left, top, width, height }: DOMRect): Element | undefined {
  for (const share of [0.1, 0.5, 0.9]) {
    const stack = rootOf(holder).elementsFromPoint(left + share * width, top + height / 2);
    const above = stack.slice(0, Math.max(0, stack.indexOf(holder)));
    const cover = above.find(
      (other) => !holder.contains(other) && !closestAcross(other, WIDGET_TAG) && paints(other),
    );
    if (cover) return cover;
  }
  return undefined;
}

function paints(element: Element): boolean {
  const { backgroundColor, backgroundImage, opacity } = getComputedStyle(element);
  const isFilled = backgroundColor !== "rgba(0, 0, 0, 0)" || backgroundImage !== "none";
  return opacity !== "0" && (isFilled || /^(?:img|svg|canvas|video)$/.test(tagOf(element)));
}

export function nameOf(element: Element): string {
  return [tagOf(element), ...[...read(element, "classList")].slice(0, 2)].join(".");
}
