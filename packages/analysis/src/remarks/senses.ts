import { has, is, type Kind, type Term } from "./vocabulary/term";

const VERBS: Kind[] = ["add", "remove", "keep", "alter", "adjust"];
const PRESSING = /^(?:click|press|tap|hit|hitting|choose|select)$/;

/** Settles the words that mean several things, by their neighbours. */
export function chooseSenses(terms: Term[]): Term[] {
  const chosen: Term[] = [];
  for (const [index, term] of terms.entries()) {
    const sense = senseOf(term, chosen.slice(-3).reverse(), terms.slice(index + 1, index + 5));
    if (sense.kind !== "filler") chosen.push(sense);
  }
  return chosen;
}

/** `before` holds the preceding terms, nearest first. */
function senseOf(term: Term, before: Term[], after: Term[]): Term {
  const as = (kind: Kind): Term => ({ kind, text: term.text });
  const [previous] = before;
  const [next] = after;
  const names = is(next, "thing", "property");
  const verbal = before.find((one) => !is(one, "greatly", "very", "slightly"));
  const opensPhrase = !verbal || is(verbal, "and", "or", "stop", "wish", "amend", "retract", "not");

  switch (term.text) {
    case "like":
    case "liked":
      return as(is(verbal, "speaker", "not", "do") ? "praise" : "filler");
    case "stay":
      return term.inflected && is(next, "other", "behaviour") ? as("failure") : term;
    case "so":
      return is(next, "quality", "greatly", "praise", "dislike") ? term : as("stop");
    case "right":
      return verbal?.text === "not" ? as("praise") : as(previous ? "other" : "filler");
    case "its":
      return as(names ? "determiner" : "be");
    case "no":
      if (has(after, "than")) return term;
      // "Wider, no, narrower", unlike "no wider than this".
      if (next?.degree && is(previous, "quality", "value", "property", "thing")) return as("amend");
      if (is(next, "property", "thing", "more", "other", "failure", "behaviour", "need") || next?.degree)
        return term;
      return as("amend");
    case "close":
      if (opensPhrase && after.some(({ text }) => text === "gap")) return { ...term, kind: "adjust" };
      return is(previous, "too", "very", "greatly", "slightly") || next?.attributes?.[0] === "gap"
        ? term
        : as("behaviour");
    case "far":
      return is(next, "too", "more", "less") || next?.degree ? as("greatly") : term;
    case "keep":
      // "It keeps reloading."
      if (term.inflected || (next?.text.endsWith("ing") && is(next, "other", "be"))) return as("failure");
      return next?.inflected && is(next, "behaviour", "failure") ? as("failure") : term;
    case "space":
      return opensPhrase && after.some(({ text }) => text === "out")
        ? { ...term, kind: "adjust", sign: 1 }
        : term;
    case "underline":
      return opensPhrase && is(next, "determiner", "pronoun") ? { ...term, kind: "add" } : term;
    case "drop":
    case "cut":
      if (next?.text === "down" && term.text === "drop") return as("thing");
      return after.some(({ text }) => text === "to" || text === "by" || text === "down")
        ? { ...as("alter"), sign: -1 }
        : term;
    case "error":
      // "The error message" is a thing on the page, whereas "an error message" reports a failure.
      return is(next, "thing", "property") && !/^an?$/.test(previous?.text ?? "") ? as("thing") : term;
  }

  if (VERBS.includes(term.kind)) {
    // In "the delete button" and "click remove", the verb is a label.
    const isLabel = is(previous, "determiner") || PRESSING.test(previous?.text ?? "");
    const leadsSubject =
      is(next, "be", "do") || (next?.text === "button" && is(after[1], "be", "do", "failure"));
    if (isLabel || leadsSubject || (previous?.text === "this" && next?.text === "button")) return as("other");
  }
  if (term.kind === "quality") {
    // In "the smaller button", "smaller" only says which button.
    if (term.degree && previous?.text === "the" && is(next, "thing")) return as("filler");
    // "Dark mode" and "light grey" are names, and judge nothing.
    if (
      !term.degree &&
      (/^(?:mode|theme|screen)$/.test(next?.text ?? "") || (next?.attributes && is(next, "value")))
    )
      return as("filler");
    // In "round the corners" and "bold this", the adjective is a verb.
    const commands =
      opensPhrase && !term.fault && (is(next, "determiner", "pronoun") || next?.text === "off");
    if (commands && (!term.degree || term.text === "lower")) return { ...term, kind: "adjust" };
  }
  const isPlain =
    (term.kind === "quality" && !term.degree && !term.fault && !term.extreme) || term.kind === "value";
  if (isPlain && /^(?:the|this|that|these|those|our)$/.test(previous?.text ?? "")) {
    // "The big blue button" only says which; "this blue" is a colour.
    if (names || (is(next, "other", "value") && next?.text !== "side")) return as("filler");
    if (/^\d+$/.test(term.text)) return as("pronoun");
    const isSubject = previous?.text === "the" || is(next, "be", "do") || is(before[1], "praise", "dislike");
    if (term.kind === "value" && term.attributes && isSubject)
      return { kind: "property", text: term.text, attributes: term.attributes };
  }
  // "Nice and big" is one clause.
  if (term.kind === "and" && previous?.text === "nice") return as("filler");
  return term;
}
