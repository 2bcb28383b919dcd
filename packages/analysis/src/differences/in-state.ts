// Compares two copies of the app's state for the report. They may be cut short, and their rows are paired by id.
import { CUT, idOf, isContainer, isEqual, isRecord, lengthOf, wordsIn, type Path } from "../values/json";

/** `before` is undefined for what was added, and `after` for what was removed. */
export interface Difference {
  path: Path;
  before: unknown;
  after: unknown;
}

/** The most added rows, and the most removed rows, that are reported for one list. */
const MAX_ROWS = 2;

const BOOKKEEPING = /\b(?:version|revision|rev|nonce|epoch|updated|cache[ds]?)\b/;

/** Whether the names that lead to a value are those of a counter or a cache, which change along with everything. */
export function isBookkeeping(names: string): boolean {
  return BOOKKEEPING.test(wordsIn(names));
}

/** The smallest parts in which two copies of a value differ. */
export function differences(before: unknown, after: unknown, path: Path = []): Difference[] {
  if ((before ?? null) === (after ?? null) || before === CUT || after === CUT) return [];
  if (Array.isArray(before) && Array.isArray(after)) return inLists(before, after, path);
  if (!isRecord(before) || !isRecord(after) || isNamedValue(after)) return whole(before, after, path);
  // If either copy was cut short, a key that it lacks may have been cut off rather than added or removed.
  const wasCut = CUT in before || CUT in after;
  return [...new Set([...Object.keys(before), ...Object.keys(after)])]
    .filter((key) => !wasCut || (Object.hasOwn(before, key) && Object.hasOwn(after, key)))
    .flatMap((key) => differences(before[key], after[key], [...path, key]));
}

/** Such as `{ name: "password", value }`. It is kept whole, since redaction needs the name to see a secret. */
function isNamedValue(record: Record<string, unknown>): boolean {
  return "value" in record && typeof (record.name ?? record.key) === "string";
}

function whole(before: unknown, after: unknown, path: Path): Difference[] {
  return isEqual(before, after) ? [] : [{ path, before, after }];
}

function inLists(before: unknown[], after: unknown[], path: Path): Difference[] {
  if (!before.some(isContainer) && !after.some(isContainer)) return whole(before, after, path);
  const length = whole(lengthOf(before), lengthOf(after), [...path, "length"]);
  const [oldRows, newRows] = [before.filter(isContainer), after.filter(isContainer)];
  const hasIds = [...oldRows, ...newRows].every((row) => idOf(row) !== undefined);
  const keysOf = (rows: unknown[]): unknown[] => rows.map((row, index) => (hasIds ? idOf(row) : index));
  const [oldKeys, newKeys] = [keysOf(oldRows), keysOf(newRows)];

  const changed = newRows.flatMap((row, index) => {
    const earlier = oldRows[oldKeys.indexOf(newKeys[index])];
    return earlier ? differences(earlier, row, [...path, index]) : [];
  });
  const came = newRows.flatMap((row, index) =>
    oldKeys.includes(newKeys[index]) ? [] : whole(undefined, row, [...path, index]),
  );
  const went = oldRows.flatMap((row, index) =>
    newKeys.includes(oldKeys[index]) ? [] : whole(row, undefined, [...path, index]),
  );
  const isOther = came.length > MAX_ROWS || went.length > MAX_ROWS;
  const isReordered = !came.length && !went.length && String(oldKeys) !== String(newKeys);
  if (hasIds && (isOther || isReordered))
    return [...length, ...whole(oldKeys, newKeys, [...path, "ids"]), ...changed];
  return [...length, ...changed, ...went.slice(0, MAX_ROWS), ...came.slice(0, MAX_ROWS)];
}
