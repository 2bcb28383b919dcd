import type { Remark } from "@showtell/format";

/** A stretch of time in which the person's attention was on something. */
export interface Focus<Subject> {
  kind: "pointing" | "action" | "dwell";
  t: number;
  /** Infinity while it lasts. */
  until: number;
  subject: Subject;
  /** Equal for two looks at the same thing. */
  key: unknown;
  /** The page on which it began. */
  address?: string;
}

export interface Binding<Subject> {
  subjects: Subject[];
  by?: Remark["bound_by"];
  /** The words name one of several things that were picked together: 0 for the first, -1 for the last. */
  ordinal?: number;
}

export interface Surroundings<Subject> {
  /** In order of `t`. */
  attention: Focus<Subject>[];
  /** The remark before this one. */
  previous?: { end_t: number; subjects: Subject[] };
  /** Seconds that may lie between an action and the words about it. */
  mergeWindow: number;
}

export type Words = Pick<Remark, "text" | "t"> & { end_t: number };

const ORDINALS = ["first", "second", "third", "fourth", "fifth"];
const ORDINAL = /\b(?:the|that) (first|second|third|fourth|fifth|last) one\b/i;
export const PREVIOUS = /\b(?:the|that) (?:previous|other|earlier) one\b|\bthe one before\b/i;

/** People say "this" and then click, but only just. */
export const LATE_SECONDS = 1;

export function ordinalIn(text: string): number | undefined {
  const word = ORDINAL.exec(text)?.[1];
  return word === undefined ? undefined : ORDINALS.indexOf(word.toLowerCase());
}

/** "The first one" counts within the latest run of things used or picked; "the previous one" is the one before the latest. */
export function resolveReference<Subject>(
  { text, end_t }: Words,
  { attention, mergeWindow }: Surroundings<Subject>,
): Subject | undefined {
  const visits = attention
    .filter((focus) => focus.kind !== "dwell" && focus.t <= end_t)
    .filter((focus, index, all) => focus.key !== all[index + 1]?.key);
  if (PREVIOUS.test(text)) return (visits.at(-2) ?? visits.at(-1))?.subject;
  const ordinal = ordinalIn(text);
  if (ordinal === undefined) return undefined;
  const start = visits.findLastIndex(
    (focus, index) => index === 0 || focus.t - visits[index - 1]!.until > 2 * mergeWindow,
  );
  return visits.slice(start).at(ordinal)?.subject;
}
