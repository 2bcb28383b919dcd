import type { Redactor } from "@showtell/analysis/redact/redactor";
import type { Box } from "@showtell/format";
import { frameOffset } from "../../../tools/dom";
import { HIDDEN_COLOR, intersect } from "../frame";
import { holdsSecret, MAX_CHARACTERS, passageOf } from "../shown-secrets";
import { fill, type Pen } from "./box";

/** Words; or single characters, in scripts that wrap anywhere. */
const PIECES = /[\u2e80-\ud7ff]|[^\s\u2e80-\ud7ff-]+-?|-/g;

export function setFont(pen: Pen, style: CSSStyleDeclaration): void {
  pen.font = `${style.fontStyle} ${style.fontWeight} ${style.fontSize} ${style.fontFamily}`;
  pen.letterSpacing = style.letterSpacing === "normal" ? "0px" : style.letterSpacing;
  pen.fillStyle = style.color;
}

/** Draws a line centred on the height of its box. */
export function drawLine(pen: Pen, text: string, { x, y, width, height }: Box): void {
  const { fontBoundingBoxAscent: ascent, fontBoundingBoxDescent: descent } = pen.measureText(text);
  pen.fillText(text, x, y + (height + ascent - descent) / 2, width + 1);
}

/** The browser has already laid the text out, so each piece goes where its range says. */
export function drawText(
  pen: Pen,
  node: Text,
  style: CSSStyleDeclaration,
  clip: Box,
  redactor: Redactor,
): void {
  const offset = frameOffset(node);
  const range = node.ownerDocument.createRange();
  const toBox = ({ x, y, width, height }: DOMRect): Box => ({
    x: x + offset.x,
    y: y + offset.y,
    width,
    height,
  });
  range.selectNodeContents(node);
  const lines = [...range.getClientRects()].map(toBox);
  if (!lines.some((line) => intersect(line, clip))) return;

  const text = node.data.slice(0, MAX_CHARACTERS);
  if (holdsSecret(passageOf(node), redactor)) return lines.forEach((line) => fill(pen, line, HIDDEN_COLOR));

  setFont(pen, style);
  for (const { 0: piece, index } of text.matchAll(PIECES)) {
    range.setStart(node, index);
    range.setEnd(node, index + piece.length);
    const box = toBox(range.getBoundingClientRect());
    if (box.width) drawLine(pen, transform(piece, style.textTransform), box);
  }
  const height = { underline: 0.88, "line-through": 0.55 }[style.textDecorationLine];
  if (height) for (const line of lines) pen.fillRect(line.x, line.y + line.height * height, line.width, 1);
}

function transform(word: string, how: string): string {
  if (how === "capitalize") return word[0]!.toUpperCase() + word.slice(1);
  return how === "uppercase" ? word.toUpperCase() : how === "lowercase" ? word.toLowerCase() : word;
}
