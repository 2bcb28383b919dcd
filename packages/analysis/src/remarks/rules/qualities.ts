import {
  after,
  before,
  isNegated,
  magnitudeOf,
  reading,
  valueOf,
  type Phrase,
  type Reading,
} from "../phrase";
import { attributeOf, directionOf } from "../topic";
import { NOTHING } from "../vocabulary/qualities";
import { has, is, type Term } from "../vocabulary/term";

/** More of a quality, less of it, a change of unknown direction, or none. */
type Want = 1 | -1 | 0 | "keep";

/** "Too heavy", "not bold enough", "a bit wider", "kind of tiny". */
export function readQuality(phrase: Phrase): Reading | undefined {
  const { terms, topic } = phrase;
  const qualities = terms.filter((term) => is(term, "quality"));
  const quality = qualities.find(({ degree }) => degree) ?? qualities.at(-1);
  const want = quality && wantOf(phrase, quality);
  if (!quality || want === undefined) return undefined;

  const attribute = attributeOf(topic, quality);
  if (want === "keep") return reading("keep", { attribute });
  const direction = directionOf(quality, want, attribute, topic);
  const value = valueOf(phrase);
  // In "12px is too small", the value is the one that is there now.
  const isAsked = value && quality.degree !== "too" && (phrase.wished || !has(terms, "be"));
  const fits = !value?.attributes || value.attributes.includes(attribute ?? "");
  return reading("change", {
    attribute,
    direction,
    magnitude: direction && magnitudeOf(phrase),
    value: isAsked && fits ? (value.value ?? null) : null,
    tentative: !quality.degree && !quality.fault && !phrase.wished && !has(terms, "enough"),
  });
}

function wantOf(phrase: Phrase, quality: Term): Want | undefined {
  const negated = isNegated(phrase, quality);
  const opinion = phrase.terms.find((term) => is(term, "praise", "dislike"));
  const approves = opinion && is(opinion, "praise") !== isNegated(phrase, opinion);
  if (is(after(phrase, quality)[0], "enough"))
    return negated || phrase.wished || approves === false ? 1 : "keep";
  // "It was reduced too much" does not mean that there is too much, so the direction stays unknown.
  if (quality.text === "amount" && quality.degree === "too" && has(phrase.terms, "adjust")) return 0;
  if (quality.degree === "too") return negated && approves !== false ? "keep" : -1;
  if (quality.degree) return wantOfComparative(phrase, quality, approves);

  const lead = before(phrase, quality);
  // In "change the huge heading", huge is what it is now.
  if (
    quality.extreme &&
    /^(?:the|this|that|these|those)$/.test(lead.at(-1)?.text ?? "") &&
    is(after(phrase, quality)[0], "thing", "property", "other")
  )
    return approves ? "keep" : -1;
  if (phrase.wished || has(lead, "alter", "need")) {
    if (quality.fault || approves === false) return negated || quality.fault ? -1 : 0;
    // "Don't make it bold" warns; "it shouldn't be so bold" complains.
    if (negated) return lead.some(({ text }) => text === "make") && !is(lead.at(-1), "very") ? "keep" : -1;
    return mayDescribe(lead) ? 0 : 1;
  }
  if (approves !== undefined) return approves ? "keep" : -1;
  if (negated)
    return quality.fault || quality.extreme
      ? "keep"
      : is(lead.at(-1), "very", "greatly") || quality.text === "bold"
        ? 1
        : 0;
  if (quality.fault || has(lead, "very", "greatly", "slightly")) return -1;
  if (has(lead, "speaker", "when") && !quality.extreme) return undefined;
  if (quality.extreme)
    return has(lead, "be") || !is(after(phrase, quality)[0], "thing", "other") ? -1 : undefined;
  // A bare "bold" may be either an order or a complaint.
  if (has(lead, "be")) return quality.attributes?.[0] === NOTHING && !phrase.topic.property ? undefined : -1;
  return lead.length ? undefined : 0;
}

/** "It might be a bit wide", "you made it thick" and "it would look small" hold a wishing word, but may be complaints. */
function mayDescribe(lead: Term[]): boolean {
  if (lead.at(-1)?.text === "how") return true;
  if (lead.some(({ text }) => /^(?:might|made|look|feel|seem)$/.test(text)))
    return !lead.some(({ text }) => /^(?:should|want|needs? to)$/.test(text));
  const verb = lead.findLast((term) => is(term, "wish", "be"));
  if (is(verb, "be") && /^(?:is|are|looks|feels|seems)$/.test(verb!.text))
    return !lead.some(({ text }) => text === "sure");
  return (
    is(verb, "be") &&
    lead.some(({ text }) => text === "could" || text === "would") &&
    has(lead, "slightly", "very", "greatly")
  );
}

function wantOfComparative(phrase: Phrase, quality: Term, approves: boolean | undefined): Want | undefined {
  const { terms, comparison, wished } = phrase;
  const way = quality.degree === "less" ? -1 : 1;
  const lead = before(phrase, quality);
  if (approves === false) return 0;
  if (isNegated(phrase, quality)) return has(comparison, "value") ? 0 : "keep";
  if (quality.fault) return -1;
  // "Any bigger and it would not fit."
  if (lead[0]?.text === "any") return 0;
  const isCaused = lead.some(({ text, inflected }) => text === "made" || (text === "make" && inflected));
  if ((wished && !isCaused) || has(lead, "need", "add", "alter", "keep")) return way;
  if (approves) return terms.some(({ text }) => text === "was" || text === "were") ? 0 : "keep";
  if (quality.text === "amount" && !phrase.topic.property)
    return terms.length <= 3 && !has(terms, "other", "thing", "behaviour") ? way : undefined;
  if (!has(lead, "be", "speaker", "when", "do") && !isCaused) return way;
  // "It is wider than it should be" has a direction; "it is wider than that one" does not say which is wrong.
  const exceeds =
    has(comparison, "wish", "need") || comparison.some(({ text }) => /^(?:necessary|expected)$/.test(text));
  return exceeds ? (-way as Want) : 0;
}
