// Compares the lines of two replays, in order and apart from noise. It is quadratic, so a recording uses in-page.ts.
import type { SameText } from "../text/same-text";

/** A line that changed, came (`before` is null) or went (`after` is null). */
interface LineChange {
  before: string | null;
  after: string | null;
}

/** The changes from the first list of lines to the second. `isReordered` means that only their order differs. */
export function compareLines(
  recorded: string[],
  current: string[],
  isSame: SameText,
): { changes: LineChange[]; isReordered: boolean } {
  const changes: LineChange[] = [];
  const [gone, come]: [string[], string[]] = [[], []];
  let [from, to] = [0, 0];
  const end: [number, number] = [recorded.length, current.length];
  for (const [row, column] of [...commonLines(recorded, current, isSame), end]) {
    const [before, after] = [recorded.slice(from, row), current.slice(to, column)];
    for (let at = 0; at < Math.max(before.length, after.length); at++)
      changes.push({ before: before[at] ?? null, after: after[at] ?? null });
    gone.push(...before);
    come.push(...after);
    [from, to] = [row + 1, column + 1];
  }
  const isReordered =
    gone.length > 0 &&
    gone.length === come.length &&
    gone.every((line) => come.some((other) => isSame(line, other)));
  return { changes, isReordered };
}

/** The lines of each list that have no partner in the other, in any order. A noisy line is the partner of one at most. */
export function unpairedLines(
  recorded: string[],
  current: string[],
  isSame: SameText,
): [onlyRecorded: string[], onlyCurrent: string[]] {
  const rest = [...current];
  const take = (at: number): boolean => at >= 0 && rest.splice(at, 1).length > 0;
  const unequal = recorded.filter((line) => !take(rest.indexOf(line)));
  return [unequal.filter((line) => !take(rest.findIndex((other) => isSame(line, other)))), rest];
}

/** The index pairs of the longest common subsequence of the two lists. */
function commonLines(recorded: string[], current: string[], isSame: SameText): [number, number][] {
  let start = 0;
  while (start < Math.min(recorded.length, current.length) && isSame(recorded[start]!, current[start]!))
    start++;
  const lengths = Array.from({ length: recorded.length + 1 }, () => new Uint16Array(current.length + 1));
  for (let row = recorded.length - 1; row >= start; row--) {
    for (let column = current.length - 1; column >= start; column--) {
      lengths[row]![column] = isSame(recorded[row]!, current[column]!)
        ? lengths[row + 1]![column + 1]! + 1
        : Math.max(lengths[row + 1]![column]!, lengths[row]![column + 1]!);
    }
  }
  const pairs = Array.from({ length: start }, (_, index): [number, number] => [index, index]);
  for (let [row, column] = [start, start]; row < recorded.length && column < current.length;) {
    if (isSame(recorded[row]!, current[column]!)) pairs.push([row++, column++]);
    else if (lengths[row + 1]![column]! >= lengths[row]![column + 1]!) row++;
    else column++;
  }
  return pairs;
}
