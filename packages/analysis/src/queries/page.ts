import { estimateTokens } from "../text/markdown";
import { excerpt, holdsText } from "./excerpt";

interface Page {
  /** One line of JSON for each item. */
  lines: string[];
  /** Where the next page starts, if there is one. */
  next?: number;
}

const MAX_ITEMS = 40;
const MAX_DEPTH = 8;

/** A value as JSON within a number of tokens, with its long texts and lists cut, and the cuts marked. The cuts spare `sought`. */
export function fitJson(value: unknown, maxTokens: number, sought?: string): string {
  for (let size = 4 * maxTokens; ; size = Math.floor(size / 2)) {
    const json = JSON.stringify(shorten(value, size, 0, sought));
    if (estimateTokens(json) <= maxTokens) return json;
    if (size < 16)
      return JSON.stringify(excerpt(json, maxTokens / 4, sought && JSON.stringify(sought).slice(1, -1)));
  }
}

function shorten(value: unknown, size: number, depth: number, sought?: string): unknown {
  if (typeof value === "string")
    return (
      value.length > size ? `${excerpt(value, size, sought)} [${value.length} characters]` : value
    ).toWellFormed();
  if (typeof value !== "object" || value === null) return value;
  const isSought = (part: unknown): boolean => Boolean(sought && holdsText(part, sought));
  if (depth > MAX_DEPTH && !isSought(value)) return "…";
  const entries = Object.entries(value);
  const room = Array.isArray(value)
    ? Math.min(MAX_ITEMS, Math.ceil(size / 30))
    : Math.max(2 * MAX_ITEMS, Math.floor(size / 30));
  const short = ([key, item]: [string, unknown]): unknown[] => [
    excerpt(key, 200, sought).toWellFormed(),
    shorten(item, size, depth + 1, sought),
  ];
  const gap = (key: string, count: number): unknown[][] => (count > 0 ? [[key, `[${count} more]`]] : []);
  const kept = entries.slice(0, room).map(short);
  const match =
    entries.length > room
      ? entries.findIndex((entry) => isSought(Array.isArray(value) ? entry[1] : entry))
      : -1;
  if (match < room) kept.push(...gap("…", entries.length - room));
  else kept.push(...gap("…", match - room), short(entries[match]!), ...gap("……", entries.length - match - 1));
  return Array.isArray(value) ? kept.map(([, item]) => item) : Object.fromEntries(kept);
}

/** As many items from `start` as fit, and always at least one. A lone item may take the whole page. */
export function pageOf(
  items: unknown[],
  {
    start = 0,
    limit = 100,
    maxTokens,
    sought,
  }: { start?: number; limit?: number; maxTokens: number; sought?: string },
): Page {
  const lines: string[] = [];
  const share = Math.min(limit, items.length) === 1 ? maxTokens : maxTokens / 10;
  let used = 0;
  for (const item of items.slice(start, start + limit)) {
    const line = fitJson(item, share, sought);
    used += estimateTokens(line) + 1;
    if (used > maxTokens && lines.length) break;
    lines.push(line);
  }
  const end = start + lines.length;
  return { lines, next: end < items.length ? end : undefined };
}
