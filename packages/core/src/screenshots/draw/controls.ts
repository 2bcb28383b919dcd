import type { Box } from "@showtell/format";
import type { Redactor } from "@showtell/redact";
import { grow } from "../../platform/boxes";
import { isTag } from "../../platform/dom";
import { fill, trace, type Pen } from "./box";
import { PLACEHOLDER_COLOR } from "./placeholder";
import { drawLine, setFont } from "./text";

export const CONTROLS = "input,textarea,select,progress,meter";

const ACCENT = "#0075ff";
const TRACK = 6;
const THUMB_RADIUS = 8;

/** What the browser itself draws of a form control. */
export function drawControl(
  pen: Pen,
  element: Element,
  style: CSSStyleDeclaration,
  box: Box,
  redactor: Redactor,
): void {
  const field = element as HTMLInputElement;
  const kind = isTag(element, "input") ? element.type : element.localName;
  if (kind === "checkbox" || kind === "radio") drawTick(pen, field, style, box);
  else if (kind === "range" || kind === "progress" || kind === "meter") drawGauge(pen, field, style, box);
  else if (kind === "color") fill(pen, grow(box, -5), field.value);
  else drawValue(pen, field, style, box, redactor);
}

function accentOf({ accentColor }: CSSStyleDeclaration): string {
  return accentColor && accentColor !== "auto" ? accentColor : ACCENT;
}

function drawTick(pen: Pen, field: HTMLInputElement, style: CSSStyleDeclaration, box: Box): void {
  if (style.appearance === "none") return;
  pen.beginPath();
  pen.roundRect(box.x, box.y, box.width, box.height, field.type === "radio" ? box.width : 2);
  pen.strokeStyle = "#767676";
  pen.stroke();
  if (field.checked) fill(pen, grow(box, -3), accentOf(style));
}

function drawGauge(pen: Pen, field: HTMLInputElement, style: CSSStyleDeclaration, box: Box): void {
  const [min, max] = [Number(field.min || 0), Number(field.max === "" ? 100 : field.max)];
  const share = Math.max(0, Math.min(1, (Number(field.value) - min) / (max - min) || 0));
  const inset = field.type === "range" ? THUMB_RADIUS : 0;
  const length = inset + share * (box.width - 2 * inset);
  const isRtl = style.direction === "rtl";
  const track = { ...box, y: box.y + (box.height - TRACK) / 2, height: TRACK };
  const end = isRtl ? box.x + box.width - length : box.x + length;
  fill(pen, track, PLACEHOLDER_COLOR);
  fill(pen, { ...track, x: isRtl ? end : box.x, width: length }, accentOf(style));
  pen.beginPath();
  pen.arc(end, box.y + box.height / 2, inset, 0, 2 * Math.PI);
  pen.fill();
}

function drawValue(
  pen: Pen,
  field: HTMLInputElement,
  style: CSSStyleDeclaration,
  box: Box,
  redactor: Redactor,
): void {
  const value = shownValueOf(field);
  const left = box.x + field.clientLeft + parseFloat(style.paddingLeft);
  const room = field.clientWidth - parseFloat(style.paddingLeft) - parseFloat(style.paddingRight);
  const lineHeight = parseFloat(style.lineHeight) || 1.2 * parseFloat(style.fontSize);
  const isArea = field.type === "textarea";
  const atStart = style.direction === "rtl" ? 1 : 0;
  const alignment = { left: 0, center: 0.5, right: 1, end: 1 - atStart }[style.textAlign] ?? atStart;
  trace(pen, box, style);
  pen.clip();
  setFont(pen, style);
  if (!value) pen.globalAlpha *= 0.5;
  const lines = redactor.excerpt(value || field.placeholder || "", 2000).split("\n");
  for (const [row, line] of lines.entries()) {
    const spare = room - pen.measureText(line).width;
    const x = left + spare * (spare < 0 ? atStart : alignment);
    const y = isArea ? box.y + parseFloat(style.paddingTop) + row * lineHeight : box.y;
    drawLine(pen, line, { x, y, width: 1e5, height: isArea ? lineHeight : box.height });
  }
}

function shownValueOf(field: Element): string {
  if (isTag(field, "select")) return field.selectedOptions[0]?.label ?? "";
  return (field as HTMLInputElement).value.replace(/^C:\\fakepath\\/, "");
}
