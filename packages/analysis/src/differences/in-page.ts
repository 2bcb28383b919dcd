// Says what a step changed on the page. It runs during a recording, so it counts lines and pairs only a few.
import { memoize, type PageChange } from "@showtell/format";
import { isVolatile, withoutClocks } from "../text/same-text";

type KeyOf = (line: string) => string;

/** How many added lines, and how many removed ones, are searched for pairs that are really one changed line. */
const MAX_PAIRED = 60;

/** What differs between two readings of a page, in the order of the second. Clocks are no change. */
export function lineChanges(before: string[], after: string[]): PageChange[] {
  const keyOf = memoize(withoutVolatile);
  const bareOf = memoize((line) => withoutStates(keyOf(line)));
  const [went, came] = [without(before, after, keyOf), without(after, before, keyOf)];
  if (!went.length && !came.length) return movedLines(before, after, keyOf);
  const neighbours = (lines: string[], line: string): string =>
    [-1, 1].map((side) => keyOf(lines[lines.indexOf(line) + side] ?? "")).join("\n");
  const wordsOf = memoize((line) => line.replace(/\d[\d,.]*/g, "0").match(/\p{L}+|\S/gu) ?? []);
  const aroundOld = memoize((line) => neighbours(before, line));
  const aroundNew = memoize((line) => neighbours(after, line));
  const isInPlaceOf = (old: string, line: string): boolean =>
    !line.includes(" | ") && aroundOld(old) === aroundNew(line);
  const likenessOf = (old: string, line: string): number =>
    bareOf(old) && bareOf(old) === bareOf(line)
      ? 1
      : likeness(old, line, wordsOf) || Number(isInPlaceOf(old, line)) / 4;
  const changes = came.map((line, index): PageChange => {
    const likenesses =
      index < MAX_PAIRED ? went.slice(0, MAX_PAIRED).map((old) => likenessOf(old, line)) : [];
    const best = Math.max(0, ...likenesses);
    return best ? { before: went.splice(likenesses.indexOf(best), 1)[0], after: line } : { after: line };
  });
  return [...changes, ...went.map((line) => ({ before: line }))];
}

export function newLines(before: string[], after: string[]): PageChange[] {
  const bareOf = (line: string): string => withoutStates(withoutVolatile(line));
  const known = new Set(before.map(bareOf));
  return after.flatMap((line) => (known.has(bareOf(line)) ? [] : { after: line }));
}

/** Without such marks as `[selected]`. */
function withoutStates(line: string): string {
  return line.replace(/ ?\[[a-z, ]+\]/g, "");
}

function withoutVolatile(line: string): string {
  return isVolatile(line) ? withoutClocks(line) : line;
}

function without(lines: string[], others: string[], keyOf: KeyOf): string[] {
  const counts = new Map<string, number>();
  for (const key of others.map(keyOf)) counts.set(key, (counts.get(key) ?? 0) + 1);
  return lines.filter((line) => {
    const count = counts.get(keyOf(line)) ?? 0;
    counts.set(keyOf(line), count - 1);
    return count <= 0;
  });
}

function movedLines(before: string[], after: string[], keyOf: KeyOf): PageChange[] {
  return after.flatMap((line, index) =>
    keyOf(line) === keyOf(before[index]!) ? [] : { after: line, moved: true },
  );
}

/** Above 0 if the two look like one line, before and after a change. */
function likeness(before: string, after: string, wordsOf: (line: string) => string[]): number {
  const isRow = before.includes(" | ") && after.includes(" | ");
  // Rows that differ in their numbers alone are still two rows.
  const partsOf = (line: string): string[] => (isRow ? line.split(" | ") : wordsOf(line));
  const [old, now] = [partsOf(before), partsOf(after)];
  const nameOf = (cells: string[]): string | undefined => cells.find((cell) => !cell.startsWith("["));
  if (isRow && nameOf(old) !== nameOf(now)) return 0;
  const share = now.filter((part) => old.includes(part)).length / Math.max(old.length, now.length);
  return share >= 0.5 ? share : 0;
}
