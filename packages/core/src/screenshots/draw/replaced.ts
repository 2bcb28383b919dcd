import type { Redactor } from "@showtell/analysis/redact/redactor";
import type { Box } from "@showtell/format";
import { grow } from "../../platform/boxes";
import { frameOffset, isTag, isVisible } from "../../platform/dom";
import { orUndefined } from "../../platform/guard";
import type { PrivateElements } from "../../privacy/private-elements";
import { fill, trace, type Pen } from "./box";
import { drawLine, setFont } from "./text";

const PLACEHOLDER_COLOR = "#d9dce1";
const MAX_SHAPES = 400;

/** An image that failed, or that the page may show but not read, becomes a grey placeholder. */
export function drawPicture(pen: Pen, element: Element, style: CSSStyleDeclaration, box: Box): void {
  trace(pen, box, style);
  pen.clip();
  const picture = element as HTMLImageElement & HTMLVideoElement;
  const [width, height] = [
    picture.naturalWidth ?? picture.videoWidth ?? picture.width,
    picture.naturalHeight ?? picture.videoHeight ?? picture.height,
  ];
  if (!width || !isReadable(picture)) return fill(pen, box, PLACEHOLDER_COLOR);
  const pick = { cover: Math.max, contain: Math.min }[style.objectFit];
  const scale = pick?.(box.width / width, box.height / height);
  const [drawnWidth, drawnHeight] = scale ? [width * scale, height * scale] : [box.width, box.height];
  pen.drawImage(
    picture,
    box.x + (box.width - drawnWidth) / 2,
    box.y + (box.height - drawnHeight) / 2,
    drawnWidth,
    drawnHeight,
  );
}

/** Tried on a scrap first, since one foreign pixel would make the whole canvas unreadable. */
function isReadable(picture: CanvasImageSource): boolean {
  const scrap = Object.assign(document.createElement("canvas"), { width: 1, height: 1 }).getContext("2d")!;
  const pixel = orUndefined(() => {
    scrap.drawImage(picture, 0, 0, 1, 1);
    return scrap.getImageData(0, 0, 1, 1);
  });
  return pixel !== undefined;
}

export function drawField(
  pen: Pen,
  element: Element,
  style: CSSStyleDeclaration,
  box: Box,
  redactor: Redactor,
): void {
  const field = element as HTMLInputElement;
  if (/^(?:checkbox|radio)$/.test(field.type)) {
    if (style.appearance === "none") return;
    pen.beginPath();
    pen.roundRect(box.x, box.y, box.width, box.height, field.type === "radio" ? box.width : 2);
    pen.strokeStyle = "#767676";
    pen.stroke();
    if (field.checked) fill(pen, grow(box, -3), "#0075ff");
    return;
  }
  const value = isTag(element, "select") ? (element.selectedOptions[0]?.label ?? "") : field.value;
  const left = box.x + element.clientLeft + parseFloat(style.paddingLeft);
  const lineHeight = parseFloat(style.lineHeight) || 1.2 * parseFloat(style.fontSize);
  const isArea = isTag(element, "textarea");
  trace(pen, box, style);
  pen.clip();
  setFont(pen, style);
  if (!value) pen.globalAlpha *= 0.5;
  for (const [row, line] of redactor
    .excerpt(value || field.placeholder || "", 2000)
    .split("\n")
    .entries()) {
    const y = isArea ? box.y + parseFloat(style.paddingTop) + row * lineHeight : box.y;
    drawLine(pen, line, { x: left, y, width: 1e5, height: isArea ? lineHeight : box.height });
  }
}

/** Icons and charts: the plain shapes of an inline SVG. */
export function drawVector(pen: Pen, svg: Element, privacy: PrivateElements): void {
  const base = pen.getTransform();
  const offset = frameOffset(svg);
  const shapes = svg.querySelectorAll<SVGGraphicsElement>("path,rect,circle,ellipse,line,polyline,polygon");
  for (const shape of [...shapes].slice(0, MAX_SHAPES)) {
    const matrix = shape.getScreenCTM();
    if (!matrix || !isVisible(shape) || shape.closest("defs,clipPath,mask,symbol") || privacy.inRegion(shape))
      continue;
    pen.setTransform(base);
    pen.translate(offset.x, offset.y);
    pen.transform(matrix.a, matrix.b, matrix.c, matrix.d, matrix.e, matrix.f);
    const style = getComputedStyle(shape);
    const path = pathOf(shape);
    const paintOf = (value: string): string =>
      value === "none" ? "transparent" : value.startsWith("url") ? PLACEHOLDER_COLOR : value;
    Object.assign(pen, {
      fillStyle: paintOf(style.fill),
      strokeStyle: paintOf(style.stroke),
      lineWidth: parseFloat(style.strokeWidth),
      lineCap: style.strokeLinecap,
      lineJoin: style.strokeLinejoin,
    });
    pen.fill(path, style.fillRule as CanvasFillRule);
    pen.stroke(path);
  }
}

function pathOf(shape: SVGGraphicsElement): Path2D {
  const value = (name: string): string => shape.getAttribute(name) ?? "0";
  const outline = {
    path: value("d"),
    polyline: `M${value("points")}`,
    polygon: `M${value("points")}Z`,
    line: `M${value("x1")} ${value("y1")} ${value("x2")} ${value("y2")}`,
  }[shape.localName];
  const path = new Path2D(outline);
  if (outline) return path;
  const { x, y, width, height } = shape.getBBox();
  if (shape.localName === "rect") path.roundRect(x, y, width, height, parseFloat(value("rx")) || 0);
  else path.ellipse(x + width / 2, y + height / 2, width / 2, height / 2, 0, 0, 2 * Math.PI);
  return path;
}
