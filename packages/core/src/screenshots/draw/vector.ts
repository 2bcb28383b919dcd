import type { PageContext } from "../../context/context";
import { boxOf, frameOffset, isVisible, matches, rootOf } from "../../platform/dom";
import { HIDDEN_COLOR } from "../frame";
import { holdsSecret } from "../shown-secrets";
import { fill, type Pen } from "./box";
import { drawPlaceholder, PLACEHOLDER_COLOR } from "./placeholder";
import { forgetFont, setFont } from "./text";

type Context = Pick<PageContext, "privacy" | "redactor">;
type Paint = Pick<
  CSSStyleDeclaration,
  "color" | "fill" | "stroke" | "strokeWidth" | "strokeLinecap" | "strokeLinejoin" | "fillRule"
>;

const SHAPES = "path,rect,circle,ellipse,line,polyline,polygon";
const MAX_PARTS = 400;

/** Icons and charts: the shapes, text and sprites of an inline SVG. */
export function drawVector(pen: Pen, svg: Element, context: Context): void {
  const base = pen.getTransform();
  const { x, y } = frameOffset(svg);
  const parts = [...svg.querySelectorAll<SVGGraphicsElement>(`${SHAPES},text,use,image,foreignObject`)];
  for (const part of parts.slice(0, MAX_PARTS)) {
    const matrix = part.getScreenCTM?.();
    if (!matrix || !isVisible(part) || part.closest("defs,clipPath,mask,symbol,pattern,marker")) continue;
    const { a, b, c, d, e, f } = matrix;
    const text = part.localName === "text" ? part.textContent! : "";
    const isHidden = context.privacy.inRegion(part) || part.querySelector(context.privacy.regionSelector);
    pen.setTransform(base);
    if (isHidden || holdsSecret(text, context.redactor)) {
      fill(pen, boxOf(part), HIDDEN_COLOR);
      continue;
    }
    pen.transform(a, b, c, d, e + x, f + y);
    if (drawPart(pen, part, context)) continue;
    pen.setTransform(base);
    drawPlaceholder(pen, boxOf(part.localName === "use" && parts.length === 1 ? svg : part), "graphic");
  }
  pen.setTransform(base);
  if (parts.length > MAX_PARTS) drawPlaceholder(pen, boxOf(svg), "part of a graphic", true);
}

/** Says whether it could be drawn. */
function drawPart(pen: Pen, part: SVGGraphicsElement, context: Context): boolean {
  if (part.localName === "use") return drawSprite(pen, part as SVGUseElement, context);
  if (part.localName === "text") drawText(pen, part as SVGTextElement);
  else if (matches(part, SHAPES)) drawShape(pen, part, getComputedStyle(part));
  else return false;
  return true;
}

function colorOf(paint: string): string {
  return paint === "none" ? "transparent" : paint.startsWith("url") ? PLACEHOLDER_COLOR : paint;
}

function drawShape(pen: Pen, shape: Element, paint: Paint): void {
  const path = pathOf(shape);
  Object.assign(pen, {
    fillStyle: colorOf(paint.fill),
    strokeStyle: colorOf(paint.stroke),
    lineWidth: parseFloat(paint.strokeWidth),
    lineCap: paint.strokeLinecap,
    lineJoin: paint.strokeLinejoin,
  });
  pen.fill(path, paint.fillRule as CanvasFillRule);
  pen.stroke(path);
}

/** A line for each `tspan`, where there is nothing between them. */
function drawText(pen: Pen, text: SVGTextElement): void {
  const isAllSpans = [...text.childNodes].every(
    (node) => node.nodeName === "tspan" || !node.textContent!.trim(),
  );
  for (const line of isAllSpans ? text.querySelectorAll<SVGTSpanElement>(":scope > tspan") : [text]) {
    const style = getComputedStyle(line);
    const { x, y, width, height } = line.getBBox();
    forgetFont(pen);
    const drop = setFont(pen, style);
    pen.fillStyle = colorOf(style.fill);
    pen.fillText(line.textContent!.replace(/\s+/g, " ").trim(), x, y + height / 2 + drop, width + 1);
  }
}

/** The copy that the browser makes of a sprite cannot be read, so the original is drawn in its place. */
function drawSprite(pen: Pen, use: SVGUseElement, { privacy }: Context): boolean {
  const id = /^#(.+)/.exec(use.href.baseVal)?.[1];
  const original = id ? rootOf(use).getElementById(id) : null;
  if (
    !original ||
    privacy.inRegion(original) ||
    original.querySelector(`use,text,image,${privacy.regionSelector}`)
  )
    return false;
  pen.translate(use.x.baseVal.value, use.y.baseVal.value);
  const view = (original as Partial<SVGSymbolElement>).viewBox?.baseVal;
  if (view?.width) {
    const around = use.ownerSVGElement!;
    const [width, height] = (["width", "height"] as const).map((side) =>
      use.hasAttribute(side)
        ? use[side].baseVal.value
        : around.viewBox.baseVal?.[side] || boxOf(around)[side],
    ) as [number, number];
    const scale = Math.min(width / view.width, height / view.height);
    pen.translate((width - view.width * scale) / 2, (height - view.height * scale) / 2);
    pen.scale(scale, scale);
    pen.translate(-view.x, -view.y);
  }
  drawOriginal(pen, original, getComputedStyle(use));
  return true;
}

/** Its paint is inherited from where it is used, and not from where it is defined. */
function drawOriginal(pen: Pen, element: Element, outer: Paint): void {
  const own = (name: string, inherited: string): string => {
    const value =
      (element as SVGElement).style?.getPropertyValue(name) || element.getAttribute(name) || inherited;
    return /^currentcolor$|^var\(/i.test(value) ? outer.color : value;
  };
  const paint: Paint = {
    color: outer.color,
    fill: own("fill", outer.fill),
    stroke: own("stroke", outer.stroke),
    strokeWidth: own("stroke-width", outer.strokeWidth),
    strokeLinecap: own("stroke-linecap", outer.strokeLinecap),
    strokeLinejoin: own("stroke-linejoin", outer.strokeLinejoin),
    fillRule: own("fill-rule", outer.fillRule),
  };
  pen.save();
  const transforms = (element as Partial<SVGGraphicsElement>).transform?.baseVal ?? [];
  for (const { matrix } of transforms)
    pen.transform(matrix.a, matrix.b, matrix.c, matrix.d, matrix.e, matrix.f);
  if (matches(element, SHAPES)) drawShape(pen, element, paint);
  else if (matches(element, "symbol,svg,g"))
    for (const child of element.children) drawOriginal(pen, child, paint);
  pen.restore();
}

function pathOf(shape: Element): Path2D {
  const text = (name: string): string => shape.getAttribute(name) ?? "0";
  const length = (name: string): number => (Reflect.get(shape, name) as SVGAnimatedLength).baseVal.value;
  const outline = {
    path: text("d"),
    polyline: `M${text("points")}`,
    polygon: `M${text("points")}Z`,
    line: `M${text("x1")} ${text("y1")} ${text("x2")} ${text("y2")}`,
  }[shape.localName];
  const path = new Path2D(outline);
  if (outline) return path;
  if (shape.localName === "rect")
    path.roundRect(length("x"), length("y"), length("width"), length("height"), Math.max(0, length("rx")));
  else {
    const [rx, ry] = (shape.localName === "circle" ? ["r", "r"] : ["rx", "ry"]).map((name) =>
      Math.max(0, length(name)),
    );
    path.ellipse(length("cx"), length("cy"), rx!, ry!, 0, 0, 2 * Math.PI);
  }
  return path;
}
