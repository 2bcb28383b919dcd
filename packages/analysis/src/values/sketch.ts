import { truncate } from "@showtell/format";
import { CUT, isContainer, isEqual, isRecord, lengthOf, sharedLength } from "./json";

/** How much of a value is written out. */
interface Detail {
  depth: number;
  items: number;
  text: number;
  putsLongLast?: boolean;
}

/** Tried in turn until it fits. */
const DETAILS: Detail[] = [
  { depth: 6, items: 20, text: 200 },
  { depth: 4, items: 2, text: 50 },
  { depth: 4, items: 1, text: 30 },
  { depth: 3, items: 0, text: 30 },
  { depth: 2, items: 0, text: 24 },
  { depth: 1, items: 0, text: 20 },
];

/** A field that is longer than this goes behind the others, in a text that has to be cut. */
const LONG_FIELD = 40;
/** How much is kept of the start that two texts share. */
const LEAD_IN = 12;

/** A value in about `max` characters. Lists give way first, so that the totals and codes beside them stay in view. */
export function sketch(value: unknown, max: number): string {
  let last: Detail | undefined;
  for (const detail of DETAILS) {
    const text = write(value, detail.depth, detail);
    // This level drops too much, so the previous one is truncated instead.
    if (last && text.length < max / 4 && !Array.isArray(value)) break;
    if (text.length <= max) return text;
    last = detail;
  }
  return truncate(write(value, last!.depth, { ...last!, putsLongLast: true }), max);
}

/** Two values without what they share, if they are too long to be shown whole, so that no cut takes the difference. */
export function apart<Value>(before: Value, after: Value, max: number): [Value, Value] {
  const isShort = [before, after].every((value) => JSON.stringify(value ?? 0).length <= max);
  return (isShort ? [before, after] : [without(before, after), without(after, before)]) as [Value, Value];
}

function without(value: unknown, other: unknown): unknown {
  if (isRecord(value) && isRecord(other)) {
    const differing = Object.keys(value).filter((key) => !isEqual(value[key], other[key]));
    return Object.fromEntries([
      ...differing.map((key) => [key, without(value[key], other[key])]),
      [CUT, CUT],
    ]);
  }
  if (typeof value === "string" && typeof other === "string") {
    const from = sharedLength(value, other) - LEAD_IN;
    return from > LEAD_IN ? CUT + value.slice(from) : value;
  }
  if (!Array.isArray(value) || !Array.isArray(other)) return value;
  const from = sharedLength(value, other);
  const rest = value.slice(from).map((item, at) => (at ? item : without(item, other[from])));
  return from ? [CUT, ...rest] : rest;
}

function write(value: unknown, depth: number, detail: Detail): string {
  if (value === CUT) return CUT;
  if (typeof value === "string") return JSON.stringify(truncate(value, detail.text));
  if (!isContainer(value)) return String(value);
  if (Array.isArray(value)) {
    const count = lengthOf(value);
    const room = value.some(isContainer) ? detail.items : Math.max(3, detail.items);
    const items = value
      .slice(0, depth ? room : 0)
      .filter((item) => typeof item !== "string" || !item.startsWith(`${CUT} `));
    const more = count - items.length;
    const rest = more ? [items.length ? `…${more} more` : `${more} item${more > 1 ? "s" : ""}`] : [];
    return `[${[...items.map((item) => write(item, depth - 1, detail)), ...rest].join(", ")}]`;
  }
  const entries = Object.entries(value).slice(0, 50);
  if (!depth && entries.length) return "{…}";
  const fields = entries.map(([key, item]) =>
    key === CUT ? CUT : `${key}: ${write(item, depth - 1, detail)}`,
  );
  if (detail.putsLongLast)
    fields.sort((a, b) => Number(a.length > LONG_FIELD) - Number(b.length > LONG_FIELD));
  return `{${fields.join(", ")}}`;
}
