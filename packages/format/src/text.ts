/** Cuts to at most `max` UTF-16 units, marks the cut, and never splits a surrogate pair. */
export function truncate(text: string, max: number): string {
  if (text.length <= max) return text;
  return `${text.slice(0, max - 1).replace(/[\ud800-\udbff]$/, "")}…`;
}

export function collapseSpace(text: string): string {
  return text.replace(/\s+/g, " ").trim();
}
