import {
  LATE_SECONDS,
  ordinalIn,
  PREVIOUS,
  resolveReference,
  type Binding,
  type Focus,
  type Surroundings,
  type Words,
} from "./references";

const POINTS = /\b(?:this|that|these|those|here)\b/gi;
const CONTINUES = /\b(?:it|it's|its|them|they|they're)\b|^(?:and|also|or|but|actually)\b/i;
const FILLER =
  /^(?:[^\p{L}\p{N}]|\b(?:u+[hm]+|hm+|erm?|ok(?:ay)?|so|right|alright|well|yeah|now|then|and|let's see|anyway|thanks|hi|hello)\b)*$/iu;
const GENERAL =
  /\b(?:overall|in general|generally|the (?:whole|entire) (?:app|site|thing|page)|(?:that|this)(?:'s| is) (?:all|it|everything)$)/i;
const NEXT_STEP =
  /\b(?:i'?m|i am|we'?re|we are|i'?ll|i will|we'?ll|let me|let's)(?: just| now)? (?:go|going|gonna|heading|head|mov(?:e|ing) on|navigat\w+|open\w*|show\w*|start\w*|log\w*|try\w*|scroll\w*)\b(?!.*\b(?:but|should|too|not|nothing|\w+n't)\b)/i;

/** A click this close in time to the word "this" outranks wherever the pointer was resting. */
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
  // A remark with "it" is still about the previous remark's subject, unless attention has moved since.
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
