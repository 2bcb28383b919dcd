import { hashOf } from "./fingerprints";
import { REDACTED } from "./secret-shapes";

/**
 * What the page has shown in private regions, held as hashes. A page joins, splits and formats its data before
 * showing it, so the two are compared by their words and digits.
 */
export interface PrivateText {
  remember(text: string): void;
  /** Set by the page's watcher. It reads any private text whose reading was put off. */
  catchUp?(): void;
  /** Goes up with each new text, from 0. */
  revision(): number;
  /** Whether the page showed this value, or a telling part of it. */
  isIn(value: string): boolean;
  /** For text with no values to tell apart: removes every word that the page showed. */
  redactWords(text: string): string;
  /** Hashes with which the next page can recognise the latest texts, without being given them. */
  fingerprints(): number[];
  adopt(fingerprints: number[]): void;
}

const MIN_WORD = 3;
/** Shorter pairs, such as "of the", are in every text. */
const MIN_PAIR = 7;
const MIN_CODE = 5;
const MAX_ENTRIES = 500_000;
const MAX_HANDED_OVER = 20_000;
/** These scripts put no spaces between words, so each character counts as one. */
const UNSPACED = /[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Thai}]/gu;
const WORD = new RegExp(String.raw`${UNSPACED.source}|(?:(?!${UNSPACED.source})[\p{L}\p{N}])+`, "gu");
const FORMATTED_NUMBER = /\d(?:[\s,.'()-]{0,2}\d){2,40}/g;

export function createPrivateText(): PrivateText {
  const hashes = new Set<number>();
  const setOf = (kind: string): { add(text: string): void; has(text: string): boolean } => ({
    add: (text) => hashes.add(hashOf(kind + text)),
    has: (text) => hashes.has(hashOf(kind + text)),
  });
  const words = setOf("word ");
  /** Whole texts of one word, pairs of words, and codes: private wherever they stand. */
  const phrases = setOf("phrase ");
  const numbers = setOf("number ");
  const revision = (): number => hashes.size;

  return {
    revision,
    fingerprints: () => [...hashes].slice(-MAX_HANDED_OVER),
    adopt: (fingerprints) => fingerprints.forEach((hash) => hashes.add(hash)),
    remember(text) {
      if (revision() > MAX_ENTRIES) return;
      const found = wordsOf(text);
      for (const word of found) {
        words.add(word);
        if (found.length === 1 ? word.length > MIN_WORD : isCode(word)) phrases.add(word);
      }
      for (const pair of pairsOf(found)) if (weightOf(pair) > MIN_PAIR) phrases.add(pair);
      for (const [number] of text.matchAll(FORMATTED_NUMBER))
        for (const part of [number, ...number.split(/\s/)]) numbers.add(significantDigits(part));
    },
    isIn(value) {
      if (!hashes.size) return false;
      // Past the limit, new private text is no longer remembered, so every value counts as private.
      if (revision() > MAX_ENTRIES) return true;
      const digits = /^[\d\s,.()+-]+$/.test(value) ? significantDigits(value) : "";
      if ((digits.length >= MIN_WORD || (digits && value.length > MIN_WORD)) && numbers.has(digits))
        return true;
      const found = wordsOf(value);
      if (weightOf(found.join("")) >= MIN_WORD && found.every((word) => words.has(word))) return true;
      return [...found, ...pairsOf(found)].some((phrase) => phrases.has(phrase));
    },
    redactWords(text) {
      if (!hashes.size) return text;
      if (revision() > MAX_ENTRIES) return REDACTED;
      const isShown = (word: string): boolean => weightOf(word) >= MIN_WORD && words.has(word.toLowerCase());
      return text
        .split(REDACTED)
        .map((part) => part.replace(WORD, (word) => (isShown(word) ? REDACTED : word)))
        .join(REDACTED);
    },
  };
}

function wordsOf(text: string): string[] {
  return text.toLowerCase().match(WORD) ?? [];
}

function pairsOf(words: string[]): string[] {
  return words.slice(1).map((word, index) => `${words[index]} ${word}`);
}

/** A character of an unspaced script says about as much as four letters. */
function weightOf(text: string): number {
  return text.length + 3 * (text.match(UNSPACED)?.length ?? 0);
}

function isCode(word: string): boolean {
  return word.length >= MIN_CODE && /\d/.test(word);
}

/** The same for `$1,234.50`, `1234.5` and `123450` cents. */
function significantDigits(text: string): string {
  return text
    .slice(0, 100)
    .replace(/\D/g, "")
    .replace(/^0+|0+$/g, "");
}
