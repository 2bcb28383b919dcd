import type { Box } from "@showtell/format";
import type { Redactor } from "@showtell/redact";
import { intersect } from "../../platform/boxes";
import { frameOffset } from "../../platform/dom";
import { HIDDEN_COLOR } from "../frame";
import { holdsSecret, MAX_CHARACTERS, passageOf } from "../shown-secrets";
import { fill, type Pen } from "./box";

/** Words; or single characters, in scripts that wrap anywhere. */
const PIECES = /[\u2e80-\ud7ff]|[^\s\u2e80-\ud7ff-]+-?|-/g;
/** Where the two directions meet, a mark or a number can lie apart from the word that it is written beside. */
const BIDI_PIECES =
  /[\u0590-\u05ff\u0620-\u065f\u066e-\u06d3\u06fa-\u08ff\u200c\ufb1d-\ufefc]+|[\p{sc=Latin}\p{sc=Cyrillic}\p{sc=Greek}]+|\d+|\S/gu;
const RIGHT_TO_LEFT = /[\u0590-\u08ff\ufb1d-\ufefc]/;

/** What each pen has been set to, since setting any of it is slow. */
const settings = new WeakMap<
  Pen,
  { font?: string; letterSpacing?: string; direction?: string; drop?: number }
>();
/** For each pen, how far the baseline of each font lies below the middle of a line. */
const drops = new WeakMap<Pen, Map<string, number>>();

const ranges = new WeakMap<Document, Range>();

/** Returns how far the baseline lies below the middle of a line. */
export function setFont(pen: Pen, style: CSSStyleDeclaration): number {
  const font = `${style.fontStyle} ${style.fontWeight} ${style.fontSize} ${style.fontFamily}`;
  const { letterSpacing, direction } = style;
  const last = settings.get(pen) ?? {};
  pen.fillStyle = style.color;
  if (last.font !== font) pen.font = font;
  if (last.letterSpacing !== letterSpacing)
    pen.letterSpacing = letterSpacing === "normal" ? "0px" : letterSpacing;
  if (last.direction !== direction) Object.assign(pen, { direction, textAlign: "left" });
  const drop = dropOf(pen, font);
  settings.set(pen, { font, letterSpacing, direction, drop });
  return drop;
}

function dropOf(pen: Pen, font: string): number {
  const known = drops.get(pen) ?? drops.set(pen, new Map()).get(pen)!;
  if (!known.has(font)) {
    const { fontBoundingBoxAscent: ascent, fontBoundingBoxDescent: descent } = pen.measureText("x");
    known.set(font, (ascent - descent) / 2);
  }
  return known.get(font)!;
}

/** For when the pen has been restored. */
export function forgetFont(pen: Pen): void {
  settings.delete(pen);
}

/** Draws a line centred on the height of its box. */
export function drawLine(pen: Pen, text: string, { x, y, width, height }: Box): void {
  pen.fillText(text, x, y + height / 2 + settings.get(pen)!.drop!, width + 1);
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
  const isBidi = style.direction === "rtl" || RIGHT_TO_LEFT.test(text);
  const isOnePiece = lines.length === 1 && /^\S+(?: \S+)*$/.test(text);
  if (isOnePiece) drawLine(pen, transform(text, style.textTransform), lines[0]!);
  for (const { 0: piece, index } of isOnePiece ? [] : text.matchAll(isBidi ? BIDI_PIECES : PIECES)) {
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
