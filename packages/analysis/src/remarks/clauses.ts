import { has, is, type Kind, type Term } from "./vocabulary/term";

export interface Clause {
  terms: Term[];
  /** What joins it to the clause before. `other` when nothing was said between them. */
  link: Kind;
  afterComma?: boolean;
  endsInQuestionMark: boolean;
}

/** Kinds of word that join clauses, weakest first. Of several in a row, the strongest counts. */
const LINKS: Kind[] = ["other", "and", "or", "stop", "amend", "retract"];
const COMMANDS: Kind[] = ["add", "remove", "keep", "alter", "adjust"];
const VERDICTS: Kind[] = ["quality", "praise", "dislike", "unwanted", "failure", "wrong", "missing"];
/** How far back a clause is searched, which keeps splitting linear. */
const REACH = 24;

/** Cuts at conjunctions and punctuation, and where speech runs on into a new sentence without either. */
export function toClauses(terms: Term[]): Clause[] {
  const clauses: Clause[] = [];
  let clause: Clause = { terms: [], link: "stop", endsInQuestionMark: false };
  const begin = (link: Kind, carried: Term[] = []): void => {
    clauses.push(clause);
    clause = { terms: carried, link, endsInQuestionMark: false };
  };

  for (const [index, term] of terms.entries()) {
    const recent = clause.terms.slice(-REACH);
    if (!LINKS.includes(term.kind) || term.kind === "other") {
      const ahead = terms.slice(index, index + 6);
      if (startsSentence(recent, ahead)) begin("other");
      else if (startsSecondVerdict(recent, term)) begin("other", takeSubject(clause.terms));
      clause.terms.push(term);
    } else if (!recent.length) {
      // "Sorry, I mean" retracts the clause before, whereas "sorry" or "I mean" alone only amends it.
      if (clause.link === "amend" && term.text === "i mean") clause.link = "retract";
      if (LINKS.indexOf(term.kind) > LINKS.indexOf(clause.link)) clause.link = term.kind;
    } else if (!isInterruption(recent, term)) {
      clause.endsInQuestionMark = term.text === "?";
      begin(term.kind);
      clause.afterComma = term.text === ",";
    }
  }
  return [...clauses, clause].filter(({ terms }) => terms.length);
}

/** "This is, I mean, actually too big" is one clause. */
function isInterruption(recent: Term[], term: Term): boolean {
  if (term.kind !== "amend" && term.text !== ",") return false;
  return (
    is(recent.at(-1), "be", "do", "not", "speaker", "determiner", "very", "greatly") ||
    (is(recent.at(-1), "wish", "slightly") && !isComplete(recent))
  );
}

function isComplete(terms: Term[]): boolean {
  const last = terms.at(-1);
  if (has(terms, ...VERDICTS) || (has(terms, "not") && has(terms, "behaviour"))) return true;
  if (has(terms, "wish") && has(terms, "value")) return true;
  return has(terms, ...COMMANDS, "need") && !is(last, ...COMMANDS, "need");
}

function startsSentence(recent: Term[], ahead: Term[]): boolean {
  const [term, next] = ahead as [Term, ...Term[]];
  const last = recent.at(-1);
  if (!isComplete(recent)) return false;
  if (
    is(
      last,
      "preposition",
      "than",
      "instead",
      "when",
      "asking",
      "determiner",
      "wish",
      "not",
      "do",
      "speaker",
      "be",
      "can",
    )
  )
    return false;
  // What is praised or disliked may be a whole sentence: "I love that it is so big".
  if (
    has(recent, "speaker", "wish") &&
    has(recent.slice(-2), "praise", "dislike") &&
    !is(last, "pronoun", "thing", "property")
  )
    return false;
  if (recent.at(-2)?.kind === "praise" && last?.text === "that") return false;
  if (has(recent.slice(-3), "than", "when")) return false;

  if (is(term, ...COMMANDS))
    return !term.inflected && !term.text.endsWith(" go") && term.text !== "breathe" && !is(last, "pronoun");
  if (is(term, "wish"))
    return (
      /^(?:make|let us|(?:can|could|would) \w+)$/.test(term.text) ||
      is(next, "speaker") ||
      next?.text === "you"
    );
  if (is(term, "do")) return term.text === "do" && is(next, "not") && is(ahead[2], ...COMMANDS, "wish");
  if (is(term, "not")) return term.text === "not" && is(next, "quality", "value", "determiner");
  if (is(term, "speaker")) return true;
  if (!is(term, "determiner", "pronoun") || is(last, ...COMMANDS, "need")) return false;
  const verb = ahead.slice(1).find((one) => !is(one, "thing", "property", "other"));
  return is(verb, "be", "do", "need") || (is(verb, "wish") && /^(?:should|needs? to|must)$/.test(verb!.text));
}

/** Whether a second judgement begins with no conjunction, as in "bigger text less padding". */
function startsSecondVerdict(recent: Term[], term: Term): boolean {
  if (!term.degree || has(recent, "than", "instead")) return false;
  return recent.some(({ degree }) => degree) && !is(recent.at(-1), "not", "no", "preposition");
}

/** In "padding too big margin too small", "margin" goes with what follows. */
function takeSubject(terms: Term[]): Term[] {
  const verdict = terms.findLastIndex(({ degree }) => degree);
  return has(terms.slice(0, verdict), "property", "thing") ? terms.splice(verdict + 1) : [];
}
