import { containerOf, read, rootOf, type Root } from "../../platform/dom";

/** The element and those that it inherits from, nearest first: through slots and shadow hosts, within its frame. */
export function lineageOf(start: Element): Element[] {
  const lineage: Element[] = [];
  for (let element: Element | null = start; element;) {
    lineage.push(element);
    element = read(element, "assignedSlot") ?? read(element, "parentElement") ?? hostOf(rootOf(element));
  }
  return lineage;
}

export function hostOf(root: Root): Element | null {
  return root.nodeType === Node.DOCUMENT_FRAGMENT_NODE ? containerOf(root) : null;
}

/** How many shadow roots deep this one is. */
export function depthOf(root: Root): number {
  const host = hostOf(root);
  return host ? depthOf(rootOf(host)) + 1 : 0;
}

export function fontSizeOf(element: Element): number {
  return parseFloat(getComputedStyle(element).fontSize);
}
