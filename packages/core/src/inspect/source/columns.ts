import { escapeRegExp } from "@showtell/format";
import { braceBefore } from "./snippets";

/** The column that a cell is in. It is compared with source text, and never stored. */
export interface Column {
  heading: string;
  index: number;
  count: number;
}

const COLUMN_TAG = /<[\w.-]*column(?=[\s/>])/gi;

/** Where the tag or the object begins that defines a column: the one with its heading, or else the one in its place. */
export function findColumn(text: string, { heading, index, count }: Column): number | undefined {
  const tags = [...text.matchAll(COLUMN_TAG)].map((tag) => tag.index);
  const named = new RegExp(
    String.raw`\b(?:label|title|header|headerName|name|text)\s*([:=])\s*["'\x60]${escapeRegExp(heading)}["'\x60]`,
    "g",
  );
  const places = [...(heading ? text.matchAll(named) : [])].flatMap(({ index: at, 1: sign }) => {
    const start =
      sign === ":" ? braceBefore(text, at) : tags.find((tag) => tag === text.lastIndexOf("<", at));
    return start ?? [];
  });
  return places.length === 1 ? places[0] : tags.length === count ? tags[index] : undefined;
}
