export const REDACTED = "[redacted]";

// Every pattern here either consumes what it scans or has a bounded length, which keeps scrubbing linear.

const KNOWN_KEYS =
  /(?<![a-z\d])(?:[sr]k_(?:live|test)_\w{8,}|whsec_\w{16,}|sk-[\w-]{20,}|gh[pousr]_\w{20,}|github_pat_\w{20,}|glpat-[\w-]{16,}|xox[abeprs]-[\w-]{10,}|(?:AKIA|ASIA)[A-Z\d]{16}|AIza[\w-]{30,}|ya29\.[\w-]{20,}|npm_[A-Za-z\d]{30,}|SG\.[\w-]{16,32}\.[\w-]{16,}|shp(?:at|ss|ca)_\w{20,})/g;
const PRIVATE_KEY = /-----BEGIN [A-Z ]{0,20}PRIVATE KEY-----[^]*?(?:-----END [A-Z ]{0,20}KEY-----|$)/g;
const JWT = /eyJ[\w-]{6,}((?:\.[\w-]*){0,4})/g;
const AUTH_SCHEME = /\b(Bearer|Basic)([ +]{1,3})([\w.~+/=-]{6,})/gi;
const URL_PASSWORD = /(:\/\/)[^\s/?#@"'<>]{1,256}@/g;
const CARD =
  /(?<![\w-]|\d\.)\d{4}(?:\d{9,15}|([ \u00a0-])\d{4}\1\d{4}\1\d{4}|([ \u00a0-])\d{6}\2\d{4,5})(?!\w|-\w)/g;
const CARD_ISSUERS =
  /^(?:4\d{15}(?:\d{3})?|(?:5[1-5]|2[2-7]|35|6[0245])\d{14}|62\d{17}|3[47]\d{13}|3[068]\d{12})$/;
const LINK_TOKEN =
  /(\/(?:[a-z]{1,12}[-_])?(?:reset|verify|verification|confirm|invite|invitation|magic|token|activate|unsubscribe|login|auth)s?(?:[-_][a-z]{1,12})?\/)([\w.~=-]{10,})/gi;
const RECORD_ID = /^(?:[a-z]+[_-])?(?:[\da-f]{8}(?:-[\da-f]{4}){3}-[\da-f]{12}|[\da-f]{24})$/i;
const LONG_SEGMENT = /\/([\w-]{24,})(\.\w)?/g;

/** Redacts what is recognisably a secret by its form alone. */
export function redactShapes(text: string): string {
  return text
    .replace(PRIVATE_KEY, REDACTED)
    .replace(JWT, (match, parts: string) => (parts.length > 1 ? REDACTED : match))
    .replace(KNOWN_KEYS, REDACTED)
    .replace(AUTH_SCHEME, (match, scheme: string, space: string, value: string) =>
      isCredential(scheme, value) ? scheme + space + REDACTED : match,
    )
    .replace(URL_PASSWORD, `$1${REDACTED}@`)
    .replace(CARD, (match) => (isCardNumber(match.replace(/\D/g, "")) ? REDACTED : match))
    .replace(LINK_TOKEN, (match, route: string, value: string) =>
      isLinkToken(value) ? route + REDACTED : match,
    )
    .replace(LONG_SEGMENT, (match, segment: string, extension?: string) =>
      !extension && looksRandom(segment) ? `/${REDACTED}` : match,
    );
}

/** Tells a header value from prose such as "Basic settings" or "Bearer authentication". */
function isCredential(scheme: string, value: string): boolean {
  if (/^basic$/i.test(scheme)) return /^[A-Za-z\d+/]{8,}=*$/.test(value) && /[a-z\d][A-Z]/.test(value);
  return !/^(?:tokens?|authentication|authorization|credentials?|scheme|header|prefix|undefined)\.?$/i.test(
    value,
  );
}

function isCardNumber(digits: string): boolean {
  if (!CARD_ISSUERS.test(digits)) return false;
  const luhnSum = [...digits].reverse().reduce((sum, character, index) => {
    const digit = Number(character) * (index % 2 ? 2 : 1);
    return sum + (digit > 9 ? digit - 9 : digit);
  }, 0);
  return luhnSum % 10 === 0;
}

function isLinkToken(segment: string): boolean {
  if (/\.(?:[cm]?[jt]sx?|vue|svelte|css|html|json|svg|png)$/.test(segment)) return false;
  // Plain words, as in `/auth/oauth2-callback`, are not a token.
  if (/^[a-z]{2,12}\d?(?:[-_][a-z]{2,12}\d?){1,4}$/.test(segment)) return false;
  return (/\d/.test(segment) && /[a-z]/i.test(segment)) || looksRandom(segment);
}

/** Mixed case that changes too often for words. Hashes and UUIDs are of one case, and so survive. */
export function looksRandom(segment: string): boolean {
  if (!/[a-z]/.test(segment) || !/[A-Z]/.test(segment)) return false;
  const runs = segment.match(/[A-Z]?[a-z]+|[A-Z]+|\d+/g) ?? [];
  return segment.length / runs.length < 3;
}

/** Random, and not in the form of a record's id. */
export function isOpaque(run: string): boolean {
  if (RECORD_ID.test(run)) return false;
  const isMixed = (part: string): boolean => part.length >= 16 && /\d/.test(part) && /[a-z]/i.test(part);
  return looksRandom(run) || run.split(/[/_-]/).some((part) => isMixed(part) && !RECORD_ID.test(part));
}
