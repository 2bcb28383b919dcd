import { boxOf, containerOf, frameOffset, isElement, rootOf } from "@showtell/core/platform";
import type { Point } from "@showtell/core/pointing";
import type { Remarks } from "@showtell/core/recording";
import type { Box } from "./area";
import { innermostAt } from "./hit";

export type Caret = [node: Node, offset: number];

const MAX_SELECTION = 500;
const MAX_PASSAGE = 5000;
const MAX_NODES = 200;

/** The place in a text that is nearest to this point. The input layer must be letting the pointer through. */
export function caretAt(point: Point): Caret | undefined {
  const element = innermostAt(point);
  if (!element) return undefined;
  const [page, root, offset] = [element.ownerDocument, rootOf(element), frameOffset(element)];
  const [x, y] = [point[0] - offset.x, point[1] - offset.y];
  const shadowRoots = root === page ? [] : [root as ShadowRoot];
  const position = page.caretPositionFromPoint?.(x, y, { shadowRoots });
  const range = position ? undefined : page.caretRangeFromPoint?.(x, y);
  const node = position?.offsetNode ?? range?.startContainer;
  return node?.nodeType === Node.TEXT_NODE ? [node, position?.offset ?? range!.startOffset] : undefined;
}

/** A range of our own, so that the app hears of no change to its selection. */
export function rangeBetween(from: Caret, to: Caret): Range | undefined {
  if (rootOf(from[0]) !== rootOf(to[0])) return undefined;
  const range = from[0].ownerDocument!.createRange();
  range.setStart(...from);
  if (range.comparePoint(...to) < 0) range.setStart(...to);
  else range.setEnd(...to);
  return range;
}

export function holderOf({ commonAncestorContainer }: Range): Element {
  return isElement(commonAncestorContainer)
    ? commonAncestorContainer
    : elementAround(commonAncestorContainer);
}

export function linesOf(range: Range): Box[] {
  return partsOf(range).flatMap((part) =>
    [...part.getClientRects()].map((rect) => boxOf(holderOf(part), rect)),
  );
}

/**
 * Half a secret is not recognised as one, so a word is kept only if it is in the redacted text of its element.
 * That text also leaves out whatever is private or hidden.
 */
export function textOf(range: Range, { inspector }: Remarks): string {
  let previous: Element | undefined;
  const pieces = partsOf(range).map((part) => {
    const holder = holderOf(part);
    const block = blockAround(holder);
    const gap = block === previous ? "" : " ";
    previous = block;
    const passages = [...new Set([holder, block])].map((one) => inspector.textOf(one, MAX_PASSAGE));
    const isSafe = (word: string): boolean => passages.every((passage) => passage.includes(word));
    return gap + String(part).replace(/\S+/g, (word) => (isSafe(word) ? word : "…"));
  });
  const text = pieces.join("").replace(/…(?:\s*…)+/g, "…");
  return text.replace(/\s+/g, " ").trim().slice(0, MAX_SELECTION).toWellFormed();
}

/** One range for each text node that is drawn. */
function partsOf(range: Range): Range[] {
  const parts: Range[] = [];
  const walker = document.createTreeWalker(range.commonAncestorContainer, NodeFilter.SHOW_TEXT);
  walker.currentNode = range.startContainer;
  for (
    let node: Node | null = walker.currentNode;
    node && parts.length < MAX_NODES;
    node = walker.nextNode()
  ) {
    if (range.comparePoint(node, 0) > 0) break;
    if (node.nodeType !== Node.TEXT_NODE || !range.intersectsNode(node)) continue;
    const part = range.cloneRange();
    if (node !== range.startContainer) part.setStart(node, 0);
    if (node !== range.endContainer) part.setEnd(node, node.nodeValue!.length);
    if (part.getClientRects().length) parts.push(part);
  }
  return parts;
}

function elementAround(node: Node): Element {
  return node.parentElement ?? containerOf(rootOf(node)) ?? document.body;
}

function blockAround(element: Element): Element {
  const isInline = getComputedStyle(element).display === "inline";
  return isInline && element.parentElement ? blockAround(element.parentElement) : element;
}
