import { truncate } from "@showtell/format";
import { createKnownSecrets, type KnownSecrets } from "./known-secrets";
import { hideLocalPaths } from "./local-paths";
import { createPrivateText, type PrivateText } from "./private-text";
import { createKeyTest, type KeyTest } from "./secret-keys";
import { redactPairs } from "./secret-pairs";
import { REDACTED, redactShapes } from "./secret-shapes";

/** How far past a cut we look, so that a secret lying across it is still recognised. */
export const LOOKAHEAD = 512;
const MAX_ENCODING_DEPTH = 3;
const URL_COMPONENT = /[\w.~%!*()+-]+/g;

interface HostRules {
  keys?: string[];
  patterns?: RegExp[];
}

export interface Redactor {
  /** Replaces the app's own rules, for text from now on. */
  setRules(rules: HostRules): void;
  secrets: KnownSecrets;
  /** Counts only in bodies and storage. */
  privateText: PrivateText;
  isSecretKey: KeyTest;
  text(text: string): string;
  /** Redacts, then cuts: the other way round would leave the first half of a secret. */
  excerpt(text: string, max: number): string;
  /** Redacts the app's own JSON-like data, by key as well as by content. */
  data(value: unknown): unknown;
}

export function createRedactor(rules: HostRules = {}): Redactor {
  const secrets = createKnownSecrets();
  let keyTest: KeyTest;
  let hostPatterns: RegExp[];
  const isSecretKey: KeyTest = (...args) => keyTest(...args);
  setRules(rules);

  function setRules({ keys, patterns = [] }: HostRules): void {
    keyTest = createKeyTest(keys);
    hostPatterns = patterns.map((pattern) => new RegExp(pattern, `${pattern.flags.replace(/[gy]/g, "")}g`));
  }

  function redact(input: string, depth: number): string {
    let output = secrets.redact(input);
    for (const pattern of hostPatterns) output = output.replace(pattern, (match) => match && REDACTED);
    output = redactPairs(redactShapes(hideLocalPaths(output)), isSecretKey);
    if (depth === MAX_ENCODING_DEPTH || !output.includes("%")) return output;
    return output.replace(URL_COMPONENT, (component) => redactEncoded(component, depth));
  }

  /** An address inside an address is opened, redacted and closed again; it is untouched if it held nothing. */
  function redactEncoded(component: string, depth: number): string {
    if (!component.includes("%")) return component;
    const decoded = component.replace(/(?:%[\da-f]{2}){1,240}/gi, decodeRun);
    if (decoded === component) return component;
    const redacted = redact(decoded, depth + 1);
    if (redacted === decoded) return component;
    return redacted.toWellFormed().split(REDACTED).map(encodeURIComponent).join(REDACTED);
  }

  const text = (input: string): string => redact(input, 0).toWellFormed();

  function data(value: unknown, label = ""): unknown {
    if (value === null || value === undefined || typeof value === "boolean" || value === "") return value;
    if (label && isSecretKey(label)) return REDACTED;
    if (typeof value === "string") return text(value);
    if (typeof value !== "object") return text(String(value)) === String(value) ? value : REDACTED;
    if (Array.isArray(value)) {
      // What names an item is the one before it, or its part of a format such as `pin=%d`.
      const format = typeof value[0] === "string" ? value[0].split(/%[sdifoOc]/) : [];
      return value.map((item, index) => {
        const labels = [value[index - 1], format[index - 1]].map(labelIn);
        // In `console.error("Could not refresh token:", error)` the error is the evidence, not the token.
        return data(item, isLoggedError(item) ? "" : labels.find(isSecretKey));
      });
    }
    const record = value as Record<string, unknown>;
    return Object.fromEntries(
      Object.entries(record).map(([key, item]) => {
        const named = key === "value" && labelIn(record.name ?? record.key);
        return [text(key), data(item, named || key)];
      }),
    );
  }

  return {
    setRules,
    secrets,
    privateText: createPrivateText(),
    isSecretKey,
    text,
    data: (value) => data(value),
    excerpt(input, max) {
      const redacted = text(input.slice(0, max + LOOKAHEAD));
      if (input.length <= max + LOOKAHEAD) return truncate(redacted, max);
      // Redaction shortens text, and could pull the ragged end of the lookahead into view.
      return truncate(`${redacted.replace(/\S{1,64}$/, "")}…`, max);
    },
  };
}

function isLoggedError(item: unknown): boolean {
  return typeof item === "object" && item !== null && "[Error]" in item;
}

/** `console.log("token:", value)` and header pairs name a value by the item before it. */
function labelIn(previous: unknown): string {
  if (typeof previous !== "string") return "";
  return /([\w-]+)(?: is)?["']?\s?[:=]?\s?["']?$/.exec(previous.slice(-60))?.[1] ?? "";
}

function decodeRun(run: string): string {
  try {
    return decodeURIComponent(run);
  } catch {
    return run.replace(/%[0-7][\da-f]/gi, decodeURIComponent);
  }
}
