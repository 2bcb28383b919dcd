import type { Redactor } from "@showtell/analysis/redact/redactor";
import type { Box } from "@showtell/format";
import { intersect } from "../../platform/boxes";
import { frameOffset } from "../../platform/dom";
import { HIDDEN_COLOR } from "../frame";
import { holdsSecret, MAX_CHARACTERS, passageOf } from "../shown-secrets";
import { fill, type Pen } from "./box";

/** Words; or single characters, in scripts that wrap anywhere. */
const PIECES = /[\u2e80-\ud7ff]|[^\s\u2e80-\ud7ff-]+-?|-/g;

/** The font that each pen has, and how far its baseline lies below the middle of a line. Setting and measuring one is slow. */
const fonts = new WeakMap<Pen, { name: string; drop: number }>();

const ranges = new WeakMap<Document, Range>();

export function setFont(pen: Pen, style: CSSStyleDeclaration): void {
  const font = `${style.fontStyle} ${style.fontWeight} ${style.fontSize} ${style.fontFamily}`;
  const { letterSpacing } = style;
  pen.fillStyle = style.color;
  if (fonts.get(pen)?.name === font + letterSpacing) return;
  pen.font = font;
  pen.letterSpacing = letterSpacing === "normal" ? "0px" : letterSpacing;
  const { fontBoundingBoxAscent: ascent, fontBoundingBoxDescent: descent } = pen.measureText("x");
  fonts.set(pen, { name: font + letterSpacing, drop: (ascent - descent) / 2 });
}

/** For when the pen has been restored. */
export function forgetFont(pen: Pen): void {
  fonts.delete(pen);
}

/** Draws a line centred on the height of its box. */
export function drawLine(pen: Pen, text: string, { x, y, width, height }: Box): void {
  pen.fillText(text, x, y + height / 2 + fonts.get(pen)!.drop, width + 1);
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
  // One range for all, since every live range slows down each later change to the page.
  const range = (ranges.get(node.ownerDocument) ??
    ranges.set(node.ownerDocument, node.ownerDocument.createRange()).get(node.ownerDocument))!;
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
  const isOnePiece = lines.length === 1 && /^\S+(?: \S+)*$/.test(text);
  if (isOnePiece) drawLine(pen, transform(text, style.textTransform), lines[0]!);
  for (const { 0: piece, index } of isOnePiece ? [] : text.matchAll(PIECES)) {
    range.setStart(node, index);
    range.setEnd(node, index + piece.length);
    const box = toBox(range.getBoundingClientRect());
    if (box.width) drawLine(pen, transform(piece, style.textTransform), box);
  }
  const height = { underline: 0.88, "line-through": 0.55 }[style.textDecorationLine];
  if (height) for (const line of lines) pen.fillRect(line.x, line.y + line.height * height, line.width, 1);
}

function transform(words: string, how: string): string {
  if (how === "capitalize") return words.replace(/(?<!\S)\S/g, (letter) => letter.toUpperCase());
  return how === "uppercase" ? words.toUpperCase() : how === "lowercase" ? words.toLowerCase() : words;
}
