// The one answer to "is this a credential?", for recordings, the kept sign-in, replays and traces.
import { isOpaque, looksRandom } from "./secret-shapes";
import * as vocabulary from "./secret-words";

/** How strongly a key suggests a secret. The weaker it is, the more the value itself must look like one. */
export const Secrecy = {
  none: 0,
  /** Such as `key`: only a long random value is secret. */
  possible: 1,
  /** Such as `session`: any value that could be a token is secret. */
  signIn: 2,
  /** Such as `tokens`: anything but numbers, dates, addresses and prose is secret. */
  likely: 3,
  /** Such as `password`: everything is secret, at any depth. */
  certain: 4,
};

/** `around` is the secrecy of the key's parent, which covers its children. */
export type SecrecyOf = (key: string, around?: number) => number;

const { ALWAYS_SECRET, SECRET_NOUN, AMBIGUOUS_NOUN, CARRIER } = vocabulary;
const ALWAYS = new RegExp(ALWAYS_SECRET, "u");
const ENDS_IN_SECRET = new RegExp(`(?:${SECRET_NOUN}|${AMBIGUOUS_NOUN})(?: ?${CARRIER}){0,8}$`);
const HOLDS_SECRET = new RegExp(`${SECRET_NOUN}s?\\b`);
const HOLDS_AMBIGUOUS = new RegExp(`${AMBIGUOUS_NOUN}\\b`);
const DESCRIBES = new RegExp(`\\b${vocabulary.DESCRIPTION}$`);
const COUNTS = new RegExp(`\\b${vocabulary.QUANTITY}\\b`);
const SIGN_IN = new RegExp(vocabulary.SIGN_IN);
const ENDS_IN_MAYBE = new RegExp(`\\b${vocabulary.MAYBE_SECRET}$`);

const MAX_KEY = 160;
/** Such as `password.ts:12`, which is a place, not a key. */
const FILE_NAME = /\.(?:[cm]?[jt]sx?|vue|svelte)$/;
const ID_KEY = /\b(?:u?u?ids?|sku|slug)$/;
/** A number, a date, a path, an address or a time zone. */
const ORDINARY =
  /^(?:-?[\d.]{1,14}|\d{4}-\d\d-\d\d.*|\/[a-z\d/_-]*|\w+:\/\/.*|[A-Z][a-z]+\/[A-Z][a-z][A-Za-z_/-]+)$/;
const TOKEN = /^[\w.+/=~:|%*-]{16,}$/;

/** The rule, with the app's own secret keys added to it. */
export function createSecrecyOf(extraKeys: string[] = []): SecrecyOf {
  const extras = extraKeys.map((key) => wordsOf(key).replaceAll(" ", "")).filter(Boolean);
  return (key, around = Secrecy.none) => {
    if (around === Secrecy.certain) return around;
    const words = wordsOf(key);
    if (extras.some((extra) => words.replaceAll(" ", "").endsWith(extra))) return Secrecy.certain;
    const own = FILE_NAME.test(key) ? Secrecy.none : secrecyOfWords(words);
    // A descriptive key inherits one level less: `session.expires` is harmless, but `tokens.id` may be a token.
    const inherited = DESCRIBES.test(words) ? around - 1 : around;
    return inherited >= Secrecy.signIn ? Math.max(own, inherited) : own;
  };
}

export const secrecyOf: SecrecyOf = /* @__PURE__ */ createSecrecyOf();

function secrecyOfWords(words: string): number {
  if (ENDS_IN_SECRET.test(words)) return Secrecy.certain;
  const describes = DESCRIBES.test(words);
  if (ALWAYS.test(words)) return describes ? Secrecy.likely : Secrecy.certain;
  if (describes || (words.includes("token") && COUNTS.test(words))) return Secrecy.none;
  if (HOLDS_SECRET.test(words)) return Secrecy.likely;
  if (SIGN_IN.test(words) || HOLDS_AMBIGUOUS.test(words)) return Secrecy.signIn;
  return ENDS_IN_MAYBE.test(words) ? Secrecy.possible : Secrecy.none;
}

export function isCredential(value: string, secrecy: number): boolean {
  if (secrecy === Secrecy.certain) return true;
  if (secrecy === Secrecy.none || ORDINARY.test(value)) return false;
  if (secrecy === Secrecy.likely) return /^\S{4,}$/.test(value);
  if (secrecy === Secrecy.signIn) return TOKEN.test(value) && (/\d/.test(value) || looksRandom(value));
  // Shorter random strings may be ids of records, which a replay needs.
  return /^[\w+/=-]+$/.test(value) && value.length >= (looksRandom(value) ? 24 : 32) && isOpaque(value);
}

/** Whether a credential is unusual enough to be looked for in all other text. */
export function isDistinctive(value: string, secrecy: number): boolean {
  if (secrecy < Secrecy.certain) return TOKEN.test(value);
  // A code, which may be in groups.
  if (/^(?=.*\d)\w{3,8}(?: ?\w{3,8}){1,7}$/.test(value)) return true;
  // A value such as `token_expired` names a secret, but is not one.
  const isWords = /^[a-z]{1,12}$/.test(value) || (!/\d/.test(value) && secrecyOf(value) > Secrecy.possible);
  return /^\S{8,}$/.test(value) && !isWords && !ORDINARY.test(value);
}

/** Whether a key of storage or state may hold the sign-in, whatever else it says. */
export function mentionsSignIn(key: string): boolean {
  return SIGN_IN.test(key.toLowerCase());
}

/** Such as `id` or `invoiceId`. */
export function isIdKey(key: string): boolean {
  return ID_KEY.test(wordsOf(key));
}

/** Whether a field's label, or a question to the person, asks for a secret. */
export function asksForSecret(label: string): boolean {
  return secrecyOf(label) >= Secrecy.likely || /one.time|\b2fa\b/i.test(label);
}

/** `X-APIKey2` and `x_api_key_2` both give "x api key 2". */
function wordsOf(key: string): string {
  return key
    .slice(-MAX_KEY)
    .replace(/([a-z])(?=[A-Z\d])|(\d)(?=[a-zA-Z])|([A-Z])(?=[A-Z][a-z]{2}|\d)/g, "$& ")
    .toLowerCase()
    .replace(/[^\p{L}\p{M}\d]+/gu, " ")
    .trim();
}
