import { readAmount } from "./numbers";
import { AMOUNTS, NOTHING, QUALITIES } from "./vocabulary/qualities";
import { STANCES } from "./vocabulary/stances";
import { STRUCTURE } from "./vocabulary/structure";
import { COLOR_ATTRIBUTES, SUBJECTS } from "./vocabulary/subjects";
import { is, type Kind, type Term } from "./vocabulary/term";

const VOCABULARY = new Map([...STRUCTURE, ...STANCES, ...SUBJECTS, ...QUALITIES]);
const LONGEST_PHRASE = 5;
const PHRASE_STARTS = new Set([...VOCABULARY.keys()].map((phrase) => phrase.split(" ")[0]));
const INFLECTING: Kind[] = [
  "property",
  "thing",
  "add",
  "remove",
  "keep",
  "alter",
  "adjust",
  "wish",
  "need",
  "praise",
  "dislike",
  "failure",
  "missing",
  "behaviour",
];

/** Looks words up, longest phrase first, and drops the fillers. */
export function toTerms(words: string[]): Term[] {
  const terms: Term[] = [];
  for (let index = 0; index < words.length;) {
    const [term, end] = readTerm(words, index);
    if (term.kind !== "filler") terms.push(term);
    index = end;
  }
  return terms;
}

function readTerm(words: string[], start: number): [Term, number] {
  const word = words[start]!;
  const amount = word === "404" ? undefined : readAmount(words, start);
  if (amount) return [{ kind: "value", text: amount.value, value: amount.value }, amount.end];
  if (word.startsWith("#"))
    return [{ kind: "value", text: word, value: word, attributes: COLOR_ATTRIBUTES }, start + 1];

  const stems = stemsOf(word, /(?:s|ed|ing)$/).filter((stem) => PHRASE_STARTS.has(stem));
  const longest =
    stems.length || PHRASE_STARTS.has(word) ? Math.min(LONGEST_PHRASE, words.length - start) : 0;
  for (let length = longest; length > 0; length--) {
    const term = lookUp(words.slice(start, start + length), stems);
    if (term) return [term, start + length];
  }
  return [comparative(word) ?? { kind: "other", text: word }, start + 1];
}

/** A verb's first word inflects, as in "getting rid of", and a noun's last, as in "drop shadows". */
function lookUp(words: string[], stems: string[]): Term | undefined {
  const text = words.join(" ");
  const exact = VOCABULARY.get(text);
  if (exact) return { ...exact, text };
  for (const phrase of [...stems.map((stem) => words.with(0, stem).join(" ")), text.replace(/s$/, "")]) {
    const meaning = VOCABULARY.get(phrase);
    if (meaning && INFLECTING.includes(meaning.kind)) return { ...meaning, text: phrase, inflected: true };
  }
  return undefined;
}

function comparative(word: string): Term | undefined {
  const stems = /^f[au]rther$/.test(word) ? ["far"] : stemsOf(word, /er$/);
  const meaning = stems.map((stem) => VOCABULARY.get(stem)).find((found) => found?.kind === "quality");
  return meaning && { ...meaning, text: word, degree: "more" };
}

/** What a word may be without its ending: "wider" wide, "bigger" big, "heavier" heavy. */
function stemsOf(word: string, ending: RegExp): string[] {
  const stem = word.replace(ending, "");
  if (stem === word || stem.length < 2) return [];
  return [`${stem}e`, stem, stem.replace(/(.)\1$|e$/, "$1"), stem.replace(/ie?$/, "y")];
}

/** Joins "too", "more" and "less" to the quality that follows. With none, they speak of an amount. */
export function joinDegrees(terms: Term[]): Term[] {
  const joined: Term[] = [];
  for (let index = 0; index < terms.length; index++) {
    const term = terms[index]!;
    const next = terms[index + 1];
    const { kind } = term;
    if (kind === "enough" && !is(joined.at(-1), "quality")) joined.push(amount(1), term);
    else if (kind !== "too" && kind !== "more" && kind !== "less") joined.push(term);
    else if (next?.kind === "quality")
      joined.push({ ...terms[++index]!, degree: next.degree && kind === "more" ? next.degree : kind });
    else if (
      kind !== "too" &&
      !is(next, "property", "preposition") &&
      is(joined.at(-1), "quality") &&
      !joined.at(-1)!.degree
    )
      joined.push({ ...joined.pop()!, degree: kind });
    else if (kind !== "too") joined.push({ ...amount(1), degree: kind });
    else if (next && /^(?:much|many|little|few)$/.test(next.text)) {
      joined.push({ ...amount(terms[++index]!.text.startsWith("m") ? 1 : -1), degree: kind });
    } else if (is(next, "other", "value", "dislike")) joined.push({ ...term, kind: "dislike" });
  }
  return joined;
}

function amount(sign: 1 | -1): Term {
  return { kind: "quality", text: "amount", sign, attributes: [NOTHING, ...AMOUNTS] };
}
