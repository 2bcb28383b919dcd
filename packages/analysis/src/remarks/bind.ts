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

type Words = Pick<Remark, "text" | "t"> & { end_t: number };

const ORDINALS = ["first", "second", "third", "fourth", "fifth"];
const ORDINAL = /\b(?:the|that) (first|second|third|fourth|fifth|last) one\b/i;
const PREVIOUS = /\b(?:the|that) (?:previous|other|earlier) one\b|\bthe one before\b/i;
const POINTS = /\b(?:this|that|these|those|here)\b/gi;
const CONTINUES = /\b(?:it|it's|its|them|they|they're)\b|^(?:and|also|or|but|actually)\b/i;
const FILLER =
  /^(?:[^\p{L}\p{N}]|\b(?:u+[hm]+|hm+|erm?|ok(?:ay)?|so|right|alright|well|yeah|now|then|and|let's see|anyway|thanks|hi|hello)\b)*$/iu;
const GENERAL =
  /\b(?:overall|in general|generally|the (?:whole|entire) (?:app|site|thing|page)|(?:that|this)(?:'s| is) (?:all|it|everything)$)/i;
const NEXT_STEP =
  /\b(?:i'?m|i am|we'?re|we are|i'?ll|i will|we'?ll|let me|let's)(?: just| now)? (?:go|going|gonna|heading|head|mov(?:e|ing) on|navigat\w+|open\w*|show\w*|start\w*|log\w*|try\w*|scroll\w*)\b(?!.*\b(?:but|should|too|not|nothing|\w+n't)\b)/i;

/** People say "this" and then click, but only just. */
export const LATE_SECONDS = 1;
/** A click this close to the word outranks wherever the pointer was resting. */
const DECISIVE_SECONDS = 0.6;
/** A pointer that has lain still for longer than this many merge windows is parked, and points at nothing. */
const PARKED = 3;

/** Filler, or a word on what the person is about to do. */
export function isNarration(text: string): boolean {
  return [FILLER, NEXT_STEP].some((pattern) => pattern.test(text.slice(0, 300).trim()));
}

/** Which things a remark is about, going by when it was begun and by its words. */
export function bindRemark<Subject>(words: Words, around: Surroundings<Subject>): Binding<Subject> {
  const { text, t, end_t } = words;
  const { attention, previous, mergeWindow } = around;
  const pointed = attention.filter(
    (focus) => focus.kind === "pointing" && focus.t <= end_t && focus.until >= t,
  );
  const pick = pointed.at(-1);
  if (pick && !PREVIOUS.test(text))
    return { subjects: [pick.subject], by: "pointing", ordinal: ordinalIn(text) };

  const referred = resolveReference(words, around);
  if (referred) return { subjects: [referred], by: "reference" };
  if (isNarration(text) || GENERAL.test(text.slice(0, 300).trim())) return { subjects: [] };

  // Each "this" is placed in time by how far into the sentence it stands.
  const moments = [...text.slice(0, 1000).matchAll(POINTS)].map(
    ({ index }) => t + ((end_t - t) * index) / text.length,
  );
  const isFollowUp =
    previous?.subjects.length && t - previous.end_t <= 2 * mergeWindow && CONTINUES.test(text);
  const chosen = (moments.length ? moments : [t]).flatMap(
    (moment) => focusAt(moment, words, around, moments.length > 0) ?? [],
  );
  // "It" goes on about the same thing, unless attention has moved since.
  if (isFollowUp && !chosen.some((focus) => focus.t > previous.end_t))
    return { subjects: previous.subjects, by: "reference" };
  const distinct = [...new Map(chosen.map((focus) => [focus.key, focus.subject])).values()];
  return {
    subjects: /\b(?:and|than|as|with|like) (?:this|that)\b/i.test(text) ? distinct : distinct.slice(0, 1),
    by: chosen[0]?.kind,
  };
}

function focusAt<Subject>(
  moment: number,
  { t, end_t }: Words,
  { attention, mergeWindow }: Surroundings<Subject>,
  isPointing: boolean,
): Focus<Subject> | undefined {
  const distance = (focus: Focus<Subject>): number => Math.max(focus.t - moment, moment - focus.until, 0);
  const [action] = attention
    .filter(
      (focus) =>
        focus.kind === "action" &&
        focus.until >= t - mergeWindow &&
        focus.t <= end_t + Math.min(LATE_SECONDS, mergeWindow),
    )
    .sort((a, b) => distance(a) - distance(b) || b.t - a.t);
  if (action && distance(action) <= DECISIVE_SECONDS) return action;

  const dwell = attention.findLast(
    (focus) =>
      focus.kind === "dwell" &&
      distance(focus) <= DECISIVE_SECONDS &&
      moment - focus.t <= PARKED * mergeWindow,
  );
  const hasMovedOn =
    dwell && dwell.key !== action?.key && !(action && action.t > dwell.t && action.t < moment);
  return isPointing && hasMovedOn ? dwell : action;
}

function ordinalIn(text: string): number | undefined {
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
