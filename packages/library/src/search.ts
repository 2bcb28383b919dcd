import { truncate } from "@showtell/format";
import type { Catalogued } from "./catalogue";
import type { Match } from "./saved-session";

const EXCERPT = 200;
const LEAD_IN = 60;

export function searchSessions(sessions: Catalogued[], query: string): Match[] {
  const words = fold(query).split(/\s+/).filter(Boolean);
  if (!words.length) throw new Error("Give some words to search for.");
  return sessions.flatMap(({ name, overview: { id, title, started_at }, texts }) =>
    texts.flatMap(({ kind, t, text }) => {
      const folded = fold(text);
      if (!words.every((word) => folded.includes(word))) return [];
      return {
        session: { id, name, title, started_at },
        kind,
        t,
        text: excerpt(text, folded.indexOf(words[0]!)),
      };
    }),
  );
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
