import { memoize } from "../memoize";
import { redactJson, type JsonRules, type Work } from "./json-values";
import type { Redactor } from "./redactor";
import { REDACTED } from "./secret-shapes";

const FORM = /^[\w.%[\]-]+=[^\s<>"]*$/;
/** How SvelteKit's and Nuxt's data begin. */
const FLAT_LIST = /^(?:\{"type":"(?:data|chunk|success|failure|result)"|\[\{"[\w$]+":1,"[\w$]+":-?\d)/;
/** A name in the app's code, and not a piece of its data. */
const FIELD_NAME = /^[a-z_$][a-zA-Z_$]*$/;

/** Redacts a whole body by every rule. JSON stays valid JSON. */
export function redactBody(text: string, redactor: Redactor): Work<string> {
  return redactWith(text, rulesFor(redactor, redactor.text), redactor.text, redactor);
}

/** Removes from a redacted body the secrets and private text that have been learnt since. */
export function* redactLearnt(text: string, redactor: Redactor): Work<string> {
  const { secrets, privateText } = redactor;
  const mayHoldSecret = secrets.revision() && (text.includes("\\") || secrets.redact(text) !== text);
  if (!mayHoldSecret && !privateText.revision()) return text;
  const rules = { ...rulesFor(redactor, secrets.redact), isSecretKey: () => false };
  return yield* redactWith(text, rules, secrets.redact, redactor);
}

/** The start of a body that is too long to keep, ending in an ellipsis. */
export function cutBody(text: string, max: number, redactor: Redactor): string {
  // Without the rest of a flat list there is no telling which of its values a secret key points at.
  if (FLAT_LIST.test(text)) return "…";
  const start = redactor.excerpt(text, max);
  return start.endsWith("…") ? start : `${start}…`;
}

export function rulesFor(redactor: Redactor, redactText: (text: string) => string): JsonRules {
  // The rows of a list repeat their keys, and many of their values.
  const isSecretKey = memoize(redactor.isSecretKey);
  const value = memoize((text) => (redactor.privateText.isIn(text) ? REDACTED : redactText(text)));
  return {
    isSecretKey,
    value,
    // A private region's labels often equal field names, as does the password "password".
    key: memoize((key) => {
      if (!FIELD_NAME.test(key)) return value(key);
      return isSecretKey(key) ? key : redactText(key);
    }),
  };
}

function* redactWith(
  text: string,
  rules: JsonRules,
  redactText: (text: string) => string,
  { privateText }: Redactor,
): Work<string> {
  const json = (yield* redactJson(text, rules)) ?? (yield* redactJsonLines(text, rules));
  if (json !== undefined) return json;
  const redacted = redactText(text);
  if (!privateText.revision()) return redacted;
  if (FORM.test(redacted))
    return redacted.replace(/=([^&]+)/g, (pair, value: string) =>
      privateText.isIn(new URLSearchParams(`v=${value}`).get("v")!) ? `=${REDACTED}` : pair,
    );
  const plain = withoutEscapes(redacted);
  const withoutPrivate = privateText.redactWords(plain);
  return withoutPrivate === plain ? redacted : withoutPrivate;
}

/** One value to a line, as SvelteKit streams them. */
function* redactJsonLines(text: string, rules: JsonRules): Work<string | undefined> {
  if (!/^\{.*\}\r?\n/.test(text)) return undefined;
  const lines: string[] = [];
  for (const line of text.split("\n")) {
    const redacted = line.trim() ? yield* redactJson(line, rules) : line;
    if (redacted === undefined) return undefined;
    lines.push(redacted);
  }
  return lines.join("\n");
}

/** Escapes would hide where a word begins, or which letters it has. */
function withoutEscapes(text: string): string {
  return text
    .replace(/\\u([\da-f]{4})/gi, (_, code: string) => String.fromCharCode(parseInt(code, 16)))
    .replace(/\\[nrt]/g, " ")
    .toWellFormed();
}
