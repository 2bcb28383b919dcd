import type { Intent } from "@showtell/format";
import { NOTHING } from "./vocabulary/qualities";
import { SOME_SIZE } from "./vocabulary/subjects";
import { is, type Term } from "./vocabulary/term";

/** What a clause is about. */
export interface Topic {
  /** The property that was named. */
  property?: Term;
  /** Properties suggested by its other words, such as "heading" or "between". */
  hints: string[];
}

export function topicOf(terms: Term[]): Topic {
  // In "the text on the dark background", the background only says where.
  const isPlace = (index: number): boolean =>
    index > 2 &&
    terms.slice(index - 3, index).some(({ text }) => /^(?:on|against|behind|near|next to)$/.test(text)) &&
    terms.slice(Math.max(0, index - 6), index).some((term) => is(term, "thing"));
  const property = terms.find((term, index) => is(term, "property") && !isPlace(index));
  const hinting = terms.filter(
    (term, index) => term !== property && is(term, "property", "thing", "preposition") && !isPlace(index),
  );
  // "Between the lines" is about lines.
  const hints = [
    ...hinting.filter((term) => !is(term, "preposition")),
    ...hinting.filter((term) => is(term, "preposition")),
  ];
  return { property, hints: [...new Set(hints.flatMap(({ attributes }) => attributes ?? []))] };
}

/** The property meant by a topic, and by the quality or value said of it. */
export function attributeOf({ property, hints }: Topic, said?: Term): string | null {
  const named = property?.attributes;
  const fitting = said?.attributes;
  const shared = named && fitting ? named.filter((attribute) => fitting.includes(attribute)) : [];
  const choices = shared.length ? shared : (named ?? fitting ?? []);
  // "Too high" says nothing of a heading's size; "too light" is no likelier its weight than its colour.
  const takesHints = named
    ? true
    : choices[0] !== NOTHING && choices[0] !== "color" && choices[0] !== "width";
  const hinted = takesHints
    ? hints.find((hint) => choices.includes(hint) && isTelling(hint, choices))
    : undefined;
  const choice = hinted ?? choices[0];
  return !choice || choice === NOTHING || choice === SOME_SIZE ? null : choice;
}

/** Whether a hint may choose among the properties. In "the heading's font", "heading" must not choose font-size. */
function isTelling(hint: string, choices: string[]): boolean {
  return (
    choices[0] !== "font-family" && (choices[0] !== SOME_SIZE || hint === "font-size" || hint === "width")
  );
}

/** Which way to go for more of `said` (`way` 1) or less (-1). Null unless `said` is a scale of that attribute. */
export function directionOf(
  said: Term,
  way: number,
  attribute: string | null,
  { property }: Topic,
): Intent["direction"] {
  const scale = attribute ?? SOME_SIZE;
  if (scale.endsWith("color") || !said.attributes?.includes(scale)) return null;
  if (said.attributes[0] === NOTHING && !property && said.kind !== "adjust") return null;
  const isReversed = said.reversedOn?.includes(scale) || (property?.inverse && said.attributes[0] !== scale);
  const sign = (said.sign ?? 0) * way * (isReversed ? -1 : 1);
  return sign > 0 ? "increase" : sign < 0 ? "decrease" : null;
}
