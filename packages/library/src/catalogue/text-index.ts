import type { Match } from "../saved/saved-session";

export type Text = Pick<Match, "kind" | "t" | "text">;

/** A session's texts in columns. The cache is mostly these, and three strings load far faster than many objects. */
export interface TextIndex {
  /** One to a line. */
  lines: string;
  kinds: string;
  times: string;
}

export function toTextIndex(texts: Text[]): TextIndex {
  return {
    lines: texts.map(({ text }) => text).join("\n"),
    kinds: texts.map(({ kind }) => kind).join(),
    times: texts.map(({ t }) => t).join(),
  };
}

export function textsAt(index: TextIndex, lineNumbers: number[]): Text[] {
  if (!lineNumbers.length) return [];
  const [lines, kinds, times] = [index.lines.split("\n"), index.kinds.split(","), index.times.split(",")];
  return lineNumbers.map((at) => ({
    kind: kinds[at] as Text["kind"],
    t: Number(times[at]),
    text: lines[at]!,
  }));
}
