/** 0 where a scale has no more and less, as with colours. */
export type Sign = 1 | -1 | 0;

export type Kind =
  // What is spoken of.
  | "property"
  | "thing"
  | "value"
  | "quality"
  // What to do about it, and what the speaker thinks of it.
  | "add"
  | "remove"
  | "keep"
  | "alter"
  | "adjust"
  | "wish"
  | "need"
  | "praise"
  | "dislike"
  | "unwanted"
  | "failure"
  | "wrong"
  | "missing"
  | "behaviour"
  // Degree.
  | "too"
  | "enough"
  | "more"
  | "less"
  | "up"
  | "down"
  | "slightly"
  | "very"
  | "greatly"
  // Structure.
  | "determiner"
  | "pronoun"
  | "speaker"
  | "be"
  | "do"
  | "can"
  | "not"
  | "no"
  | "preposition"
  | "asking"
  | "when"
  | "than"
  | "instead"
  | "and"
  | "or"
  | "stop"
  | "retract"
  | "amend"
  | "filler"
  | "other";

export interface Meaning {
  kind: Kind;
  /** The CSS properties that it may stand for, likeliest first. */
  attributes?: string[];
  /** Which way a quality or an adjustment points on those properties. */
  sign?: Sign;
  /** For a quality that points the other way on some, such as "soft" on corners and on shadows. */
  reversedOn?: string[];
  /** For a property whose amount runs against CSS's, such as "transparency". */
  inverse?: boolean;
  /** A quality that nobody asks for, such as "cramped". */
  fault?: boolean;
  /** A quality that is a complaint unless it is asked for, such as "tiny". */
  extreme?: boolean;
  value?: string;
}

/** A word or phrase of a remark, with its meaning. */
export interface Term extends Meaning {
  text: string;
  /** Ends in -s, -ed or -ing, so it is no command. */
  inflected?: boolean;
  degree?: "too" | "more" | "less";
}

export type Entry = [phrase: string, meaning: Meaning];

/** `phrases` are separated by spaces, and the words of one are joined by underscores. */
export function define(phrases: string, meaning: Meaning): Entry[] {
  return list(phrases).map((phrase) => [phrase.replaceAll("_", " "), meaning]);
}

export function defineKinds(kinds: Partial<Record<Kind, string>>): Entry[] {
  return Object.entries(kinds).flatMap(([kind, phrases]) => define(phrases, { kind: kind as Kind }));
}

export function list(words: string): string[] {
  return words.split(/\s+/).filter(Boolean);
}

export function is(term: Term | undefined, ...kinds: Kind[]): boolean {
  return term !== undefined && kinds.includes(term.kind);
}

export function has(terms: Term[], ...kinds: Kind[]): boolean {
  return terms.some((term) => kinds.includes(term.kind));
}
