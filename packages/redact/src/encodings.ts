// The ways in which text is written inside other text.
import type { Range } from "./fingerprints";
import { REDACTED } from "./secret-shapes";

type Redact = (text: string) => string;

const ENTITIES: Record<string, string> = { amp: "&", lt: "<", gt: ">", quot: '"', apos: "'", nbsp: " " };
const CONTROLS: Record<string, string> = { n: "\n", r: "\r", t: "\t", b: "\b", f: "\f" };

/** Escapes of addresses, JSON and HTML. The first two may have been applied several times over. */
const ESCAPES: [pattern: RegExp, decode: (...groups: string[]) => string][] = [
  [
    /%(?:25){0,3}(?:[0-7][\da-f]|[c-f][\da-f](?:%(?:25){0,3}[89ab][\da-f]){1,3})/gi,
    (run) => decodePercent(run.replace(/%(?:25)+(?=[\da-f]{2})/gi, "%")),
  ],
  [
    /\\+(?:u([\da-fA-F]{4})|([^]?))/g,
    (_, code, next) => (code ? String.fromCharCode(parseInt(code, 16)) : (CONTROLS[next] ?? next)),
  ],
  [
    /&(?:#(x[\da-f]{1,4}|\d{1,5})|(amp|lt|gt|quot|apos|nbsp));/g,
    (_, code, name) => (code ? String.fromCharCode(Number(`0${code}`)) : ENTITIES[name]!),
  ],
];

const URL_COMPONENT = /[\w.~%!*()+-]+/g;
/** A JSON Web Token is passed over, to be redacted whole. */
const ENCODED_RUN = /eyJ[\w-]{6,4096}\.[\w.-]+|([\w+/-]{8,}(?:%2[BF][\w-]*){0,500})(?:=|%3D){0,2}/g;
/** Changes of case that are typical of base64, and rare in names. */
const BASE64_CASE = /[a-z\d][A-Z][^a-z]|[A-Z][a-z][A-Z\d]|[A-Z]{2}[a-z]|\d[A-Z][a-z]|=$/;
const HEX = /^(?:[\da-f]{2}){6,}$/i;
/** A longer run is taken for a file, and is decoded only from its first character. */
const MAX_SHIFTED_RUN = 4096;

/** The text with its escapes undone, and a map from each index in it to the index in the original. */
export function unescaped(original: string): { text: string; placeOf(index: number): number } {
  let [text, placeOf] = [original, (index: number): number => index];
  for (const [pattern, decode] of ESCAPES) {
    const places: number[] = [];
    const [outer, { length }] = [placeOf, text];
    let copied = 0;
    text = text.replace(pattern, (escape: string, ...rest: string[]) => {
      const [at, decoded] = [Number(rest.at(-2)), decode(escape, ...rest)];
      while (copied < at) places.push(copied++);
      for (let count = decoded.length; count--;) places.push(at);
      copied += escape.length;
      return decoded;
    });
    if (copied) placeOf = (index) => outer(places[index] ?? Math.min(length, copied + index - places.length));
  }
  return { text, placeOf };
}

/** Redacts what `find` finds in the text, escaped or not. */
export function redactFound(text: string, find: (text: string) => Range[]): string {
  const ranges = find(text);
  const plain = /[%\\&]/.test(text) ? unescaped(text) : undefined;
  if (plain && plain.text !== text)
    for (const [start, end] of find(plain.text)) ranges.push([plain.placeOf(start), plain.placeOf(end)]);
  let [output, copied] = ["", 0];
  for (const [start, end] of ranges.sort((a, b) => a[0] - b[0])) {
    if (!copied || start > copied) output += text.slice(copied, start) + REDACTED;
    copied = Math.max(copied, end);
  }
  return output + text.slice(copied);
}

/** Replaces each run of base64 or hex whose decoded text holds a secret. */
export function redactEncodedRuns(text: string, holdsSecret: (decoded: string) => boolean): string {
  return text.replace(ENCODED_RUN, (whole, run?: string) =>
    run && decodingsOf(run, whole).some(holdsSecret) ? REDACTED : whole,
  );
}

function decodingsOf(run: string, padded: string): string[] {
  if (HEX.test(run)) return [utf8(run.replace(/../g, (byte) => String.fromCharCode(parseInt(byte, 16))))];
  if (!BASE64_CASE.test(padded)) return [];
  const digits = run.replace(/-|%2B/g, "+").replace(/_|%2F/g, "/");
  // The run may begin with something else, as in `/query/eyJ…`.
  return (run.length > MAX_SHIFTED_RUN ? [0] : [0, 1, 2, 3]).map((shift) =>
    utf8(atob(digits.slice(shift, (digits.length - shift) % 4 === 1 ? -1 : undefined))),
  );
}

let decoder: TextDecoder | undefined;

function utf8(binary: string): string {
  const bytes = new Uint8Array(binary.length);
  for (let at = 0; at < bytes.length; at++) bytes[at] = binary.charCodeAt(at);
  return (decoder ??= new TextDecoder()).decode(bytes);
}

/** JSON in an HTML attribute, as Inertia and Livewire send it. */
export function redactAttributes(text: string, redact: Redact): string {
  if (!text.includes("&quot;")) return text;
  return text.replace(/[^"<>]+/g, (part) => {
    const decoded = part.replaceAll("&quot;", '"');
    const redacted = decoded === part ? decoded : redact(decoded);
    return redacted === decoded ? part : redacted.replaceAll('"', "&quot;");
  });
}

/** An address inside an address is opened, redacted and closed again; it is untouched if it held nothing. */
export function redactUrlComponents(text: string, redact: Redact): string {
  if (!text.includes("%")) return text;
  return text.replace(URL_COMPONENT, (component) => {
    const decoded = component.replace(/(?:%[\da-f]{2}){1,240}/gi, decodePercent);
    if (decoded === component) return component;
    const redacted = redact(decoded);
    if (redacted === decoded) return component;
    return redacted.toWellFormed().split(REDACTED).map(encodeURIComponent).join(REDACTED);
  });
}

export function decodePercent(run: string): string {
  try {
    return decodeURIComponent(run);
  } catch {
    return run.replace(/%[0-7][\da-f]/gi, decodeURIComponent);
  }
}
