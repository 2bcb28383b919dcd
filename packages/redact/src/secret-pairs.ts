import { isCredential, Secrecy, type SecrecyOf } from "./credential-rule";
import { REDACTED } from "./secret-shapes";

/** A quote, escaped to any usual depth of JSON within JSON. */
const Q = String.raw`\\{0,7}["']`;
/** What leads from a key to its value. */
const LEAD_INS = [
  // key=, key: , "key": and user[key]=
  String.raw`(?:\]|%5[Dd])?(?:${Q})?[ \t]{0,16}(?:=>|[:=])`,
  // {"name":"key","value":
  String.raw`${Q},\s{0,40}${Q}value${Q}:`,
  // ["key",
  String.raw`(?<=\[${Q}[\w-]{1,80})${Q},`,
  // <input name="key" value=
  String.raw`${Q}[^<>]{0,200}? (?:value|content)=`,
  // name="key" in a multipart form
  String.raw`"\r\n\r\n`,
  // <key>, if it is closed: React names components in this way too
  String.raw`(?<=<[\w:.-]{1,80})(?: [^<>]{1,200})?>(?:<!\[CDATA\[)?(?=[^<]{1,4096}</)`,
];
const ANY_LEAD_IN = /[:=,>]/;
/** As in `user[tokens][access]`. */
const SUBSCRIPTS = String.raw`(?:(?:\[|%5[Bb])[\w-]{0,40}(?:\]|%5[Dd])){0,6}`;
const KEY = new RegExp(
  String.raw`(?<![\p{L}\d_.-])(?:(?<=%)5[Bb])?([\p{L}\d_.-]{1,80}${SUBSCRIPTS})(?:${LEAD_INS.join("|")})(?:\s{1,40}(?=${Q})|[ \t]{0,16})`,
  "gu",
);

/** How much of a doubtful value is read. With no bound, a text of nothing but keys would take quadratic time. */
const SAMPLE = 300;
const MIN_QUERY_CREDENTIAL = 12;
const VALUE_BEFORE_NAME = /(?<= (?:value|content)=")[^"<>]+(?="[^<>]{0,200}? name="([^"]{1,80})")/g;
const WHOLE_LINE_KEY = /(?:authorization|cookie)$/i;
const HARMLESS_VALUE =
  /^(?:null|undefined|true|false|none|required|missing|invalid|expired|incorrect|must|should|is|not|too|the|at|please|%[sdifo]|\[redacted\])\.?$/i;

const QUOTE = /\\{0,7}["'`]/y;
const WORD = /[^\s&"'`<>,;)}\]\\]*/y;
const QUERY_VALUE = /[^\s&#"'`<>\\]*/y;
const ELEMENT_TEXT = /[^<]*?(?=(?:\]\]>)?(?:<|$))/y;
const LINE = /[^\r\n"'`\\]*/y;

/** Redacts the values of secret keys in addresses, headers, JSON and log lines, in one pass. */
export function redactPairs(given: string, secrecyOf: SecrecyOf): string {
  if (!ANY_LEAD_IN.test(given)) return given;
  const text = given.replace(VALUE_BEFORE_NAME, (value, name: string) =>
    secrecyOf(name) === Secrecy.certain ? REDACTED : value,
  );
  let output = "";
  let copied = 0;
  KEY.lastIndex = 0;
  for (let match; (match = KEY.exec(text));) {
    const key = match[1]!;
    const inQuery = match[0].endsWith("=") && /[?&#]/.test(text[match.index - 1] ?? "");
    const secrecy =
      inQuery && /^hash$/i.test(key) ? Secrecy.possible : secrecyOf(key.replace(/%5[bd]/gi, "."));
    if (!secrecy) continue;

    const unquoted = inQuery ? QUERY_VALUE : unquotedValueAfter(match[0], key);
    if (secrecy < Secrecy.certain) {
      const ahead = text.slice(KEY.lastIndex, KEY.lastIndex + SAMPLE);
      const sample = ahead.slice(...findValue(ahead, 0, unquoted));
      // Links that sign a person in carry their credential under one plain word, such as `code`.
      const isLinks = inQuery && /^[a-z]+$/i.test(key) && sample.length >= MIN_QUERY_CREDENTIAL;
      if (!isLinks && !holdsCredential(sample, secrecy, secrecyOf)) continue;
    }
    const [start, end] = findValue(text, KEY.lastIndex, unquoted);
    const value = text.slice(start, end);
    if (!value || HARMLESS_VALUE.test(value)) continue;
    output += text.slice(copied, start) + REDACTED;
    KEY.lastIndex = copied = end;
  }
  return output + text.slice(copied);
}

function unquotedValueAfter(lead: string, key: string): RegExp {
  if (/(?:[^=]>|CDATA\[)\s*$/.test(lead)) return ELEMENT_TEXT;
  return WHOLE_LINE_KEY.test(key) || lead.endsWith("\n") ? LINE : WORD;
}

/** Under a key such as `tokens`, a list or an object is withheld whole if any text in it is a credential. */
function holdsCredential(value: string, secrecy: number, secrecyOf: SecrecyOf): boolean {
  if (!/^[[{]/.test(value)) return isCredential(value, secrecy);
  const texts = [...value.matchAll(/(?:\b([\w-]{1,40})\\*["']?:|\[)\s*\\*["']([^"'\\]*)/g)];
  return texts.some(([, key, text]) => isCredential(text!, key ? secrecyOf(key, secrecy) : secrecy));
}

/** A value that was cut off runs to the end of the text. */
function findValue(text: string, start: number, unquoted: RegExp): [start: number, end: number] {
  const quote = matchAt(QUOTE, text, start);
  if (quote) return [start + quote.length, findClosingQuote(text, start + quote.length, quote)];
  if (text[start] === "{" || text[start] === "[") return [start, findClosingBracket(text, start)];
  return [start, start + matchAt(unquoted, text, start).length];
}

function matchAt(pattern: RegExp, text: string, index: number): string {
  pattern.lastIndex = index;
  return pattern.exec(text)?.[0] ?? "";
}

function findClosingQuote(text: string, start: number, quote: string): number {
  // Each level of JSON within JSON doubles the backslashes, so this many stand for one escaped backslash.
  const escapedBackslash = 2 * quote.length;
  let backslashes = 0;
  for (let index = start; index < text.length; index++) {
    if (text[index] === quote.at(-1) && backslashes % escapedBackslash === quote.length - 1) {
      return index - (quote.length - 1);
    }
    backslashes = text[index] === "\\" ? backslashes + 1 : 0;
  }
  return text.length;
}

function findClosingBracket(text: string, start: number): number {
  let depth = 0;
  for (let index = start; index < text.length; index++) {
    const character = text[index]!;
    if (character === '"' && text[index - 1] !== "\\") index = findClosingQuote(text, index + 1, '"');
    else if ("{[".includes(character)) depth++;
    else if ("}]".includes(character) && --depth === 0) return index + 1;
  }
  return text.length;
}
