import { standsOut, wordsIn, type Range } from "@showtell/redact";

interface Token {
  text: string;
  start: number;
  end: number;
}

/** HTML's names for letters with an accent, as in `&uuml;`. */
const ACCENTED = /&([a-z])(?:uml|acute|grave|circ|tilde|cedil|ring);/gi;
/** Each digit stands alone, since numbers are grouped in many ways. So does each character of a script without spaces. */
const TOKEN = new RegExp(
  String.raw`[\p{N}\p{Lo}]\p{M}*|(?:[\p{Lu}\p{Ll}\p{Lt}\p{Lm}\p{M}]|${ACCENTED.source})+`,
  "giu",
);
const MAX_GAP = 24;
const MIN_TELLING = 4;
const MIN_SEVERAL_WORDS = 7;

/**
 * Gives what finds a text by its letters and digits alone. It also finds a piece that gives the text away: a name or
 * number in it, several of its words in a row, or the beginning of either, as a search sends it during typing.
 */
export function createTextFinder(unwanted: string): (text: string) => Range[] {
  const wanted = wordsIn(unwanted).flatMap(({ text, isTelling }, word) =>
    tokensOf(text).map((token, index) => ({ text: token.text, word, isTelling, isFirst: index === 0 })),
  );
  const starts = [...wanted.keys()].filter((at) => wanted[at]!.isFirst);

  /** How many tokens agree from these two places on. The last may be only a beginning. */
  function lengthOfRun(tokens: Token[], from: number, at: number): number {
    for (let length = 0; ; length++) {
      const [token, word] = [tokens[from + length], wanted[at + length]];
      if (!token || !word?.text.startsWith(token.text)) return length;
      if (length && token.start - tokens[from + length - 1]!.end > MAX_GAP) return length;
      if (word.text !== token.text) return length + 1;
    }
  }

  function givesAway(run: Token[], at: number): boolean {
    const letters = run.map(({ text }) => text).join("");
    // A character of a script without spaces says about as much as two letters.
    const weight = letters.replace(/\p{Lo}/gu, "..").length;
    const [first, last] = [wanted[at]!, wanted[at + run.length - 1]!];
    if (run.length === wanted.length && run.at(-1)!.text === last.text) return true;
    return (
      (first.isTelling && weight >= MIN_TELLING) || (last.word > first.word && weight >= MIN_SEVERAL_WORDS)
    );
  }

  return (text) => {
    const tokens = tokensOf(text);
    const found = exactRangesOf(unwanted, text);
    for (const [from, { start }] of tokens.entries())
      for (const at of starts) {
        const run = tokens.slice(from, from + lengthOfRun(tokens, from, at));
        if (run.length && givesAway(run, at)) found.push([start, run.at(-1)!.end]);
      }
    return found.filter((range) => /\p{Lo}/u.test(text[range[0]]!) || standsOut(text, range));
  };
}

/** With the signs at its ends, or if it is nothing but signs. */
function exactRangesOf(unwanted: string, text: string): Range[] {
  const found: Range[] = [];
  for (let at = text.indexOf(unwanted); at >= 0; at = text.indexOf(unwanted, at + unwanted.length))
    found.push([at, at + unwanted.length]);
  return found;
}

function tokensOf(text: string): Token[] {
  return [...text.matchAll(TOKEN)].map(({ index, 0: found }) => ({
    text: found.replace(ACCENTED, "$1").normalize("NFD").replace(/\p{M}/gu, "").toLowerCase(),
    start: index,
    end: index + found.length,
  }));
}
