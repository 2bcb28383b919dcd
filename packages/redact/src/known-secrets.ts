import { redactEncodedRuns, redactFound, unescaped } from "./encodings";
import { ANCHOR_LENGTH, createFingerprints, fold, type Range } from "./fingerprints";
import { REDACTED } from "./secret-shapes";

/** Shorter values count only as whole words, or typing "cart" would blank half the session. */
const MIN_LENGTH_WITHIN_WORDS = 8;
const MAX_LENGTH = 32_000;
const DISTINCTIVE = /^(?=.*(?:[^\p{L}]|\p{Ll}\p{Lu}))\S{8,}$/u;
const FORMATTED_NUMBER = /\(?\d(?:[ ().-]{0,2}\d){6,18}/g;
const CODE = /^\d{1,10}$/;

export interface KnownSecrets {
  /** `final` is false for a value still being typed, which is forgotten first when there are too many. */
  remember(value: string, final?: boolean): void;
  /** Remembers a secret field's value so far. A plain word, such as "admin", is forgotten at the next key. */
  rememberTyping(value: string): void;
  forget(value: string): void;
  has(value: string): boolean;
  /** Whether a masked field held just this, which is too short to be looked for in text: a CVC, or a password's start. */
  isShort(text: string): boolean;
  /** Whether these are digits of a masked code, which apps keep and draw one by one. */
  isPartOfCode(text: string): boolean;
  /** Goes up with each new value. */
  revision(): number;
  /** Differs whenever `redact` may find more, as it does for a word that is being typed. */
  edition(): string;
  /** Removes the values, as they are or escaped, and each run of base64 or hex that holds one. */
  redact(text: string): string;
  /** Like `redact`, but only for values that no ordinary word or sentence could equal. */
  redactDistinctive(text: string): string;
  /** Hashes with which the next page can recognise the values, without being given them. */
  fingerprints(): number[];
  adopt(fingerprints: number[]): void;
}

/** Masked field values and credentials, so that they are also removed where the app echoes, logs or sends them. */
export function createKnownSecrets(): KnownSecrets {
  const prints = createFingerprints();
  /** Short values and codes, which stay in this page's memory. */
  const small = new Set<string>();
  let revision = 0;
  let word = "";

  function formattedNumbersIn(text: string): Range[] {
    return [...text.matchAll(FORMATTED_NUMBER)].flatMap(({ index, 0: found }): Range[] =>
      prints.has(found.replace(/\D/g, "")) ? [[index, index + found.length]] : [],
    );
  }

  function remember(given: string, final = true): void {
    const value = given.trim();
    if (value && (value.length < ANCHOR_LENGTH || CODE.test(value))) small.add(value);
    for (const spelling of spellingsOf(value))
      if (prints.add(spelling, final) || spelling === word) revision++;
  }

  function redact(text: string, isWanted?: (found: string) => boolean): string {
    if (!revision && !word) return text;
    const find = (within: string): Range[] =>
      [...prints.find(within), ...formattedNumbersIn(within)].filter(
        (range) => standsOut(within, range) && (!isWanted || isWanted(within.slice(...range))),
      );
    return redactEncodedRuns(redactFound(text, find), (decoded) => redact(decoded, isWanted) !== decoded);
  }

  return {
    redact: (text) => redact(text),
    redactDistinctive: (text) => redact(text, (found) => DISTINCTIVE.test(found)),
    remember,
    rememberTyping(value) {
      if (word) prints.delete(word, false);
      word = /^\p{L}{4,12}$/u.test(value) ? value : "";
      // No revision, so that what was stored earlier keeps the word.
      if (word) prints.add(word, false);
      else remember(value, false);
    },
    forget: (value) => spellingsOf(value.trim()).forEach((spelling) => prints.delete(spelling, true)),
    revision: () => revision,
    edition: () => revision + word,
    has: (value) => value.length >= ANCHOR_LENGTH && prints.has(value),
    isShort: (text) => text.trim().length < ANCHOR_LENGTH && small.has(text.trim()),
    isPartOfCode(text) {
      const digits = /^[\d |-]{1,40}$/.test(text) ? text.replace(/\D/g, "") : "";
      return digits !== "" && [...small].some((value) => CODE.test(value) && value.includes(digits));
    },
    fingerprints: prints.list,
    adopt(fingerprints) {
      prints.adopt(fingerprints);
      revision += fingerprints.length;
    },
  };
}

function spellingsOf(whole: string): string[] {
  const value = whole.slice(0, MAX_LENGTH).toWellFormed();
  // A card or phone number is typed in groups, and sent or shown in others.
  const digits = /^[\d ()+.-]{8,}$/.test(value) ? value.replace(/\D/g, "") : value;
  return [...new Set([value, unescaped(value).text, digits])].filter(
    (spelling) => spelling.length >= ANCHOR_LENGTH && fold(spelling).trim(),
  );
}

/** Whether a match counts: it is not inside "[redacted]", and is long or else a whole word. */
export function standsOut(text: string, [start, end]: Range): boolean {
  const around = text.slice(Math.max(0, end - REDACTED.length), start + REDACTED.length);
  if (around.includes(REDACTED)) return false;
  return (
    end - start >= MIN_LENGTH_WITHIN_WORDS || !/[a-z\d]/i.test((text[start - 1] ?? "") + (text[end] ?? ""))
  );
}
