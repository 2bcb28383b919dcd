import { isTag, matches, read, WIDGET_TAG, parentOf } from "@showtell/core/platform";
import { childrenOf, hasArea } from "./hit";

/** Where each arrow key leads from an element. */
export const WALKS: Record<string, ((from: Element) => Element | undefined) | undefined> = {
  ArrowUp: enclosing,
  ArrowDown: (from) => childrenOf(from)[0],
  ArrowLeft: (from) => beside(from, -1),
  ArrowRight: (from) => beside(from, 1),
};

export function enclosing(element: Element): Element | undefined {
  const parent = parentOf(element);
  if (!parent || parent === document.documentElement) return undefined;
  return hasArea(parent) && !matches(parent, "html") ? parent : enclosing(parent);
}

/** The next or previous sibling, or failing that the nearest ancestor's. */
function beside(element: Element, step: number): Element | undefined {
  const parent = enclosing(element);
  if (!parent) return undefined;
  const siblings = childrenOf(parent);
  return siblings[siblings.indexOf(element) + step] ?? beside(parent, step);
}

/** The element of the app that has the focus. */
export function focusedElement(root: DocumentOrShadowRoot = document): Element | undefined {
  const active = root.activeElement;
  if (!active || matches(active, `body,${WIDGET_TAG}`)) return undefined;
  const inner = isTag(active, "iframe") ? active.contentDocument : read(active, "shadowRoot");
  return (inner ? focusedElement(inner) : undefined) ?? active;
}
