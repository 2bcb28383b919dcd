import type { Clause } from "./clauses";
import type { Phrase } from "./phrase";
import { topicOf } from "./topic";
import { has, is, type Term } from "./vocabulary/term";

/** A longer clause is left unread: nobody says this much in a breath, and the limit bounds the work. */
const MAX_TERMS = 60;

/** Fills in what each clause leaves to its neighbours. */
export function toPhrases(clauses: Clause[]): Phrase[] {
  const phrases: Phrase[] = [];
  for (const [index, clause] of clauses.entries()) {
    const previous = phrases.at(-1);
    const said = clause.terms.length > MAX_TERMS ? [] : borrowPredicate(clause, previous, clauses[index + 1]);
    const cut = said.findIndex((term) => is(term, "than", "instead"));
    const terms = cut < 0 ? said : withoutAlternative(said, cut);
    const continues =
      previous && clause.link !== "stop" && !has(terms, "be", "speaker", "do", "wish", "need");
    const isCommand = has(terms, "add", "remove", "keep", "alter", "adjust");
    const wasWish = previous && (previous.wished || has(previous.terms, "alter", "adjust", "need"));
    const wasNegative = previous && (previous.underNegation || has(previous.terms, "not"));
    const isListed =
      clause.link === "or" ||
      (clause.link === "and" && !clause.afterComma && !isCommand && wasWish && !has(terms, "not"));
    const isVerdict =
      has(terms, "praise", "dislike") ||
      terms.some(({ degree, fault, extreme }) => degree === "too" || fault || extreme);

    const own = topicOf(cut === 0 ? said : terms);
    // In "the padding is huge, make it smaller", the second clause takes the topic of the first.
    const refersBack =
      previous &&
      !own.property &&
      !has(terms, "thing") &&
      !terms.some(({ text }) => text === "this") &&
      fits(terms, previous);
    // "I'll open this and remove it" goes on telling what the speaker does.
    const narrator = continues && clause.link === "and" && !clause.afterComma && narratorOf(previous);
    phrases.push({
      terms: narrator ? [narrator, ...terms] : terms,
      comparison: cut < 0 ? [] : said.slice(cut),
      topic: refersBack
        ? { property: previous.topic.property, hints: [...own.hints, ...previous.topic.hints].slice(0, 12) }
        : own,
      wished: isWish(terms) || Boolean(continues && wasWish && !isVerdict),
      underNegation: Boolean(continues && wasNegative && isListed),
      endsInQuestionMark: clause.endsInQuestionMark,
    });
  }
  return phrases;
}

function narratorOf({ terms, wished }: Phrase): Term | undefined {
  const judges = wished || has(terms, "praise", "dislike", "quality", "need", "not");
  return !judges && is(terms[0], "speaker") ? terms[0] : undefined;
}

function isWish(terms: Term[]): boolean {
  // "It makes the page look small" wishes for nothing.
  return terms.some(
    (term) =>
      is(term, "wish") &&
      !(term.text === "make" && term.inflected && is(terms[0], "pronoun", "determiner", "asking")),
  );
}

/** Whether these terms can be said of the earlier phrase's property. */
function fits(terms: Term[], { topic }: Phrase): boolean {
  const said = terms.find((term) => is(term, "quality", "adjust", "value"));
  if (!said)
    return (
      has(terms, "keep", "remove", "alter", "praise", "dislike") && terms.length <= 6 && !has(terms, "other")
    );
  return (
    !topic.property ||
    !said.attributes ||
    said.attributes.some((one) => topic.property?.attributes?.includes(one))
  );
}

/** "Instead of hiding it make it smaller" keeps its end; "red instead of blue" keeps its start. */
function withoutAlternative(terms: Term[], cut: number): Term[] {
  if (cut > 0) return terms.slice(0, cut);
  const resumes = terms.findIndex((term, index) => index > 1 && is(term, "wish", "alter", "speaker"));
  return resumes < 0 ? [] : terms.slice(resumes);
}

/** A property alone shares its neighbour's predicate: "less padding and margin", "the gap and the margin are huge". */
function borrowPredicate(
  { terms, link }: Clause,
  previous: Phrase | undefined,
  next: Clause | undefined,
): Term[] {
  const property = terms.find((term) => is(term, "property"));
  if (
    !property ||
    !terms.every(
      (term) =>
        is(term, "property", "determiner", "thing", "pronoun", "preposition") || term.text === "please",
    )
  )
    return terms;
  const follows =
    previous?.topic.property &&
    previous.terms.includes(previous.topic.property) &&
    link !== "stop" &&
    link !== "other";
  const lender = follows
    ? previous.terms
    : next?.link === "and" && next.terms.length <= MAX_TERMS
      ? next.terms
      : [];
  const replaced = lender.find((term) => is(term, "property"));
  return replaced ? lender.map((term) => (term === replaced ? property : term)) : terms;
}
