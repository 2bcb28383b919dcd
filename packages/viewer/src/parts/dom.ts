export type Child = Node | string | false | null | undefined;
type Attributes = Record<string, string | number | boolean | undefined | ((event: never) => void)>;

/** Builds an element. Children are nodes or text, and never markup. `onclick` and its like are listeners. */
export function h<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  attributes: Attributes = {},
  ...children: Child[]
): HTMLElementTagNameMap[Tag] {
  const element = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) {
    if (typeof value === "function") element.addEventListener(name.slice(2), value as EventListener);
    else if (value !== undefined && value !== false)
      element.setAttribute(name, value === true ? "" : String(value));
  }
  fill(element, ...children);
  return element;
}

export function fill(element: Element, ...children: Child[]): void {
  element.replaceChildren(...children.filter((child): child is Node | string => Boolean(child)));
}

/** Through the CSSOM, since the page's CSP forbids style attributes. */
export function styled<Styled extends HTMLElement>(element: Styled, styles: Record<string, string>): Styled {
  for (const [name, value] of Object.entries(styles)) element.style.setProperty(name, value);
  return element;
}

const ICONS = {
  play: "M5 3.2v9.6L13 8z",
  pause: "M5.5 3.5v9M10.5 3.5v9",
  sound: "M2.5 6v4h2.5l3.5 3V3L5 6zM11 5.5a3.5 3.5 0 0 1 0 5",
  muted: "M2.5 6v4h2.5l3.5 3V3L5 6zM11 6.5l3 3M14 6.5l-3 3",
  code: "M5.5 4.5 2 8l3.5 3.5M10.5 4.5 14 8l-3.5 3.5",
  keys: "M2 4h12v8H2zM5.5 9.5h5M5 6.5h.01M8 6.5h.01M11 6.5h.01",
  folder: "M2 3.5h4l1.5 2H14v7H2z",
};

export function icon(name: keyof typeof ICONS): SVGElement {
  const [svg, path] = ["svg", "path"].map((tag) =>
    document.createElementNS("http://www.w3.org/2000/svg", tag),
  ) as [SVGElement, SVGElement];
  svg.setAttribute("viewBox", "0 0 16 16");
  svg.setAttribute("aria-hidden", "true");
  path.setAttribute("d", ICONS[name]);
  svg.append(path);
  return svg;
}

/** A modal that leaves the page when it closes. */
export function showDialog(title: string, ...children: Child[]): HTMLDialogElement {
  const dialog: HTMLDialogElement = h(
    "dialog",
    { "aria-label": title, onclose: () => dialog.remove() },
    h("h2", {}, title),
    h("form", { method: "dialog" }, ...children, h("button", { class: "primary" }, "Done")),
  );
  document.body.append(dialog);
  dialog.showModal();
  return dialog;
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
