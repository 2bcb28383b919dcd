import type { Intent } from "@showtell/format";

/** What a remark asks for. Words that hold no ask we can read are a note. */
export function parseRemark(text: string): Intent[] {
  const kind = text.trimEnd().endsWith("?") ? "question" : "note";
  return [{ action: kind, attribute: null, direction: null, magnitude: null, value: null, sentiment: kind }];
}
