import type { Box } from "@showtell/format";
import type { Pen } from "./box";
import { drawPlaceholder } from "./placeholder";
import { drawLine, setFont } from "./text";

/** What styles alone put in an element with no content: a background image, a masked icon, or an icon font's glyph. */
export function drawDecoration(pen: Pen, element: Element, style: CSSStyleDeclaration, box: Box): void {
  if (element.firstChild || !box.width || !box.height) return;
  if (`${style.backgroundImage}${style.maskImage}`.includes("url("))
    return drawPlaceholder(pen, box, "image", true);
  const before = getComputedStyle(element, "::before");
  const glyph = /^"(.)"/u.exec(before.content)?.[1];
  if (!glyph) return;
  setFont(pen, before);
  drawLine(pen, glyph, { ...box, x: box.x + Math.max(0, (box.width - pen.measureText(glyph).width) / 2) });
}
