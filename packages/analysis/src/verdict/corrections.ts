// A repaired formatter changes other texts too. They are told by the server's data, which they showed nearly, and now show.
import type { Session } from "@showtell/format";
import { readBody } from "../values/bodies";
import { fieldsIn } from "../values/find";
import { likenessTo } from "../values/shown";

const MAX_BODIES = 50;
/** What `likenessTo` gives for a value that has been rounded or has lost a day. */
const NEARLY = 1;

interface Corrections {
  /** The fields whose value one line showed nearly, and that the other, otherwise the same, shows rightly. */
  corrected(before: string, after: string): string[];
  /** Whether a part of a line nearly shows one of these fields, and rightly shows nothing that the server sent. */
  isNearly(line: string, names: Set<string>): boolean;
}

export function createCorrections({ events }: Session): Corrections {
  let fields: ReturnType<typeof fieldsIn> | undefined;

  function readFields(): ReturnType<typeof fieldsIn> {
    const bodies = new Set(
      events.flatMap((event) => ("response_body" in event && event.response_body) || []),
    );
    const all = [...bodies].slice(-MAX_BODIES).flatMap((body) => fieldsIn(readBody(body)));
    return [...new Map(all.map((field) => [`${field.name} ${field.value}`, field])).values()];
  }

  function corrected(before: string, after: string): string[] {
    const [cells, others] = [before.split(" | "), after.split(" | ")];
    const changed = cells.flatMap((cell, index) => (cell === others[index] ? [] : index));
    if (cells.length !== others.length || !changed.length) return [];
    const names = changed.map((index) => {
      const [then, now] = [likenessTo(cells[index]!), likenessTo(others[index]!)];
      if (wordsOf(cells[index]!) !== wordsOf(others[index]!)) return [];
      return (fields ??= readFields()).filter(({ value }) => now(value) > NEARLY && then(value) === NEARLY);
    });
    return names.every((found) => found.length) ? names.flat().map(({ name }) => name) : [];
  }

  function isNearly(line: string, names: Set<string>): boolean {
    return line.split(" | ").some((cell) => {
      const likeness = likenessTo(cell);
      const alike = (fields ??= readFields()).filter(({ value }) => likeness(value));
      return (
        alike.some(({ name }) => names.has(name)) && alike.every(({ value }) => likeness(value) === NEARLY)
      );
    });
  }

  return { corrected, isNearly };
}

/** All but its numbers and its month. */
function wordsOf(text: string): string {
  return text.replace(/[\d.,]+|\b(?:jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[a-z]*/gi, "");
}
