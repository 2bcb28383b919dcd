import type { Box } from "@showtell/format";

export const WIDGET_TAG = "showtell-widget";

export type Root = Document | ShadowRoot;
export type PageWindow = Window & typeof globalThis;

/**
 * Reads through the prototype, since a form field named `id` or `children` hides the form's own property.
 * https://developer.mozilla.org/docs/Web/API/HTMLFormElement
 */
export function read<Name extends keyof Element>(element: Element, name: Name): Element[Name] {
  return Reflect.get(Element.prototype, name, element) as Element[Name];
}

export function attribute(element: Element, name: string): string | null {
  return Element.prototype.getAttribute.call(element, name);
}

export function matches(element: Element, selector: string): boolean {
  return Element.prototype.matches.call(element, selector);
}

export function tagOf(element: Element): string {
  return read(element, "localName");
}

/** Unlike `instanceof`, this holds across frames. */
export function isElement(value: unknown): value is Element {
  try {
    return Reflect.get(Node.prototype, "nodeType", value) === Node.ELEMENT_NODE;
  } catch {
    return false;
  }
}

export function isTag<Tag extends keyof HTMLElementTagNameMap>(
  element: Element,
  tag: Tag,
): element is HTMLElementTagNameMap[Tag] {
  return tagOf(element) === tag;
}

export function rootOf(node: Node): Root {
  return Node.prototype.getRootNode.call(node) as Root;
}

/** The shadow host or frame element that contains this root. */
export function containerOf(root: Root): Element | null {
  if (root.nodeType === Node.DOCUMENT_FRAGMENT_NODE) return (root as ShadowRoot).host ?? null;
  return root === document ? null : ((root as Document).defaultView?.frameElement ?? null);
}

/** `closest`, continuing out of shadow roots and frames. */
export function closestAcross(start: Element, selector: string): Element | null {
  for (let element: Element | null = start; element; element = containerOf(rootOf(element))) {
    const match = Element.prototype.closest.call(element, selector);
    if (match) return match;
  }
  return null;
}

/** The innermost element that an event reached, unless it belongs to our own widget. */
export function targetOf(event: Event): Element | undefined {
  const [target] = event.composedPath();
  return isElement(target) && !closestAcross(target, WIDGET_TAG) ? target : undefined;
}

/** Where the viewport that holds this node lies in the top window's. */
export function frameOffset(node: Node): { x: number; y: number } {
  const frame = node.ownerDocument && containerOf(node.ownerDocument);
  if (!frame) return { x: 0, y: 0 };
  const { x, y } = boxOf(frame);
  return { x: x + frame.clientLeft, y: y + frame.clientTop };
}

export function boxOf(element: Element, rect = Element.prototype.getBoundingClientRect.call(element)): Box {
  const offset = frameOffset(element);
  return {
    x: Math.round(rect.x + offset.x),
    y: Math.round(rect.y + offset.y),
    width: Math.round(rect.width),
    height: Math.round(rect.height),
  };
}

export function isVisible(element: Element): boolean {
  return element.checkVisibility?.({ visibilityProperty: true }) ?? element.getClientRects().length > 0;
}

/**
 * A constructed stylesheet needs no CSP allowance, and adds no node for the app to trip over.
 * https://developer.mozilla.org/docs/Web/API/Document/adoptedStyleSheets
 */
export function adoptStyles(root: Root, css: string, nonce?: string): () => void {
  const owner = root.ownerDocument ?? root;
  if (!root.adoptedStyleSheets) {
    const style = Object.assign(owner.createElement("style"), { nonce, textContent: css });
    (root === owner ? owner.head : root).append(style);
    return () => style.remove();
  }
  const sheet = new (owner.defaultView ?? window).CSSStyleSheet();
  sheet.replaceSync(css);
  root.adoptedStyleSheets = [...root.adoptedStyleSheets, sheet];
  return () => {
    root.adoptedStyleSheets = root.adoptedStyleSheets.filter((other) => other !== sheet);
  };
}

/** The page that is shown, without its query or a fragment that only scrolls. */
export function currentRoute(): string {
  return location.pathname + (/^#!?\/[^?]*/.exec(location.hash)?.[0] ?? "");
}

/** The parent as it is drawn: through slots, and out of shadow roots and frames. */
export function parentOf(element: Element): Element | null {
  return read(element, "assignedSlot") ?? read(element, "parentElement") ?? containerOf(rootOf(element));
}
