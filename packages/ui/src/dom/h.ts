type Handler = (event: never) => void;
type Child = Node | string | false | null | undefined;
type Attributes = Record<string, string | number | boolean | undefined | Handler>;

/** Handlers are kept here rather than on the nodes, because the shield stops events before they arrive. */
export const handlers = new WeakMap<EventTarget, Record<string, Handler>>();

/** Builds an element. Children are nodes or text, and never markup. `onclick` and its like are handlers. */
export function h<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  attributes: Attributes = {},
  ...children: Child[]
): HTMLElementTagNameMap[Tag] {
  const element = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) {
    if (typeof value === "function")
      handlers.set(element, { ...handlers.get(element), [name.slice(2)]: value });
    else if (value !== undefined && value !== false)
      element.setAttribute(name, value === true ? "" : String(value));
  }
  element.append(...children.filter((child): child is Node | string => Boolean(child)));
  return element;
}

/** Leaves the node alone if it already says this, so that screen readers do not repeat it. */
export function setText(node: Node, text: string): void {
  if (node.textContent !== text) node.textContent = text;
}
