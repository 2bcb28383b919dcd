import { cloneNode } from "html-to-image/es/clone-node.js";
import type { PageContext } from "../../context/context";
import { renderedChildren } from "../../inspect/text";
import { isElement, isTag, matches, tagOf } from "../../platform/dom";
import { FIELDS } from "../../privacy/private-elements";
import { HIDDEN_COLOR } from "../frame";
import { holdsSecret, passageOf, showsSecretValue } from "../shown-secrets";

export type CopyContext = Pick<PageContext, "changes" | "privacy" | "redactor">;

/** Copying takes about a millisecond for each, and cannot be done in slices. */
const MAX_ELEMENTS = 120;
/** The library would request a poster, copy a frame's document, or lose a chart's styles. A custom element would be constructed again. */
const UNCOPIABLE = /^(?:video|audio|canvas|iframe|object|embed|use|image|foreignObject|slot)$|-/;
const SHAPE_STYLES = ["fill", "fill-opacity", "stroke", "stroke-width", "opacity", "font", "display"];

/**
 * A copy that carries its own styles, with nothing private in it. Undefined where the painter would do better.
 * Only html-to-image's copying is used, since its other steps make requests that the app would see.
 */
export async function maskedCopy(element: Element, context: CopyContext): Promise<HTMLElement | undefined> {
  const all = [element, ...element.querySelectorAll("*")];
  if (all.length > MAX_ELEMENTS || !all.every(isCopiable) || isHidden(element, context)) return undefined;
  const revision = context.changes.revision();
  const copy = await cloneNode(element as HTMLElement, {}, true);
  // The copy is masked by its likeness to the page, which must therefore have stood still.
  if (!copy || revision !== context.changes.revision()) return undefined;
  mask(element, copy, context);
  return copy;
}

function isCopiable(element: Element): boolean {
  return !UNCOPIABLE.test(tagOf(element)) && !element.shadowRoot && !element.scrollTop && !element.scrollLeft;
}

function isHidden(element: Element, context: CopyContext): boolean {
  const generated = ["::before", "::after"].map((part) => getComputedStyle(element, part).content);
  const shown = [...generated, element.getAttribute("placeholder"), element.getAttribute("alt")].join(" ");
  return (
    context.privacy.inRegion(element) ||
    (matches(element, FIELDS) && showsSecretValue(element, context)) ||
    holdsSecret(shown, context.redactor)
  );
}

function mask(original: Element, copy: Element, context: CopyContext): void {
  const copies = [...copy.childNodes];
  // The library writes a text area's value as markup, and ticks no box.
  if (isTag(original, "textarea")) return copy.replaceChildren(original.value);
  if (isTag(original, "input")) copy.toggleAttribute("checked", original.checked);
  if (isTag(original, "option")) copy.toggleAttribute("selected", original.selected);
  if (isTag(original, "img")) copy.setAttribute("src", toDataUrl(original));
  if (original instanceof SVGElement && original.ownerSVGElement) {
    const style = getComputedStyle(original);
    for (const name of SHAPE_STYLES)
      (copy as SVGElement).style.setProperty(name, style.getPropertyValue(name));
  }
  for (const name of ["srcset", "loading"]) copy.removeAttribute(name);

  for (const [index, node] of [...renderedChildren(original)].entries()) {
    const twin = copies[index]!;
    if (twin.nodeName !== node.nodeName) throw new Error("the copy is unlike the page");
    if (isElement(node)) {
      if (isHidden(node, context)) twin.replaceWith(blockFor(node, twin as HTMLElement));
      else mask(node, twin as Element, context);
    } else if (node.nodeType !== Node.TEXT_NODE) twin.remove();
    else if (holdsSecret(passageOf(node as Text), context.redactor)) twin.replaceWith(blockFor(node));
  }
}

/** Takes the place, and the room, of what is hidden. */
function blockFor(node: Node, twin?: HTMLElement): HTMLElement {
  const range = new Range();
  range.selectNode(node);
  const { width, height } = (isElement(node) ? node : range).getBoundingClientRect();
  const block = document.createElement("span");
  const { display = "inline", position, inset, margin, gridArea, verticalAlign } = twin?.style ?? {};
  Object.assign(block.style, { position, inset, margin, gridArea, verticalAlign, flex: "none" });
  Object.assign(block.style, {
    display: display.startsWith("inline") ? "inline-block" : display === "contents" ? "block" : display,
    width: `${width}px`,
    height: `${height}px`,
    background: HIDDEN_COLOR,
  });
  return block;
}

/** From the pixels that the page already has. Throws for an image that failed, or that it may not read. */
function toDataUrl(image: HTMLImageElement): string {
  const canvas = Object.assign(document.createElement("canvas"), {
    width: image.naturalWidth,
    height: image.naturalHeight,
  });
  if (canvas.width * canvas.height > 4e6) throw new Error("the image is too large");
  canvas.getContext("2d")!.drawImage(image, 0, 0);
  return canvas.toDataURL();
}
