import { truncate } from "@showtell/format";
import type { Match } from "../saved/saved-session";
import type { Catalogued } from "./catalogue";
import { textsAt } from "./text-index";

const EXCERPT = 200;
const LEAD_IN = 60;

export function searchSessions(sessions: Catalogued[], query: string): Match[] {
  const words = fold(query).split(/\s+/).filter(Boolean);
  if (!words.length) throw new Error("Give some words to search for.");
  const matches = (folded: string): boolean => words.every((word) => folded.includes(word));
  return sessions.flatMap(({ name, overview: { id, title, started_at }, texts }) => {
    const folded = fold(texts.lines);
    if (!matches(folded)) return [];
    const found = folded.split("\n").flatMap((line, at) => (matches(line) ? at : []));
    return textsAt(texts, found).map(({ kind, t, text }) => ({
      session: { id, name, title, started_at },
      kind,
      t,
      text: excerpt(text, fold(text).indexOf(words[0]!)),
    }));
  });
}

function fold(text: string): string {
  return text
    .normalize("NFKD")
    .replace(/[\u0300-\u036f]/g, "")
    .normalize()
    .toLowerCase();
}

function excerpt(text: string, at: number): string {
  const isLate = text.length > EXCERPT && at > LEAD_IN;
  return truncate(isLate ? `…${text.slice(at - LEAD_IN)}` : text, EXCERPT).toWellFormed();
}
