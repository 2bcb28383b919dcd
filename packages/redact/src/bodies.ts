import { memoize } from "@showtell/format";
import { Secrecy, type SecrecyOf } from "./credential-rule";
import { unescaped } from "./encodings";
import { redactJson, type JsonRules, type Work } from "./json-values";
import { rulesByKey, type Redactor } from "./redactor";
import { REDACTED } from "./secret-shapes";

const FORM = /^[\w.%[\]-]+=[^\s<>"]*$/;
/** A name in the app's code, and not a piece of its data. */
export const FIELD_NAME = /^[a-z_$][a-zA-Z_$]*$/;

/** Redacts a whole body by every rule. JSON stays valid JSON. */
export function redactBody(text: string, redactor: Redactor): Work<string> {
  return redactWith(text, rulesFor(redactor, redactor.text), redactor.text, redactor);
}

/** Removes from a redacted body the secrets and private text that have been learnt since. */
export function* redactLearnt(text: string, redactor: Redactor): Work<string> {
  const { secrets, privateText } = redactor;
  if (!privateText.revision() && secrets.redact(text) === text) return text;
  const rules = { ...rulesFor(redactor, secrets.redact), secrecyOf: () => Secrecy.none };
  return yield* redactWith(text, rules, secrets.redact, redactor);
}

/** The start of a body that is too long to keep, ending in an ellipsis. */
export function cutBody(text: string, max: number, redactor: Redactor): string {
  const start = redactor.excerpt(text, max);
  return start.endsWith("…") ? start : `${start}…`;
}

export function rulesFor(redactor: Redactor, redactText: (text: string) => string): JsonRules {
  // The rows of a list repeat their keys, and many of their values.
  const byParent = Object.values(Secrecy).map((around) => memoize((key) => redactor.secrecyOf(key, around)));
  const secrecyOf: SecrecyOf = (key, around = Secrecy.none) => byParent[around]!(key);
  const value = memoize((text) => (redactor.privateText.isIn(text) ? REDACTED : redactText(text)));
  return {
    ...rulesByKey(secrecyOf, value),
    // A key that looks like a field name is kept even if a private label, or the password "password", equals it.
    key: memoize((key) => {
      if (!FIELD_NAME.test(key)) return value(key);
      return secrecyOf(key) === Secrecy.certain ? key : redactText(key);
    }),
  };
}

function* redactWith(
  text: string,
  rules: JsonRules,
  redactText: (text: string) => string,
  { privateText }: Redactor,
): Work<string> {
  const json = yield* redactJson(text, rules);
  if (json !== undefined) return json;
  const redacted = redactText(text);
  if (!privateText.revision()) return redacted;
  if (FORM.test(redacted))
    return redacted.replace(/=([^&]+)/g, (pair, value: string) =>
      privateText.isIn(new URLSearchParams(`v=${value}`).get("v")!) ? `=${REDACTED}` : pair,
    );
  // Escapes would hide where a word begins, or which letters it has.
  const plain = unescaped(redacted).text.toWellFormed();
  const withoutPrivate = privateText.redactWords(plain);
  return withoutPrivate === plain ? redacted : withoutPrivate;
}
