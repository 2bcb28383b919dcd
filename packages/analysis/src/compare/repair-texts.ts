// Later steps may show again what the repair has changed. A repaired formatter also changes texts that nobody pointed at,
// and those are told by the server's data, which they showed nearly, and now show rightly.
import type { Session } from "@showtell/format";
import { plainText } from "../text/page-lines";
import { readAnswer } from "../values/bodies";
import { fieldsIn } from "../values/find";
import { likenessTo, NEARLY } from "../values/shown";
import type { Experiment } from "./experiment";
import type { TextChanges } from "./text-changes";

interface RepairTexts {
  /** Takes these for the repair's own changes. */
  learn(texts: TextChanges): void;
  /** Takes those of a later step for the repair's too, which it has corrected in the same way. */
  recognise(texts: TextChanges): void;
  has(line: string): boolean;
  /** Whether a line is still off in a field that the repair has corrected elsewhere. */
  hasMissed(line: string): boolean;
}

type Fields = ReturnType<typeof fieldsIn>;

const SMALL_STEP = 12;
const [MAX_BODIES, MAX_PAIRED] = [50, 20];

/** Only a repair that `isExpected` is known to have corrected anything. */
export function createRepairTexts({ session, rowChanges }: Experiment, isExpected: boolean): RepairTexts {
  const [lines, names] = [new Set<string>(), new Set<string>()];
  const corrections = new Set<string>();
  // Where the server has stored another amount, its totals move by as much.
  const changesIn = (pair: string[]): string[] => changedNumbersIn(pair, Boolean(rowChanges));
  let read: Fields | undefined;
  const fields = (): Fields => (read ??= answeredFields(session));
  const add = (line: string): void => void lines.add(plainText(line));

  return {
    has: (line) => lines.has(plainText(line)),
    learn(texts) {
      Object.values(texts).flat().forEach(add);
      for (const pair of isExpected ? pairsIn(texts) : []) {
        for (const name of correctedIn(pair, fields())) names.add(name);
        for (const change of changesIn(pair)) corrections.add(change);
      }
    },
    recognise(texts) {
      for (const pair of isExpected ? pairsIn(texts) : []) {
        const changes = changesIn(pair);
        const isSameChange = changes.length > 0 && changes.every((change) => corrections.has(change));
        if (isSameChange || (names.size && correctedIn(pair, fields()).some((name) => names.has(name))))
          pair.forEach(add);
      }
    },
    hasMissed: (line) =>
      names.size > 0 &&
      line.split(" | ").some((cell) => {
        const likeness = likenessTo(cell);
        const alike = fields().filter(({ value }) => likeness(value));
        return (
          alike.some(({ name }) => names.has(name)) && alike.every(({ value }) => likeness(value) === NEARLY)
        );
      }),
  };
}

function answeredFields({ events }: Session): Fields {
  const bodies = new Set(events.flatMap((event) => ("response_body" in event && event.response_body) || []));
  const all = [...bodies].slice(-MAX_BODIES).flatMap((body) => fieldsIn(readAnswer(body)));
  return [...new Map(all.map((field) => [`${field.name} ${field.value}`, field])).values()];
}

function pairsIn({ lost, gained }: TextChanges): string[][] {
  return lost
    .slice(0, MAX_PAIRED)
    .flatMap((before) => gained.slice(0, MAX_PAIRED).map((after) => [before, after]));
}

/** The fields whose value one line showed nearly, and that the other, otherwise the same, shows rightly. */
function correctedIn(pair: string[], fields: Fields): string[] {
  const [cells, others] = pair.map((line) => line.split(" | ")) as [string[], string[]];
  if (wordsOf(pair[0]!) !== wordsOf(pair[1]!)) return [];
  const corrected = cells.flatMap((cell, index) => {
    if (cell === others[index]) return [];
    const [then, now] = [likenessTo(cell), likenessTo(others[index]!)];
    return [fields.filter(({ value }) => now(value) > NEARLY && then(value) === NEARLY)];
  });
  return corrected.every((found) => found.length) ? corrected.flat().map(({ name }) => name) : [];
}

/** The numbers that differ between two lines which are otherwise the same, or `byAmount` only how far they do. */
function changedNumbersIn(pair: string[], byAmount: boolean): string[] {
  const [then, now] = pair.map((line) => line.split(/(\d(?:[\d.,]*\d)?)/)) as [string[], string[]];
  const changed = then.flatMap((part, index) => (part === now[index] ? [] : [[part, now[index] ?? ""]]));
  if (then.length !== now.length || !changed.flat().every((part) => /^\d[\d.,]+$/.test(part))) return [];
  return changed.map((numbers) => {
    const [before, after] = numbers.map((number) => Number(number.replace(/\D/g, ""))) as [number, number];
    // Many numbers go up or down by one or two, so there the numbers themselves must be the same.
    return byAmount && Math.abs(after - before) > SMALL_STEP
      ? String(Math.abs(after - before))
      : numbers.join(" ");
  });
}

/** All but its numbers and its month. */
function wordsOf(text: string): string {
  return text.replace(/[\d.,]+|\b(?:jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[a-z]*/gi, "");
}
