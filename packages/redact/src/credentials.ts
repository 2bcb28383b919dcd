import { rulesFor } from "./bodies";
import { isIdKey, mentionsSignIn, Secrecy } from "./credential-rule";
import { credentialsIn, findCredentials, type Credential } from "./find-credentials";
import { finish, redactJson, type JsonRules, type Work } from "./json-values";
import type { Redactor } from "./redactor";
import { isOpaque, REDACTED, redactShapes } from "./secret-shapes";

const LONG_RUN = /[\w+/=-]{20,}/g;
/** Limited, since each new secret means redacting all stored bodies again, and some servers renew tokens often. */
const MAX_LEARNT_FROM_BODIES = 50;

const learntFromBodies = new WeakMap<object, number>();

/** The credentials that must be remembered: not known yet, and not recognisable by their shape. */
function unrecognised(credentials: Credential[], { secrets }: Redactor): string[] {
  return credentials
    .map(([, value]) => value)
    .filter((value) => redactShapes(value) !== REDACTED && !secrets.has(value));
}

/** Makes known secrets of the credentials in a header's, cookie's or stored value. */
export function learnCredentials(name: string, value: string, redactor: Redactor, least?: number): void {
  for (const secret of unrecognised(credentialsIn(name, value, least, redactor.secrecyOf), redactor))
    redactor.secrets.remember(secret);
}

/** Learns the credentials in a body. Ids are left out, since addresses need them. */
export function* learnFromBody(body: string, redactor: Redactor): Work<void> {
  const { secrets, secrecyOf } = redactor;
  const learnt = learntFromBodies.get(secrets) ?? 0;
  if (learnt >= MAX_LEARNT_FROM_BODIES) return;
  const found = (yield* findCredentials("", body, Secrecy.none, secrecyOf)).filter(([key]) => !isIdKey(key));
  const fresh = unrecognised(found, redactor).slice(0, MAX_LEARNT_FROM_BODIES - learnt);
  for (const secret of fresh) secrets.remember(secret);
  learntFromBodies.set(secrets, learnt + fresh.length);
}

/** Such as `id` or `invoiceId`, and not `session_id`. */
export function namesARecord(key: string, redactor: Redactor): boolean {
  return isIdKey(key) && !holdsSignIn(key, redactor);
}

/** In storage and state, whatever stands under such a key is withheld. */
export function holdsSignIn(key: string, redactor: Redactor): boolean {
  return mentionsSignIn(key) || redactor.isSecretKey(key);
}

/** Without whatever looks like a token, unless `key` says that it is the id of a record. */
export function withoutOpaque(text: string, key = ""): string {
  if (text.length < 20 || (text.length <= 40 && isIdKey(key))) return text;
  return text.replace(LONG_RUN, (run) => (isOpaque(run) ? REDACTED : run));
}

/** For storage and state, where credentials are kept: far more eager than the rules for other text. */
export function eagerRules(redactor: Redactor): JsonRules {
  const usual = rulesFor(redactor, redactor.text);
  return {
    ...usual,
    isWithheld: (place) => usual.isWithheld(place) || mentionsSignIn(place.key),
    value: (text, place) => withoutOpaque(usual.value(text, place), place.key),
  };
}

/**
 * Redacts local or session storage, and learns the credentials in it. A value under a credential's key is replaced as a
 * whole; any other JSON stays valid.
 */
export function redactStorage(values: Record<string, string>, redactor: Redactor): Record<string, string> {
  const entries = Object.entries(values);
  for (const [key, value] of entries) learnCredentials(key, value, redactor, Secrecy.possible);
  const rules = eagerRules(redactor);
  // Wrapped as a JSON string, so that plain text and JSON are redacted by the same code.
  const redact = (key: string, value: string): string =>
    JSON.parse(
      finish(redactJson(JSON.stringify(value), rules, { key, secrecy: rules.secrecyOf(key) }))!,
    ) as string;
  return Object.fromEntries(entries.map(([key, value]) => [rules.key(key), redact(key, value)]));
}
