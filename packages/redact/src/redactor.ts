import { truncate } from "@showtell/format";
import { createSecrecyOf, isCredential, Secrecy, type SecrecyOf } from "./credential-rule";
import { redactAttributes, redactEncodedRuns, redactUrlComponents } from "./encodings";
import { withoutUnreadList } from "./flat-lists";
import { finish, redactJson, redactValue, type JsonRules } from "./json-values";
import { createKnownSecrets, type KnownSecrets } from "./known-secrets";
import { hideLocalPaths } from "./local-paths";
import { createPrivateText, type PrivateText } from "./private-text";
import { redactPairs } from "./secret-pairs";
import { REDACTED, redactShapes } from "./secret-shapes";

/** How far past a cut we look, so that a secret lying across it is still recognised. */
export const LOOKAHEAD = 512;
const MAX_ENCODING_DEPTH = 3;
const [MAX_CLEAN_TEXTS, MAX_CLEAN_LENGTH] = [3000, 400];
const COLON_IN_PROSE = /:(?= (?:[\p{L}'’]+,? ){2}\p{L})/gu;
const JSON_START = /^(?:\w{1,8}:)?\s*(?:\{\s*"|\[\s*[[{"])/;

interface HostRules {
  keys?: string[];
  patterns?: RegExp[];
}

export interface Redactor {
  /** Replaces the app's own rules, for text from now on. */
  setRules(rules: HostRules): void;
  secrets: KnownSecrets;
  /** Applied only to bodies and storage. */
  privateText: PrivateText;
  secrecyOf: SecrecyOf;
  /** Whether everything under this key is secret. */
  isSecretKey(key: string): boolean;
  /** Whether a text is secret by its form alone, whatever has been masked so far. */
  matchesRule(text: string): boolean;
  text(text: string): string;
  /** For what a person wrote, in which "Cookie: this banner is in the way" is no header. */
  words(text: string): string;
  /** Redacts, then cuts: the other way round would leave the first half of a secret. */
  excerpt(text: string, max: number, redact?: (text: string) => string): string;
  /** Redacts the app's own JSON-like data, by key as well as by content. */
  data(value: unknown): unknown;
}

export function createRedactor(rules: HostRules = {}): Redactor {
  const secrets = createKnownSecrets();
  let currentRule: SecrecyOf;
  let hostPatterns: RegExp[];
  /** Texts that hold no secret. Events repeat their names, styles and addresses, and are redacted at each update. */
  let clean: { edition?: string; texts: Set<string> };
  const secrecyOf: SecrecyOf = (key, around) => currentRule(key, around);
  const isSecretKey = (key: string): boolean => secrecyOf(key) === Secrecy.certain;
  setRules(rules);

  function setRules({ keys, patterns = [] }: HostRules): void {
    clean = { texts: new Set() };
    currentRule = createSecrecyOf(keys);
    hostPatterns = patterns.map((pattern) => new RegExp(pattern, `${pattern.flags.replace(/[gy]/g, "")}g`));
  }

  /** Applies every rule, also inside nested JSON, base64, HTML attributes and addresses. */
  function redact(input: string, depth: number): string {
    const inner = (text: string): string => (depth < MAX_ENCODING_DEPTH ? redact(text, depth + 1) : text);
    let output = JSON_START.test(input) ? finish(redactJson(input, byKey)) : undefined;
    output = secrets.redact(output ?? withoutUnreadList(input, secrecyOf));
    for (const pattern of hostPatterns) output = output.replace(pattern, (match) => match && REDACTED);
    output = redactEncodedRuns(output, (decoded) => endsInText(decoded) && inner(decoded) !== decoded);
    output = redactPairs(redactShapes(hideLocalPaths(redactAttributes(output, inner))), secrecyOf);
    return redactUrlComponents(output, inner);
  }

  function text(input: string): string {
    if (clean.edition !== secrets.edition() || clean.texts.size > MAX_CLEAN_TEXTS)
      clean = { edition: secrets.edition(), texts: new Set() };
    if (clean.texts.has(input)) return input;
    const output = redact(input, 0).toWellFormed();
    if (output === input && input.length <= MAX_CLEAN_LENGTH) clean.texts.add(input);
    return output;
  }

  const byKey = rulesByKey(secrecyOf, (value) => withoutUnreadList(value, secrecyOf));
  const forLogs: JsonRules = {
    ...rulesByKey(secrecyOf, text),
    key: text,
    // A logged argument is named by the argument before it, or by its part of a format such as `pin=%d`.
    labelOf(list, index) {
      // In `console.error("Could not refresh token:", error)` the error is the evidence, not the token.
      if (isLoggedError(list[index])) return undefined;
      const format = typeof list[0] === "string" ? list[0].split(/%[sdifoOc]/) : [];
      const [before, inFormat] = [labelIn(list[index - 1]), labelIn(format[index - 1])];
      return secrecyOf(inFormat) > secrecyOf(before) ? inFormat : before;
    },
  };

  return {
    setRules,
    secrets,
    privateText: createPrivateText(),
    secrecyOf,
    isSecretKey,
    matchesRule: (input) =>
      hostPatterns.some((pattern) => input.match(pattern)?.some(Boolean)) ||
      redactPairs(redactShapes(input), secrecyOf) !== input,
    text,
    words: (input) => text(input.replace(COLON_IN_PROSE, "\0")).replaceAll("\0", ":"),
    data: (value) => finish(redactValue(value, forLogs)),
    excerpt(input, max, redactText = text) {
      const redacted = redactText(input.slice(0, max + LOOKAHEAD));
      if (input.length <= max + LOOKAHEAD) return truncate(redacted, max);
      // Redaction shortens text, and could pull the ragged end of the lookahead into view.
      return truncate(`${redacted.replace(/\S{1,64}$/, "")}…`, max);
    },
  };
}

/** Withholds the values that their keys give away, and leaves the others to `redactText`. */
export function rulesByKey(secrecyOf: SecrecyOf, redactText: (text: string) => string): JsonRules {
  return {
    secrecyOf,
    isWithheld: ({ secrecy }) => secrecy === Secrecy.certain,
    value: (text, { secrecy }) => (isCredential(text, secrecy) ? REDACTED : redactText(text)),
    key: (key) => key,
  };
}

/** Bytes that are no text decode to replacement characters. */
function endsInText(decoded: string): boolean {
  return !decoded.slice(-24, -2).includes("\ufffd");
}

function isLoggedError(item: unknown): boolean {
  return typeof item === "object" && item !== null && "[Error]" in item;
}

/** `console.log("token:", value)` and header pairs name a value by the item before it. */
function labelIn(previous: unknown): string {
  if (typeof previous !== "string") return "";
  return /([\w-]+)(?: is)?["']?\s?[:=]?\s?["']?$/.exec(previous.slice(-60))?.[1] ?? "";
}
