import { collapseSpace } from "@showtell/format";
import { LOOKAHEAD } from "@showtell/redact";
import { isElement, isVisible, matches, read, tagOf, WIDGET_TAG } from "../platform/dom";
import type { PrivateElements } from "../privacy/private-elements";

const MAX_NODES = 120;
const NO_TEXT = `script,style,template,textarea,select,${WIDGET_TAG}`;

/** What a person can read in these nodes, leaving out masked content. The work is bounded; the caller cuts. */
export function readableText(nodes: Iterable<Node>, privacy: PrivateElements, max: number): string {
  let text = "";
  let budget = MAX_NODES;

  function visit(node: Node, isMasked: PrivateElements["isMasked"]): void {
    if (node.nodeType === Node.TEXT_NODE) text += node.nodeValue!.slice(0, max + 2 * LOOKAHEAD);
    if (!isElement(node) || matches(node, NO_TEXT) || isMasked(node)) return;
    const { display } = getComputedStyle(node);
    if (display !== "contents" && !isVisible(node)) return;
    const gap = /^(?:inline|contents)$/.test(display) && tagOf(node) !== "br" ? "" : " ";
    text += gap;
    visitAll(renderedChildren(node), privacy.isMaskedItself);
    text += gap;
  }

  function visitAll(children: Iterable<Node>, isMasked: PrivateElements["isMasked"]): void {
    for (const child of children) {
      if (budget-- <= 0 || text.length > max + LOOKAHEAD) return;
      visit(child, isMasked);
    }
  }

  visitAll(nodes, privacy.isMasked);
  return collapseSpace(text);
}

/** Children as they are drawn: a host's shadow tree, and a slot's assigned nodes. */
export function renderedChildren(element: Element): Iterable<Node> {
  const assigned = tagOf(element) === "slot" ? (element as HTMLSlotElement).assignedNodes() : [];
  return assigned.length
    ? assigned
    : (read(element, "shadowRoot")?.childNodes ?? read(element, "childNodes"));
}
