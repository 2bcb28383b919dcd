import { about, before, isNegated, reading, type Phrase, type Reading } from "../phrase";
import { has, is, type Term } from "../vocabulary/term";

/** Reports that something misbehaves. */
export function readFailure(phrase: Phrase): Reading | undefined {
  const { terms, topic, wished } = phrase;
  const failure = terms.find((term) => is(term, "failure"));
  if (failure) {
    if (failure.text === "fix" && topic.property) return undefined;
    if (isNegated(phrase, failure) && !wished && !doesNotBehave(phrase)) return reading("note");
    // "Remove the duplicate link" asks for a removal, and not for a fix.
    if (!has(before(phrase, failure).slice(0, 2), "remove", "add") && !terms.some(({ degree }) => degree))
      return reading("fix");
  }
  if (has(terms, "wrong")) return topic.property ? undefined : reading("fix");
  const missing = terms.find((term) => is(term, "missing"));
  if (missing) {
    const namesWhat = topic.property ?? is(terms[terms.indexOf(missing) + 1], "determiner");
    return namesWhat ? about("add", phrase) : reading("fix");
  }
  if (topic.property) return undefined;
  // "It opens the cart instead of the list."
  if (
    is(phrase.comparison[0], "instead") &&
    !wished &&
    terms.some((term) => term.inflected && is(term, "alter", "behaviour"))
  )
    return reading("fix");
  const isSlow = terms.some(
    ({ text, degree }) =>
      /^(?:slow|sluggish)$/.test(text) ||
      (text === "long" && degree === "too" && terms.some((term) => term.text === "take")),
  );
  const isStatus = terms.some(
    ({ text }, index) => /^(?:40[0-3]|50[0-4])$/.test(text) && terms[index - 1]?.text === "a",
  );
  return isSlow || isStatus || doesNotBehave(phrase) ? reading("fix") : undefined;
}

/** "It doesn't open", "I can't log in", "the list never updates"; but not "I don't like" or "don't move it". */
function doesNotBehave({ terms, wished }: Phrase): boolean {
  const at = terms.findIndex((term) => is(term, "not"));
  if (at < 0 || wished || has(terms, "quality", "praise", "need", "dislike")) return false;
  const [subject, auxiliary, not] = [terms[at - 2], terms[at - 1], terms[at]!];
  const verb = terms.slice(at + 1).find((term) => !is(term, "greatly", "very", "be", "preposition"));
  if (
    !verb ||
    (/^(?:think|know|understand|sure|mind|care|see|read|tell|remember|going|match|stand)$/.test(verb.text) &&
      !(verb.text === "match" && !is(subject, "speaker")))
  )
    return false;
  if (not.text === "none") return has(terms, "behaviour");
  if (!auxiliary) return is(verb, "behaviour") || (not.text === "nothing" && isVerbLike(verb));
  if (is(auxiliary, "can") || not.text === "unable") return isVerbLike(verb);
  if (is(subject, "speaker") || is(auxiliary, "speaker"))
    return /^(?:did|never)$/.test(auxiliary.text) && is(verb, "determiner");
  if (auxiliary.text === "do" && !subject) return false;
  if (is(auxiliary, "be"))
    return is(verb, "behaviour", "alter") || (isVerbLike(verb) && /(?:ing|ed)$/.test(verb.text));
  return /^(?:not|never|nothing)$/.test(not.text) && isVerbLike(verb);
}

function isVerbLike(term: Term): boolean {
  return is(term, "behaviour", "alter", "add", "remove", "keep", "other", "thing");
}
