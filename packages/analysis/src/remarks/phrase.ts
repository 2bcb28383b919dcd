import type { Intent } from "@showtell/format";
import { attributeOf, type Topic } from "./topic";
import { has, is, type Term } from "./vocabulary/term";

/** A clause, made ready for the rules. */
export interface Phrase {
  /** Without what it is compared with, and without what it is to replace. */
  terms: Term[];
  /** The terms from "than" or "instead of" onward. */
  comparison: Term[];
  topic: Topic;
  /** It says how things should be, not how they are. */
  wished: boolean;
  /** It goes on with a negative clause, as "bolder" does in "don't make it bigger or bolder". */
  underNegation: boolean;
  endsInQuestionMark: boolean;
}

export interface Reading extends Intent {
  /** Read from a bare description, such as "it is big", which praise nearby overrules. */
  tentative?: boolean;
}

/** Undefined when the phrase is not of this rule's kind. */
export type Rule = (phrase: Phrase) => Reading | undefined;

const SENTIMENTS = { keep: "positive", question: "question", note: "note" } as const;

export function reading(action: Intent["action"], fields: Partial<Reading> = {}): Reading {
  const sentiment =
    action === "keep" || action === "question" || action === "note" ? SENTIMENTS[action] : "issue";
  return { action, attribute: null, direction: null, magnitude: null, value: null, sentiment, ...fields };
}

/** A reading that names the phrase's property and no more. */
export function about(action: Intent["action"], { terms, topic }: Phrase): Reading {
  const said = terms.find((term) => is(term, "quality", "adjust", "value") && term.attributes);
  // "The border is too thick" is about its width, but to keep or remove it is about all of it.
  const narrows = !topic.property || action === "question" || topic.property.text === "font";
  return reading(action, { attribute: attributeOf(topic, narrows ? said : undefined) });
}

export function before({ terms }: Phrase, term: Term): Term[] {
  return terms.slice(0, terms.indexOf(term));
}

export function after({ terms }: Phrase, term: Term): Term[] {
  return terms.slice(terms.indexOf(term) + 1);
}

export function isNegated(phrase: Phrase, term: Term): boolean {
  return phrase.underNegation || has(before(phrase, term), "not", "no");
}

export function magnitudeOf({ terms }: Phrase): Intent["magnitude"] {
  if (has(terms, "slightly")) return "small";
  return terms.some((term) => is(term, "greatly") || term.text === "double" || term.text === "halve")
    ? "large"
    : "medium";
}

/** The value asked for: in "from 12 to 16 pixels", the last. */
export function valueOf({ terms, topic }: Phrase): Term | undefined {
  return terms.findLast((term, index) => {
    if (!is(term, "value") || terms[index - 1]?.text === "from") return false;
    if (term.attributes || /\D$/.test(term.text)) return true;
    // A bare number may be a count or a price.
    return topic.property !== undefined && !is(terms[index + 1], "thing", "other");
  });
}
