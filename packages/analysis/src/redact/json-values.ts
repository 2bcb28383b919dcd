import { keysOfFlatList, pointersIn } from "./flat-lists";
import type { KeyTest } from "./secret-keys";
import { REDACTED } from "./secret-shapes";

/** Work that can be paused at each `yield`, so that a large body need not hold up the page. */
export type Work<Result> = Generator<void, Result>;

export interface JsonRules {
  /** Whatever stands under such a key is withheld, apart from booleans and null. */
  isSecretKey: KeyTest;
  /** Redacts a string or a number. `key` is the nearest one that names it. */
  value(text: string, key: string): string;
  key(key: string): string;
  /** Hears of each string under a secret key. */
  onWithheld?(text: string, key: string): void;
}

type Holder = Record<string, unknown>;

const MAX_DEPTH = 100;
/** Marks a number that is too long for a double, and so goes through parsing as a string. */
const LONG_NUMBER = "\u0000number ";
const STRING_OR_LONG_NUMBER = /"[^"\\]*(?:\\.[^"\\]*)*"|-?\d[\d.eE+-]{15,}/g;
const MARKED_NUMBER = /"\\u0000number ([\d.eE+-]+)"/g;

/** Valid JSON again, and the very same text if nothing was withheld. Undefined if the text is not JSON. */
export function* redactJson(text: string, rules: JsonRules, key = "", depth = 0): Work<string | undefined> {
  const data = parse(text);
  if (data === undefined) return undefined;
  const redacted = yield* redactValue(data, rules, key, depth);
  return redacted === data ? text : JSON.stringify(redacted).replace(MARKED_NUMBER, "$1");
}

function parse(text: string): unknown {
  try {
    const data: unknown = JSON.parse(text);
    if (!/\d[\d.]{15}/.test(text)) return data;
    return JSON.parse(
      text.replace(STRING_OR_LONG_NUMBER, (token) =>
        token.startsWith('"') ? token : JSON.stringify(LONG_NUMBER + token),
      ),
    );
  } catch {
    return undefined;
  }
}

/** Returns the same object where nothing in it changes. */
function* redactValue(value: unknown, rules: JsonRules, key: string, depth: number): Work<unknown> {
  if (value === null || typeof value === "boolean" || value === "" || value === REDACTED) return value;
  if (depth > MAX_DEPTH) return REDACTED;
  if (key && rules.isSecretKey(key)) return withhold(value, rules, key, depth);
  if (typeof value !== "object") return yield* redactLeaf(value as string | number, rules, key, depth);
  yield;
  if (Array.isArray(value)) return yield* redactList(value, rules, key, depth);

  const record = value as Holder;
  const entries: [string, unknown][] = [];
  let isChanged = false;
  for (const [name, item] of Object.entries(record)) {
    const label = name === "value" ? (record.name ?? record.key) : undefined;
    const itemKey = typeof label === "string" && rules.isSecretKey(label) ? label : name;
    const entry: [string, unknown] = [rules.key(name), yield* redactValue(item, rules, itemKey, depth + 1)];
    isChanged ||= entry[0] !== name || entry[1] !== item;
    entries.push(entry);
  }
  return isChanged ? Object.fromEntries(entries) : value;
}

function* redactLeaf(value: string | number, rules: JsonRules, key: string, depth: number): Work<unknown> {
  const text = String(value).replace(LONG_NUMBER, "");
  // JSON within a string, as in the result of a SvelteKit form action.
  const inner = /^\s*[[{"]/.test(text) ? yield* redactJson(text, rules, key, depth + 1) : undefined;
  const redacted = inner ?? rules.value(text, key);
  if (redacted === text) return value;
  return text === value ? redacted : REDACTED;
}

function* redactList(list: unknown[], rules: JsonRules, key: string, depth: number): Work<unknown[]> {
  const flatKeys = keysOfFlatList(list, rules.isSecretKey);
  const isPair = list.length === 2 && typeof list[0] === "string" && /^[\w-]+$/.test(list[0]);
  const items: unknown[] = [];
  for (const [index, item] of list.entries()) {
    // In a flat list these hold only indexes, which must stay as they are.
    if (flatKeys && pointersIn(item, list)) items.push(item);
    else {
      const named = isPair && index === 1 && rules.isSecretKey(list[0] as string) ? (list[0] as string) : key;
      items.push(yield* redactValue(item, rules, flatKeys?.get(index) ?? named, depth + 1));
    }
    if (index % 100 === 99) yield;
  }
  return items.some((item, index) => item !== list[index]) ? items : list;
}

function withhold(value: unknown, rules: JsonRules, key: string, depth: number): string {
  if (!rules.onWithheld || depth > MAX_DEPTH) return REDACTED;
  const inner = typeof value === "string" && /^[[{"]/.test(value) ? (parse(value) ?? value) : value;
  if (typeof inner === "string") rules.onWithheld(inner, key);
  else if (isObject(inner))
    for (const [name, item] of Object.entries(inner))
      withhold(item, rules, /^(?:\d+|value|data)$/.test(name) ? key : name, depth + 1);
  return REDACTED;
}

function isObject(value: unknown): value is Holder {
  return typeof value === "object" && value !== null;
}

export function finish<Result>(work: Work<Result>): Result {
  for (;;) {
    const step = work.next();
    if (step.done) return step.value;
  }
}
