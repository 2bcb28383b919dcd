import { wellFormedJson } from "@showtell/format";
import { decodeText } from "./decode";

export type Fields = Record<string, unknown>;

export interface Json {
  /** Absent when the file is empty, or was cut before anything in it was whole. */
  data?: Fields;
  /** The file ends early; `data` has the items of its list that were whole. */
  cut: boolean;
  guess?: string;
}

const MAX_MEGABYTES = 256;
const MAX_DEPTH = 100;
const MAX_VALUES = 20_000_000;

const [QUOTE, BACKSLASH, COMMA, OPEN_LIST, CLOSE_LIST, OPEN_OBJECT, CLOSE_OBJECT] = [...'"\\,[]{}'].map(
  (mark) => mark.charCodeAt(0),
);

export function isFields(value: unknown): value is Fields {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

export function checkTextSize(name: string, bytes: number): void {
  if (bytes > MAX_MEGABYTES * 1024 ** 2) throw new Error(`${name} is larger than ${MAX_MEGABYTES} MB`);
}

/** Parses a file that holds one object. Throws, with the reason, if it does not or is past a limit. */
export function parseJson(name: string, bytes: Uint8Array): Json {
  checkTextSize(name, bytes.length);
  const { text, guess } = decodeText(bytes);
  if (!text.trim()) return { cut: true };
  if (text.slice(0, 4).includes("\0")) throw new Error(`${name} is not text in UTF-8 or UTF-16`);
  if (!/^\s*\{/.test(text)) throw new Error(`${name} does not hold a JSON object`);
  if (/^\s*\{\s*[^\s"}]/.test(text)) throw new Error(`${name} is not valid JSON`);
  const { cut, lastItemEnd } = scan(name, text);
  if (cut && !lastItemEnd) return { cut };
  try {
    const whole = cut ? `${text.slice(0, lastItemEnd)}]}` : text;
    return { data: JSON.parse(wellFormedJson(whole)) as Fields, cut, guess };
  } catch (cause) {
    // The engine's message may quote the file, so only the place is taken from it.
    const position = /position (\d+)/.exec((cause as Error).message)?.[1];
    const place = position ? ` at line ${text.slice(0, Number(position)).split("\n").length}` : "";
    throw new Error(`${name} is not valid JSON${place}`, { cause });
  }
}

/** Checks the limits before anything is built, and finds where the last whole item of a top-level list ends. */
function scan(name: string, text: string): { cut: boolean; lastItemEnd: number } {
  let depth = 0;
  let values = 0;
  let lastItemEnd = 0;
  let inList = false;
  for (let at = 0; at < text.length; at++) {
    const code = text.charCodeAt(at);
    if (code === QUOTE) at = endOfString(text, at);
    else if (code === COMMA) values++;
    else if (code === OPEN_OBJECT || code === OPEN_LIST) {
      values++;
      if (++depth === 2) inList = code === OPEN_LIST;
      if (depth > MAX_DEPTH) throw new Error(`${name} is nested more than ${MAX_DEPTH} levels deep`);
    } else if ((code === CLOSE_OBJECT || code === CLOSE_LIST) && --depth === 2 && inList)
      lastItemEnd = at + 1;
  }
  if (values > MAX_VALUES)
    throw new Error(`${name} holds more than ${MAX_VALUES.toLocaleString("en")} values`);
  return { cut: depth > 0, lastItemEnd };
}

/** A string cannot span lines, so a stray quote does not make the rest of the file look cut off. */
function endOfString(text: string, start: number): number {
  let at = start + 1;
  for (; at < text.length; at++) {
    const code = text.charCodeAt(at);
    if (code === BACKSLASH) at++;
    else if (code === QUOTE || code === 10) break;
  }
  return at;
}
