import { about, isNegated, reading, type Phrase, type Reading } from "../phrase";
import { has, is } from "../vocabulary/term";

/** Praise asks to keep, and dislike to change. */
export function readOpinion(phrase: Phrase): Reading | undefined {
  const { terms, topic } = phrase;
  const opinion =
    terms.find((term) => is(term, "dislike", "wrong", "failure")) ?? terms.find((term) => is(term, "praise"));
  if (opinion) {
    const approves = is(opinion, "praise") !== isNegated(phrase, opinion);
    if (approves && phrase.wished) return undefined;
    const found = about(approves ? "keep" : "change", phrase);
    return opinion.text === "misaligned" ? { ...found, attribute: "text-align" } : found;
  }
  if (!has(terms, "not"))
    return topic.property && terms.some(({ text }) => text === "work") ? about("keep", phrase) : undefined;
  // "The colour doesn't work", "it isn't centred", "I can't read it".
  const unmet = terms.find((term) => (is(term, "value") && term.attributes) || is(term, "adjust"));
  if (topic.property || unmet) return about("change", phrase);
  return terms.some(({ text }) => /^(?:read|readable|legible|visible|stand|obvious|clear)$/.test(text))
    ? reading("change")
    : undefined;
}
