import { redactEncodedRuns, redactFound } from "@showtell/analysis/redact/encodings";
import type { Range } from "@showtell/analysis/redact/fingerprints";
import { finish, redactJson, redactValue, TOP, type JsonRules } from "@showtell/analysis/redact/json-values";
import { standsOut } from "@showtell/analysis/redact/known-secrets";
import { redactRecord } from "@showtell/analysis/redact/redact-event";
import { REDACTED } from "@showtell/analysis/redact/secret-shapes";
import { escapeRegExp } from "@showtell/format";

const MIN_PIECE = 4;
/** A longer text is looked for line by line, and in runs of this many words. */
const MAX_WORDS = 30;
const WORD = /[\p{L}\p{M}]+|\p{N}+/gu;
/** Apps part the words of a text in their own ways, as in `12-baker-street` or `555 010 9999`. */
const BETWEEN_WORDS = String.raw`[^\p{L}\p{N}"]{0,3}`;
const QUERY_VALUE = /(?<==)[^&#\s"]+/g;

/**
 * Gives what takes a text out of a record, however it is escaped or encoded. A value that is only a piece of the text
 * goes too: the street of an address, or what had been typed when a search was sent.
 */
export function createTextRemover(unwanted: string): <Value>(record: Value) => Value {
  const words = wordsOf(unwanted);
  const pattern = new RegExp(spellingsOf(unwanted).join("|"), "giu");
  const joined = words.join("");
  const wordStarts = words.map((_, index) => words.slice(0, index).join("").length);

  function find(text: string): Range[] {
    return [...text.matchAll(pattern)]
      .map(({ index, 0: found }): Range => [index, index + found.length])
      .filter((range) => standsOut(text, range));
  }

  function isPiece(text: string): boolean {
    const piece = text.length <= unwanted.length * 2 ? wordsOf(text).join("") : "";
    return piece.length >= MIN_PIECE && wordStarts.some((start) => joined.startsWith(piece, start));
  }

  function withoutWhole(text: string): string {
    return redactEncodedRuns(redactFound(text, find), (decoded) => withoutText(decoded) !== decoded);
  }

  function withoutText(text: string): string {
    const json = /^\s*[[{]|^\w{1,8}:[[{]/.test(text) ? finish(redactJson(text, rules)) : undefined;
    return json ?? rules.value(text, TOP);
  }

  const rules: JsonRules = {
    secrecyOf: () => 0,
    isWithheld: () => false,
    key: withoutWhole,
    value: (text) =>
      isPiece(text)
        ? REDACTED
        : withoutWhole(text).replace(QUERY_VALUE, (value) =>
            isPiece(new URLSearchParams(`v=${value}`).get("v")!) ? REDACTED : value,
          ),
  };
  const data = (value: unknown): unknown => finish(redactValue(value, rules));

  return (record) => {
    const changed = redactRecord(record, { text: withoutText, data });
    return JSON.stringify(changed) === JSON.stringify(record) ? record : changed;
  };
}

function wordsOf(text: string): string[] {
  return text.toLowerCase().match(WORD) ?? [];
}

/** As patterns, the most complete first. */
function spellingsOf(text: string): string[] {
  const parts = [text, ...text.split("\n").filter((line) => line.trim().length >= MIN_PIECE)];
  return parts.flatMap((part) => {
    const words = wordsOf(part);
    const runs = Array.from({ length: Math.ceil(words.length / MAX_WORDS) }, (_, index) => {
      const start = Math.max(0, Math.min(index * MAX_WORDS, words.length - MAX_WORDS));
      return words.slice(start, start + MAX_WORDS).join(BETWEEN_WORDS);
    });
    return [escapeRegExp(part.trim()), ...runs];
  });
}
