import {
  about,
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
import { AMOUNTS } from "../vocabulary/qualities";
import { has, is, type Kind, type Term } from "../vocabulary/term";

/** The phrase's verb if it is a command, and not an account of what the speaker or the app did. */
function commandOf(phrase: Phrase, ...kinds: Kind[]): Term | undefined {
  const verb = phrase.terms.find((term) => is(term, ...kinds));
  if (!verb) return undefined;
  const lead = before(phrase, verb);
  if (
    has(lead, "wish", "need") ||
    / (?:go|without)$/.test(verb.text) ||
    (verb.text === "stay" && !verb.inflected)
  )
    return verb;
  if (verb.inflected) return undefined;
  if (has(lead, "speaker", "when")) return has(lead, "can") && lead[0]?.text === "we" ? verb : undefined;
  return verb;
}

/** Whether the phrase speaks against its verb: "don't lose it", "I'd hate to lose it", "removing it is a mistake". */
function isOpposed(phrase: Phrase, verb: Term): boolean {
  return (
    isNegated(phrase, verb) ||
    before(phrase, verb).some(({ text }) => /^(?:hate|shame|mistake|bad)$/.test(text)) ||
    after(phrase, verb).some(({ text }) => /^(?:shame|mistake|worse)$/.test(text))
  );
}

export function readKeep(phrase: Phrase): Reading | undefined {
  const verb = commandOf(phrase, "keep");
  if (!verb) return undefined;
  const rest = after(phrase, verb);
  // "Leave more room" asks for room.
  if (rest.some(({ degree }) => degree === "more" || degree === "less")) return undefined;
  if (
    verb.text === "leave" &&
    rest.some(({ text }) => text === "out" || text === "off") &&
    !isOpposed(phrase, verb)
  )
    return about("remove", phrase);
  return about(isOpposed(phrase, verb) ? "change" : "keep", phrase);
}

export function readRemove(phrase: Phrase): Reading | undefined {
  const taking = commandOf(phrase, "alter");
  const isSplit =
    /^(?:take|turn)$/.test(taking?.text ?? "") &&
    phrase.terms.some(({ text }) => /^(?:out|off|away)$/.test(text));
  const mentioned = phrase.terms.find((term) => is(term, "remove"));
  if (mentioned && phrase.wished && isOpposed(phrase, mentioned)) return about("keep", phrase);
  const verb = commandOf(phrase, "remove") ?? (isSplit ? taking : undefined);
  if (!verb) return undefined;
  if (isOpposed(phrase, verb)) return about("keep", phrase);
  const { attribute } = about("remove", phrase);
  const isPartial = after(phrase, verb).some(
    (term) =>
      is(term, "slightly") ||
      term.text === "some" ||
      (is(term, "quality") && term.text === "amount") ||
      (is(term, "value") && !term.attributes),
  );
  if (isPartial && attribute && AMOUNTS.includes(attribute) && !phrase.topic.property?.inverse)
    return reading("change", { attribute, direction: "decrease", magnitude: magnitudeOf(phrase) });
  return reading("remove", { attribute });
}

/** "We don't need this", "no shadow please", "there is no padding". */
export function readAbsence(phrase: Phrase): Reading | undefined {
  const { terms, topic, wished } = phrase;
  const unwanted = terms.find((term) => is(term, "unwanted"));
  if (unwanted) return about(isNegated(phrase, unwanted) ? "keep" : "remove", phrase);
  const not = terms.find((term) => is(term, "not", "no"));
  if (not?.text === "without" && has(terms, "dislike") && topic.property) return about("add", phrase);
  if (!not || has(terms, "quality", "alter", "adjust", "add", "remove", "dislike")) return undefined;
  // "I wouldn't want it without the border."
  if (has(after(phrase, not), "not", "no")) return about("keep", phrase);
  const [next, object] = after(phrase, not).filter(
    (term) => !is(term, "greatly", "determiner", "speaker", "pronoun") && term.text !== "think",
  );
  const isRefused =
    not.text === "no need for" ||
    ((is(next, "need") || next?.text === "want") && !is(object, "preposition") && !has(terms, "value"));
  if (isRefused)
    return about(terms.some(({ text }) => text.startsWith("change")) ? "keep" : "remove", phrase);
  const names = topic.property && (next === topic.property || (is(next, "be") && object === topic.property));
  if (!names || (not === terms[0] && not.text === "not")) return undefined;
  const isStated = !wished && has(before(phrase, not), "be", "do");
  if (has(terms, "praise") && !wished) return about("keep", phrase);
  if (topic.property?.text === "aligned") return about("change", phrase);
  return about(isStated && not.text !== "without" ? "add" : "remove", phrase);
}

export function readAdd(phrase: Phrase): Reading | undefined {
  const { terms, topic } = phrase;
  const verb = commandOf(phrase, "add") ?? terms.find((term) => is(term, "need"));
  if (!verb) return phrase.wished && isWishToHave(phrase) ? about("add", phrase) : undefined;
  if (terms.some(({ degree }) => degree) || has(terms, "enough", "adjust")) return undefined;
  if (isOpposed(phrase, verb)) return has(terms, "quality") ? undefined : about("keep", phrase);
  if (terms.some(({ text }) => /^(?:different|another|new|better)$/.test(text)) && topic.property)
    return about("change", phrase);
  // "Put this on the left" moves it.
  if (verb.text === "put" && !topic.property && !/^an?$/.test(after(phrase, verb)[0]?.text ?? ""))
    return undefined;

  const value = valueOf(phrase);
  const attribute = verb.attributes?.[0] ?? (topic.property ? attributeOf(topic) : null);
  if (/^(?:space|spacing|room|air|breathing|white ?space)/.test(topic.property?.text ?? ""))
    return reading("change", {
      attribute,
      direction: "increase",
      magnitude: magnitudeOf(phrase),
      value: value?.value ?? null,
    });
  return reading("add", { attribute, value: (attribute && value?.value) ?? null });
}

/** "It should have a shadow", "I want an icon here", "it should be underlined". */
function isWishToHave({ terms }: Phrase): boolean {
  if (
    has(terms, "quality", "value", "alter", "adjust", "not") ||
    terms.some(({ text }) => /^(?:different|same|better)$/.test(text))
  )
    return false;
  return terms.some(
    ({ text }, index) =>
      text === "underlined" ||
      (/^(?:a|an|some)$/.test(text) &&
        /^(?:have|had|get|want|would like|would love|with|about)$|about$/.test(
          terms[index - 1]?.text ?? "",
        )) ||
      (text === "there" && is(terms[index + 1], "wish") && is(terms[index + 2], "be")),
  );
}

/** "Reduce the margin", "bring the size down". */
export function readAdjustment(phrase: Phrase): Reading | undefined {
  const { terms, topic } = phrase;
  const verb = commandOf(phrase, "adjust") ?? withParticle(phrase);
  if (!verb) return undefined;
  const original = terms.find(({ text }) => text === verb.text)!;
  const attribute = attributeOf(topic, verb);
  if (isOpposed(phrase, original)) return reading("keep", { attribute });
  // "Bump it down" and "reduce how tight it is" do not go in the verb's usual direction.
  const isDoubtful = after(phrase, original).some((term) => is(term, "asking") || term.text.endsWith("ness"));
  const side =
    attribute === "text-align" ? terms.find(({ text }) => text === "left" || text === "right") : undefined;
  const way = verb.text === "bump" && has(terms, "down") ? -1 : 1;
  const direction = isDoubtful ? null : directionOf(verb, way, attribute, topic);
  return reading("change", {
    attribute,
    direction,
    magnitude: direction && magnitudeOf(phrase),
    value: side?.text ?? valueOf(phrase)?.value ?? null,
  });
}

function withParticle(phrase: Phrase): Term | undefined {
  const verb = commandOf(phrase, "alter") ?? commandOf(phrase, "behaviour");
  if (!verb || phrase.terms.some(({ degree }) => degree)) return undefined;
  const particle = after(phrase, verb).find((term) => is(term, "up", "down") || term.text === "back");
  const isScaling = /^(?:dial|tone|scale|crank)$/.test(verb.text);
  const isMoving = /^(?:move|shift|scroll)$/.test(verb.text);
  const sign = is(particle, "up") ? 1 : is(particle, "down") || (particle && isScaling) ? -1 : verb.sign;
  if (!sign || isMoving || !(phrase.topic.property ?? isScaling)) return undefined;
  return { ...verb, kind: "adjust", sign, attributes: AMOUNTS };
}

/** "Make it white", "set the gap to 16px", "change the font". */
export function readChange(phrase: Phrase): Reading | undefined {
  const { terms, topic, wished } = phrase;
  const verb = commandOf(phrase, "alter");
  const value = valueOf(phrase);
  const isTerse =
    value &&
    !has(before(phrase, value), "be", "speaker", "behaviour", "other", "do") &&
    !has(terms, "praise", "dislike");
  if (!verb && !wished && !isTerse) return undefined;
  if (
    !verb &&
    !value &&
    !topic.property &&
    !terms.some(({ text }) => /^(?:should|make|needs? to|must|ha(?:s|ve) to)$/.test(text))
  )
    return undefined;

  const byValue = value?.attributes ? attributeOf(topic, value) : attributeOfAmount(phrase, value);
  const attribute = value ? byValue : attributeOf(topic);
  if (verb && isOpposed(phrase, verb)) return reading("keep", { attribute });
  const isRefused = value ? isNegated(phrase, value) : false;
  if (isRefused && terms.some(({ text }) => text === "make")) return reading("keep", { attribute });
  return reading("change", { attribute, value: isRefused ? null : (value?.value ?? null) });
}

/** "The font to 14px" is its size, and "the border to 2px" its width. */
function attributeOfAmount({ topic }: Phrase, value: Term | undefined): string | null {
  return attributeOf(topic, value && { ...value, attributes: AMOUNTS });
}
