import { about, type Phrase, type Reading } from "../phrase";
import { has, is } from "../vocabulary/term";

/** "Could you widen it?" is a request, and so no question. */
export function readQuestion(phrase: Phrase): Reading | undefined {
  return isQuestion(phrase) ? about("question", phrase) : undefined;
}

function isQuestion({ terms, wished, endsInQuestionMark }: Phrase): boolean {
  const [first, second, third] = terms;
  // "What a lovely card", "what I want is".
  if (is(first, "asking"))
    return !/^an?$/.test(second?.text ?? "") && !(first?.text === "what" && is(second, "speaker"));
  if (terms.slice(0, 3).some(({ text }) => /^(?:wonder|not sure |curious)/.test(text))) return true;

  const subject = is(second, "not") ? third : second;
  const isInverted = /^(?:is|are|was|were|am|does|did|should|shall|has|will)$/.test(first?.text ?? "")
    ? is(subject, "pronoun", "determiner", "speaker")
    : /^(?:do|have)$/.test(first?.text ?? "") &&
      (is(subject, "speaker") || /^(?:you|these|those|they)$/.test(subject?.text ?? ""));
  if (
    isInverted ||
    (first?.text === "would" && /^(?:it|this|that)$/.test(second?.text ?? "") && !has(terms, "preposition"))
  )
    return true;
  return (
    endsInQuestionMark &&
    !wished &&
    !has(terms, "add", "remove", "adjust", "alter") &&
    !terms.some(({ degree }) => degree === "more" || degree === "less")
  );
}
