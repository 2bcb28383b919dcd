import { truncate } from "@showtell/format";
import { CUT, isContainer, lengthOf } from "./json";

/** How much of a value is written out. */
interface Detail {
  depth: number;
  items: number;
  text: number;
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

/** A value in about `max` characters. Lists give way first, so that the totals and codes beside them stay in view. */
export function sketch(value: unknown, max: number): string {
  let text = "";
  for (const detail of DETAILS) {
    const shorter = write(value, detail.depth, detail);
    // This level drops too much, so the previous text is truncated instead.
    if (text && shorter.length < max / 4 && !Array.isArray(value)) break;
    text = shorter;
    if (text.length <= max) break;
  }
  return truncate(text, max);
}

function write(value: unknown, depth: number, detail: Detail): string {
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
  return `{${fields.join(", ")}}`;
}
