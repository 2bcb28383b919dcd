import { truncate } from "@showtell/format";

/** Whether this text is in any key or field of a value, ignoring case. */
export function holdsText(value: unknown, text: string): boolean {
  return JSON.stringify([value])
    .slice(1, -1)
    .toLowerCase()
    .includes(JSON.stringify(text).slice(1, -1).toLowerCase());
}

/** About `size` characters of a text: those around the first `sought`, which is never cut, or else its start. */
export function excerpt(text: string, size: number, sought?: string): string {
  const at = sought ? indexIgnoringCase(text, sought) : -1;
  if (at < 0) return truncate(text, size);
  const room = Math.max(size, sought!.length);
  const start = Math.max(0, Math.min(at - Math.floor((room - sought!.length) / 2), text.length - room));
  const kept = text.slice(start, start + room).replace(/^[\udc00-\udfff]|[\ud800-\udbff]$/g, "");
  return `${start ? "…" : ""}${kept}${start + room < text.length ? "…" : ""}`;
}

/** By a pattern, since lowering the case of a letter such as İ moves all that follows it. */
function indexIgnoringCase(text: string, sought: string): number {
  return text.search(new RegExp(sought.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&"), "iu"));
}
