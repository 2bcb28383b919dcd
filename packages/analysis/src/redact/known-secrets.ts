import { REDACTED } from "./secret-shapes";

const MIN_LENGTH = 4;
/** Shorter values count only as whole words, or typing "cart" would blank half the session. */
const MIN_LENGTH_WITHIN_WORDS = 8;
export const MAX_SECRET_LENGTH = 256;
const MAX_VALUES = 300;

export interface KnownSecrets {
  /** `final` is false for a value still being typed, which is forgotten first when there are too many. */
  remember(value: string, final?: boolean): void;
  /** The fields that the values came from. Unlike the values, their names may be handed to the next page. */
  fieldNames: Set<string>;
  has(value: string): boolean;
  /** Whether a masked field held just this, which is too short to be looked for in text: a CVC, or a password's start. */
  isShort(text: string): boolean;
  /** Whether these are digits of a masked code, which apps keep and draw one by one. */
  isPartOfCode(text: string): boolean;
  /** Goes up with each new value. */
  revision(): number;
  redact(text: string): string;
}

/** Masked field values, held in memory only, so that they are also removed where the app echoes, logs or sends them. */
export function createKnownSecrets(): KnownSecrets {
  const values = new Map<string, boolean>();
  const short = new Set<string>();
  let pattern: RegExp | undefined;
  let revision = 0;

  return {
    fieldNames: new Set(),
    remember(rawValue, final = true) {
      const value = rawValue.trim().slice(0, MAX_SECRET_LENGTH).toWellFormed();
      if (value && value.length < MIN_LENGTH) short.add(value);
      if (value.length < MIN_LENGTH || values.get(value)) return;
      if (!values.has(value)) {
        pattern = undefined;
        revision++;
      }
      values.set(value, final);
      if (values.size <= MAX_VALUES) return;
      const keys = [...values.keys()];
      values.delete(keys.find((key) => !values.get(key)) ?? keys[0]!);
    },
    revision: () => revision,
    has: (value) => values.has(value),
    isShort: (text) => short.has(text.trim()),
    isPartOfCode(text) {
      const digits = /^[\d |-]{1,40}$/.test(text) ? text.replace(/\D/g, "") : "";
      return (
        digits !== "" &&
        [...values.keys(), ...short].some((value) => /^\d{1,10}$/.test(value) && value.includes(digits))
      );
    },
    redact(text) {
      if (!values.size) return text;
      pattern ??= toPattern([...values.keys()]);
      return text.replace(pattern, (match) => (match === REDACTED ? match : REDACTED));
    },
  };
}

/** A form sent by GET puts its masked values in the next page's address, where they are learnt again. */
export function recallSubmitted(secrets: KnownSecrets, fieldNames: string[], query: string): void {
  const submitted = new URLSearchParams(query);
  for (const name of fieldNames) {
    secrets.fieldNames.add(name);
    for (const value of submitted.getAll(name)) secrets.remember(value);
  }
}

function toPattern(values: string[]): RegExp {
  const spellings = values.flatMap((value) => [
    value,
    JSON.stringify(value).slice(1, -1),
    encodeURIComponent(value),
    new URLSearchParams({ v: value }).toString().slice(2),
    // A card number is typed in groups and sent without them.
    /^[\d -]{12,}$/.test(value) ? value.replace(/\D/g, "") || value : value,
  ]);
  const alternatives = [...new Set([REDACTED, ...spellings])]
    .sort((a, b) => b.length - a.length)
    .map((value) => {
      const literal = escapeRegExp(value);
      return value.length < MIN_LENGTH_WITHIN_WORDS ? `(?<![a-z\\d])${literal}(?![a-z\\d])` : literal;
    });
  return new RegExp(alternatives.join("|"), "gi");
}

export function escapeRegExp(text: string): string {
  return text.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&");
}
