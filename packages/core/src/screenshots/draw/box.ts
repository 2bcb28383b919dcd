import type { Box } from "@showtell/format";
import { grow } from "../../platform/boxes";
import { boxOf } from "../../platform/dom";

export type Pen = CanvasRenderingContext2D;

const COLOR = /(?:rgba?|oklch|oklab|lab|lch|color)\([^)]*\)/g;
const SIDES = ["Top", "Right", "Bottom", "Left"] as const;

export function fill(pen: Pen, { x, y, width, height }: Box, color: string): void {
  pen.fillStyle = color;
  pen.fillRect(x, y, width, height);
}

export function trace(pen: Pen, box: Box, style: CSSStyleDeclaration): void {
  const { borderTopLeftRadius, borderTopRightRadius, borderBottomRightRadius, borderBottomLeftRadius } =
    style;
  const radii = [
    borderTopLeftRadius,
    borderTopRightRadius,
    borderBottomRightRadius,
    borderBottomLeftRadius,
  ].map((radius) => (parseFloat(radius) || 0) * (radius.includes("%") ? box.width / 100 : 1));
  pen.beginPath();
  pen.roundRect(box.x, box.y, box.width, box.height, radii);
}

/** The shadow, background and border. An inline element has a box on each of its lines. */
export function drawBox(pen: Pen, element: Element, style: CSSStyleDeclaration, box: Box): void {
  const hasBorder = style.borderWidth !== "0px";
  const hasBackground = style.backgroundColor !== "rgba(0, 0, 0, 0)" || style.backgroundImage !== "none";
  if (!hasBorder && !hasBackground) return;
  const parts =
    style.display === "inline" ? [...element.getClientRects()].map((rect) => boxOf(element, rect)) : [box];
  for (const part of parts) {
    if (hasBackground) drawBackground(pen, part, style);
    if (hasBorder) drawBorder(pen, part, style);
  }
}

export function drawBackdrop(pen: Pen, element: Element, viewport: Box): void {
  fill(pen, viewport, getComputedStyle(element, "::backdrop").backgroundColor || "transparent");
}

function drawBackground(pen: Pen, box: Box, style: CSSStyleDeclaration): void {
  const shadow = /^([a-z]+\([^)]*\)) (\S+)px (\S+)px (\S+)px \S+px(?! inset)/.exec(style.boxShadow);
  pen.save();
  if (shadow) {
    const [shadowOffsetX, shadowOffsetY, shadowBlur] = shadow.slice(2).map(Number);
    Object.assign(pen, { shadowColor: shadow[1], shadowOffsetX, shadowOffsetY, shadowBlur });
  }
  trace(pen, box, style);
  pen.fillStyle = style.backgroundColor;
  pen.fill();
  pen.restore();
  if (!style.backgroundImage.includes("gradient(") || style.backgroundClip === "text") return;
  pen.fillStyle = gradientOf(pen, box, style.backgroundImage);
  pen.fill();
}

/** Every gradient is drawn as a linear one, with its colours evenly spread. */
function gradientOf(pen: Pen, { x, y, width, height }: Box, image: string): CanvasGradient {
  const side = { top: 0, right: 90, bottom: 180, left: 270 }[/\(to (\w+)/.exec(image)?.[1] ?? "bottom"];
  const angle = (Number(/\((-?[\d.]+)deg/.exec(image)?.[1] ?? side) * Math.PI) / 180;
  const [dx, dy] = [(Math.sin(angle) * width) / 2, (-Math.cos(angle) * height) / 2];
  const [centerX, centerY] = [x + width / 2, y + height / 2];
  const gradient = pen.createLinearGradient(centerX - dx, centerY - dy, centerX + dx, centerY + dy);
  const colors = image.match(COLOR) ?? [];
  colors.forEach((color, index) => gradient.addColorStop(index / Math.max(1, colors.length - 1), color));
  return gradient;
}

function drawBorder(pen: Pen, box: Box, style: CSSStyleDeclaration): void {
  const [top, right, bottom, left] = SIDES.map((side) => parseFloat(style[`border${side}Width`]) || 0) as [
    number,
    number,
    number,
    number,
  ];
  if (top === right && top === bottom && top === left) {
    trace(pen, grow(box, -top / 2), style);
    Object.assign(pen, { strokeStyle: style.borderTopColor, lineWidth: top });
    return pen.stroke();
  }
  fill(pen, { ...box, height: top }, style.borderTopColor);
  fill(pen, { ...box, x: box.x + box.width - right, width: right }, style.borderRightColor);
  fill(pen, { ...box, y: box.y + box.height - bottom, height: bottom }, style.borderBottomColor);
  fill(pen, { ...box, width: left }, style.borderLeftColor);
}
