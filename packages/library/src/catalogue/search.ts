import { collapseSpace, foldText, truncate, wordsOf } from "@showtell/format";
import type { Match } from "../saved/saved-session";
import type { Catalogued } from "./catalogue";
import { textsAt, type Text, type TextIndex } from "./text-index";

const EXCERPT = 200;
const LEAD_IN = 60;

export function searchSessions(sessions: Catalogued[], query: string): Match[] {
  const words = wordsOf(query);
  if (!words.length) throw new Error("Give some words to search for.");
  return sessions.flatMap(({ name, overview: { id, title, started_at }, texts, shown }) => {
    const found = textsWith(words, texts);
    // A step repeats what was typed in it, and a request its address. Each moment is told once.
    const told = new Set(found.map(({ t }) => t));
    const more = textsWith(words, shown).filter(({ t }) => !told.has(t));
    return [...found, ...new Map(more.toReversed().map((one) => [one.t, one])).values()]
      .sort((a, b) => a.t - b.t)
      .map(({ kind, t, text }) => ({
        session: { id, name, title, started_at },
        kind,
        t,
        text: excerpt(text, foldText(text).indexOf(words[0]!)),
      }));
  });
}

function textsWith(words: string[], index: TextIndex): Text[] {
  const matches = (folded: string): boolean => words.every((word) => folded.includes(word));
  const folded = foldText(index.lines);
  if (!matches(folded)) return [];
  return textsAt(
    index,
    folded.split("\n").flatMap((line, at) => (matches(line) ? at : [])),
  );
}

function excerpt(text: string, at: number): string {
  const isLate = text.length > EXCERPT && at > LEAD_IN;
  return truncate(collapseSpace(isLate ? `…${text.slice(at - LEAD_IN)}` : text), EXCERPT).toWellFormed();
}
