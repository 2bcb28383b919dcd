import { rulesFor } from "./bodies";
import { finish, redactJson, type JsonRules } from "./json-values";
import { MAX_SECRET_LENGTH } from "./known-secrets";
import type { Redactor } from "./redactor";
import { looksRandom, REDACTED, redactShapes } from "./secret-shapes";

/** Wider than the test for other text, since storage, cookies and headers are where credentials are kept. */
const CREDENTIAL_WORD = /token|session|jwt|credential|auth(?!or(?!i[sz]))|bearer|[cx]srf|oidc|msal|cognito/i;
const ID_KEY = /(?:^|[\W_])(?:u?u?ids?|U?U?IDS?|sku|slug)$|[a-z](?:Ids?|IDs?|Uuid)$/;
const RECORD_ID = /^(?:[a-z]+[_-])?(?:[\da-f]{8}(?:-[\da-f]{4}){3}-[\da-f]{12}|[\da-f]{24})$/i;
/** A word, a number, a date, a path or an address. */
const ORDINARY = /^(?:[a-z]{1,12}|[\d.]{1,14}|\d{4}-\d\d-\d\d.*|\/[a-z\d/_-]*|\w+:\/\/.*)$/;
const LONG_RUN = /[\w+/=-]{20,}/g;

function isOpaque(run: string): boolean {
  if (RECORD_ID.test(run)) return false;
  const isMixed = (part: string): boolean => part.length >= 16 && /\d/.test(part) && /[a-z]/i.test(part);
  return looksRandom(run) || run.split(/[/_-]/).some((part) => isMixed(part) && !RECORD_ID.test(part));
}

/** Shorter opaque strings may be ids of records, which a replay needs in addresses. */
function isLongerThanAnId(run: string): boolean {
  return run.length >= (looksRandom(run) ? 24 : 32);
}

function remember(value: string, { secrets }: Redactor): void {
  if (redactShapes(value) === REDACTED) return;
  for (let at = 0; at < value.length; at += MAX_SECRET_LENGTH)
    secrets.remember(value.slice(at, at + MAX_SECRET_LENGTH));
}

/** Such as `id` or `invoiceId`, and not `session_id`. */
export function namesARecord(key: string, redactor: Redactor): boolean {
  return ID_KEY.test(key) && !CREDENTIAL_WORD.test(key) && !redactor.isSecretKey(key);
}

/** Makes a known secret of a header's, cookie's or stored value, if it is a credential. */
export function learnCredential(name: string, given: string, redactor: Redactor): void {
  const isNamedSecret = redactor.isSecretKey(name);
  if (!isNamedSecret && (!CREDENTIAL_WORD.test(name) || ID_KEY.test(name))) return;
  const value = given.replace(/^[a-z]{3,12} (?=\S+$)/i, "");
  const isTokenLike = isNamedSecret ? /^\S{8,}$/.test(value) : /^[\w.+/=~:|%-]{16,}$/.test(value);
  if (isTokenLike && !ORDINARY.test(value)) remember(value, redactor);
}

/** Without whatever looks like a token, unless `key` says that it is the id of a record. */
export function withoutOpaque(text: string, key = "", onOpaque?: (run: string) => void): string {
  if (ID_KEY.test(key) && text.length <= 40) return text;
  return text.replace(LONG_RUN, (run) => {
    if (!isOpaque(run)) return run;
    onOpaque?.(run);
    return REDACTED;
  });
}

/** For storage and state, where credentials are kept: far more eager than the rules for other text. */
export function eagerRules(redactor: Redactor, onOpaque?: (run: string, text: string) => void): JsonRules {
  const usual = rulesFor(redactor, redactor.text);
  return {
    isSecretKey: (key) => CREDENTIAL_WORD.test(key) || usual.isSecretKey(key),
    key: (key) => usual.key(key),
    value: (text, key) => withoutOpaque(usual.value(text, key), key, (run) => onOpaque?.(run, text)),
  };
}

/**
 * Redacts local or session storage, and learns the credentials in it. A value under a credential's key is replaced as a
 * whole; any other JSON stays valid.
 */
export function redactStorage(values: Record<string, string>, redactor: Redactor): Record<string, string> {
  function learn(run: string, text: string): void {
    // The bytes of a picture are no credential, and would crowd out those that are.
    if (isLongerThanAnId(run) && run.length <= 8 * MAX_SECRET_LENGTH && text === run) remember(run, redactor);
  }

  const rules: JsonRules = {
    ...eagerRules(redactor, learn),
    onWithheld(text, key) {
      learnCredential(key, text, redactor);
      withoutOpaque(text, key, (run) => learn(run, text));
    },
  };

  // As a JSON string, a value that is not JSON takes the same way as one that is.
  const redact = (key: string, value: string): string =>
    JSON.parse(finish(redactJson(JSON.stringify(value), rules, key))!) as string;
  return Object.fromEntries(
    Object.entries(values).map(([key, value]) => [rules.key(key), redact(key, value)]),
  );
}
