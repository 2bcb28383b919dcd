import type { SecrecyOf } from "./credential-rule";
import { labelIn, placesInFlatList, placeWithin, pointersIn, type Place } from "./flat-lists";
import { REDACTED } from "./secret-shapes";

/** Work that can be paused at each `yield`, so that a large body need not hold up the page. */
export type Work<Result> = Generator<void, Result>;

export interface JsonRules {
  secrecyOf: SecrecyOf;
  /** Whether all that stands here is withheld unread, apart from booleans and null. */
  isWithheld(place: Place): boolean;
  /** Redacts a string or a number. */
  value(text: string, place: Place): string;
  key(key: string): string;
  /** What names an item of a list. By default, the first of a pair names the second. */
  labelOf?(list: unknown[], index: number): unknown;
}

const TOP: Place = { key: "", secrecy: 0 };

const MAX_DEPTH = 100;
/** Marks a number that is too long for a double, and so goes through parsing as a string. */
const LONG_NUMBER = "\u0000number ";
const STRING_OR_LONG_NUMBER = /"[^"\\]*(?:\\.[^"\\]*)*"|-?\d[\d.eE+-]{15,}/g;
const MARKED_NUMBER = /"\\u0000number ([\d.eE+-]+)"/g;
/** A line of a stream: `{…}`, React's `0:{…}` and `1:I[…]`, or turbo-stream's `P5:[…]`, which settles the promise at index 5. */
const STREAM_LINE = /^((?:[PE](\d+)|\w{0,8}): ?(?:[A-Z]{1,2}(?=["[{]))?)?(.*)$/s;
const FIRST_LINE = /^(?:(?:\w{1,8}: ?)?[[{].*[\]}]|[\da-f]{0,4}:[A-Z]{0,2}["[{].*)\r?\n/;

/**
 * Redacts JSON, or a stream with one value to a line. The result is valid again, and the very same text if nothing was
 * withheld. Undefined if the text is neither.
 */
export function* redactJson(
  text: string,
  rules: JsonRules,
  place = TOP,
  depth = 0,
): Work<string | undefined> {
  const data = parse(text);
  if (data === undefined) return yield* redactStream(text, rules, place, depth);
  const redacted = yield* redactValue(data, rules, place, depth);
  return redacted === data ? text : stringify(redacted);
}

function* redactStream(
  text: string,
  rules: JsonRules,
  place: Place,
  depth: number,
): Work<string | undefined> {
  if (!FIRST_LINE.test(text)) return undefined;
  const lines = text.split("\n").map((line) => {
    const [, prefix = "", promise, json = ""] = STREAM_LINE.exec(line)!;
    return { line, prefix, promise, data: parse(json) };
  });
  const isTable = lines.some(({ promise }) => promise);
  // Gives up if the first line does not parse, or any line of a turbo-stream, whose lines refer to each other.
  if (lines.some(({ line, data }, at) => data === undefined && line.trim() && (isTable || !at)))
    return undefined;
  const values = isTable ? yield* redactTable(lines, rules, place, depth) : [];
  const output: string[] = [];
  for (const [index, { line, prefix, data }] of lines.entries()) {
    const redacted = values[index] ?? (yield* redactValue(data, rules, place, depth));
    if (data === undefined) output.push(rules.value(line, place));
    else output.push(redacted === data ? line : prefix + stringify(redacted));
  }
  return output.join("\n");
}

/** The lines of a turbo-stream are parts of one flat list. Gives each line's part, redacted. */
function* redactTable(
  lines: { promise?: string; data: unknown }[],
  rules: JsonRules,
  place: Place,
  depth: number,
): Work<unknown[]> {
  const parts = lines.map(({ data }): unknown[] => (Array.isArray(data) ? data : []));
  const table = parts.flat();
  const starts = [0];
  for (const [index, { promise }] of lines.entries()) {
    // A promise leads to its value, which is as secret as the promise's key makes it.
    if (Number(promise) < table.length)
      table[Number(promise)] = ["P", parts[index]!.length ? starts[index] : -1];
    starts.push(starts[index]! + parts[index]!.length);
  }
  const redacted = yield* redactList(table, rules, place, depth);
  return parts.map((part, index) => {
    const at = starts[index]!;
    const items = part.map((item, i) => (redacted[at + i] === table[at + i] ? item : redacted[at + i]));
    return items.some((item, i) => item !== part[i]) ? items : lines[index]!.data;
  });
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

function stringify(data: unknown): string {
  return JSON.stringify(data).replace(MARKED_NUMBER, "$1");
}

/** Returns the same object where nothing in it changes. */
export function* redactValue(value: unknown, rules: JsonRules, place = TOP, depth = 0): Work<unknown> {
  if (
    value === null ||
    value === undefined ||
    typeof value === "boolean" ||
    value === "" ||
    value === REDACTED
  )
    return value;
  if (depth > MAX_DEPTH) return REDACTED;
  // A list stays a list, which is what the app expects when a replay hands it back.
  if (rules.isWithheld(place)) return Array.isArray(value) ? value.map(() => REDACTED) : REDACTED;
  if (typeof value !== "object") return yield* redactLeaf(value as string | number, rules, place, depth);
  yield;
  if (Array.isArray(value)) return yield* redactList(value, rules, place, depth);

  const record = value as Record<string, unknown>;
  const entries: [string, unknown][] = [];
  let isChanged = false;
  for (const [name, item] of Object.entries(record)) {
    const within = placeWithin(place, name, rules.secrecyOf, labelIn(record, name));
    const entry: [string, unknown] = [rules.key(name), yield* redactValue(item, rules, within, depth + 1)];
    isChanged ||= entry[0] !== name || entry[1] !== item;
    entries.push(entry);
  }
  return isChanged ? Object.fromEntries(entries) : value;
}

function* redactLeaf(value: string | number, rules: JsonRules, place: Place, depth: number): Work<unknown> {
  const text = String(value).replace(LONG_NUMBER, "");
  // JSON within a string, as redux-persist stores it, and as a SvelteKit form action answers.
  const inner = /^\s*[[{"]/.test(text) ? yield* redactJson(text, rules, place, depth + 1) : undefined;
  const redacted = inner ?? rules.value(text, place);
  if (redacted === text) return value;
  return text === value ? redacted : REDACTED;
}

function* redactList(list: unknown[], rules: JsonRules, place: Place, depth: number): Work<unknown[]> {
  const flat = placesInFlatList(list, place, rules.secrecyOf);
  const items: unknown[] = [];
  for (const [index, item] of list.entries()) {
    if (flat) items.push(yield* redactFlatItem(item, list, rules, flat.get(index), depth + 1));
    else {
      const within = placeWithin(place, "", rules.secrecyOf, (rules.labelOf ?? firstOfPair)(list, index));
      items.push(yield* redactValue(item, rules, within, depth + 1));
    }
    if (index % 100 === 99) yield;
  }
  return items.some((item, index) => item !== list[index]) ? items : list;
}

function firstOfPair(list: unknown[], index: number): unknown {
  return (
    index === 1 && list.length === 2 && typeof list[0] === "string" && /^[\w-]+$/.test(list[0]) && list[0]
  );
}

function* redactFlatItem(
  item: unknown,
  list: unknown[],
  rules: JsonRules,
  place: Place | undefined,
  depth: number,
): Work<unknown> {
  // Indexes must stay as they are.
  if (pointersIn(item, list)) return item;
  // A string that no index points at is one of turbo-stream's keys.
  if (!place && typeof item === "string") return rules.key(item);
  if (!Array.isArray(item) || typeof item[0] !== "string")
    return yield* redactValue(item, rules, place, depth);
  // A typed value, such as `["Date", "2030-01-01"]`, is replaced whole: it cannot be revived from "[redacted]".
  const parts = item.slice(1);
  const redacted = (yield* redactValue(parts, rules, place, depth)) as unknown[];
  if (redacted === parts) return item;
  return redacted.includes(REDACTED) ? REDACTED : [item[0], ...redacted];
}

export function finish<Result>(work: Work<Result>): Result {
  for (;;) {
    const step = work.next();
    if (step.done) return step.value;
  }
}
