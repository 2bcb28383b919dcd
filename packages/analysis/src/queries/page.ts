import { truncate } from "@showtell/format";
import { estimateTokens } from "../text/markdown";

interface Page {
  /** One line of JSON for each item. */
  lines: string[];
  /** Where the next page starts, if there is one. */
  next?: number;
}

const MAX_ITEMS = 40;
const MAX_DEPTH = 8;

/** A value as JSON within a number of tokens, with its long texts and lists cut, and the cuts marked. */
export function fitJson(value: unknown, maxTokens: number): string {
  for (let size = 4 * maxTokens; ; size = Math.floor(size / 2)) {
    const json = JSON.stringify(shorten(value, size, 0));
    if (estimateTokens(json) <= maxTokens) return json;
    if (size < 16) return JSON.stringify(truncate(json, maxTokens / 4));
  }
}

function shorten(value: unknown, size: number, depth: number): unknown {
  if (typeof value === "string")
    return (
      value.length > size ? `${truncate(value, size)} [${value.length} characters]` : value
    ).toWellFormed();
  if (typeof value !== "object" || value === null) return value;
  if (depth > MAX_DEPTH) return "…";
  const entries = Object.entries(value);
  const room = Array.isArray(value)
    ? Math.min(MAX_ITEMS, Math.ceil(size / 30))
    : Math.max(2 * MAX_ITEMS, size / 30);
  const kept = entries
    .slice(0, room)
    .map(([key, item]) => [truncate(key, 200).toWellFormed(), shorten(item, size, depth + 1)]);
  if (entries.length > kept.length) kept.push(["…", `[${entries.length - kept.length} more]`]);
  return Array.isArray(value) ? kept.map(([, item]) => item) : Object.fromEntries(kept);
}

/** As many items from `start` as fit, and always at least one. A lone item may take the whole page. */
export function pageOf(
  items: unknown[],
  { start = 0, limit = 100, maxTokens }: { start?: number; limit?: number; maxTokens: number },
): Page {
  const lines: string[] = [];
  const share = Math.min(limit, items.length) === 1 ? maxTokens : maxTokens / 10;
  let used = 0;
  for (const item of items.slice(start, start + limit)) {
    const line = fitJson(item, share);
    used += estimateTokens(line) + 1;
    if (used > maxTokens && lines.length) break;
    lines.push(line);
  }
  const end = start + lines.length;
  return { lines, next: end < items.length ? end : undefined };
}
