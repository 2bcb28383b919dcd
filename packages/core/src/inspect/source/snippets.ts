// Reading a little of a source file, with no parser.
import type { Source } from "@showtell/format";
import { readOpeningTag } from "./find-tag";

export interface Tag {
  name: string;
  /** Where its `<` is. */
  offset: number;
  /** Up to its `>`. */
  opening: string;
  /** What stands before the next tag. */
  content: string;
}

const MAX_SNIPPET = 600;
const CLOSERS: Record<string, string> = { "{": "}", "(": ")", "[": "]" };

export function positionAt(text: string, offset: number): { line: number; column: number } {
  const lines = text.slice(0, offset).split("\n");
  return { line: lines.length, column: lines.at(-1)!.length + 1 };
}

export function offsetOf(text: string, { line, column }: Source): number | undefined {
  if (!line || !column) return undefined;
  return text.split("\n", line - 1).reduce((offset, { length }) => offset + length + 1, column - 1);
}

export function tagAt(text: string, offset: number | undefined): Tag | undefined {
  const name = offset === undefined ? undefined : /^<([\w.:-]+)/.exec(text.slice(offset, offset + 80))?.[1];
  if (!name) return undefined;
  const { end } = readOpeningTag(text, offset!);
  const rest = text[end - 1] === "/" ? "" : text.slice(end + 1, end + MAX_SNIPPET);
  return {
    name,
    offset: offset!,
    opening: text.slice(offset, end + 1),
    content: rest.split(/<(?!slot\b)[/a-z]/i, 1)[0]!,
  };
}

/** From the bracket at this offset to the one that closes it. */
export function bracketedAt(text: string, offset: number): string {
  const [open, close] = [text[offset]!, CLOSERS[text[offset]!]];
  let end = offset;
  for (let depth = 0; close && end < offset + MAX_SNIPPET; end++) {
    depth += Number(text[end] === open) - Number(text[end] === close);
    if (!depth) break;
  }
  return text.slice(offset, end + 1);
}

/** Where the `{` is that encloses this offset. */
export function braceBefore(text: string, offset: number): number | undefined {
  for (let at = offset, depth = 0; at >= Math.max(0, offset - MAX_SNIPPET); at--) {
    depth += Number(text[at] === "}") - Number(text[at] === "{");
    if (depth < 0) return at;
  }
  return undefined;
}
