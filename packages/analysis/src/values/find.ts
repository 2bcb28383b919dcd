import { idOf, isContainer, isRecord, lengthOf, type Path } from "./json";
import { likenessTo } from "./shown";

/** What is on the page. */
export interface Sought {
  text: string;
  /** All that its row or card says, which tells one record of a list from the next. */
  context: string;
  /** The data is that of the element's own component, where even a small number is unlikely to match by chance. */
  isNear?: boolean;
}

export interface Found {
  path: Path;
  value: unknown;
  matches: "text" | "row";
  /** The object that the value is a field of. */
  record?: Record<string, unknown>;
  /** The other fields that hold the same value, any of which the page may be showing. */
  others?: Path[];
}

interface Leaf extends Omit<Found, "matches"> {
  /** The nearest item of a list that it is in, if the list has others. */
  row?: unknown;
}

const MAX_LEAVES = 20_000;
const MIN_ROW_FIELDS = 2;

/** Finds the value that a text shows, or else the record behind its row. Undefined if the match is ambiguous. */
export function findShown(data: unknown, { text, context, isNear }: Sought): Found | undefined {
  const likeness = likenessTo(text);
  const evidence = evidenceIn(context);
  const leaves = leavesOf(data);
  const shown = best(leaves, ({ value, row }) => {
    const own = likeness(value);
    if (!own || !row) return isNear || isTelling(value) || Math.abs(Number(value)) >= 10 ? own : 0;
    // Any long list holds most small numbers somewhere.
    return evidence(row) || isTelling(value) ? own + 10 * evidence(row) : 0;
  });
  const inRow = best(
    leaves,
    ({ row }) => (row && evidence(row) >= MIN_ROW_FIELDS ? evidence(row) : 0),
    "row",
  );
  if (shown && (!inRow || shown.row === inRow.row || evidence(shown.row) >= evidence(inRow.row)))
    return { ...shown, matches: "text" };
  if (!inRow) return undefined;
  const path = inRow.path.slice(0, inRow.path.findLastIndex((key) => typeof key === "number") + 1);
  return { path, value: shownFirst(inRow.row, context), matches: "row" };
}

/** A record with the fields that the page shows in front, where no cut reaches them. */
function shownFirst(row: unknown, context: string): unknown {
  return { ...Object.fromEntries(fieldsShown(row, context)), ...(row as object) };
}

/** The same value in other data: under the same name, or else unlikely to be there by chance. */
export function findSame(data: unknown, known: Found, context: string): Found | undefined {
  const evidence = evidenceIn(context);
  if (known.matches === "row") {
    const found = findShown(data, { text: "", context });
    return found && idOf(found.value) === idOf(known.value) ? found : undefined;
  }
  const found = best(leavesOf(data), ({ value, path, row, record }) => {
    if (value !== known.value) return 0;
    const isSameName = nameOf(path) === nameOf(known.path);
    const [id, knownId] = [idOf(record), idOf(known.record)];
    const isOtherRow = row && !evidence(row) && !isTelling(value);
    if (isOtherRow || (id !== undefined && knownId !== undefined && id !== knownId)) return 0;
    return isSameName || isTelling(value) ? 1 + Number(isSameName) + 10 * evidence(row) : 0;
  });
  return found && { ...found, matches: "text" };
}

function nameOf(path: Path): string {
  return path.slice(path.at(-1) === "length" ? -2 : -1).join(".");
}

/** Whether a value is unlikely to be somewhere by chance. */
export function isTelling(value: unknown): boolean {
  return typeof value === "number" ? Math.abs(value) >= 100 : typeof value === "string" && value.length >= 4;
}

/** Counts the fields of a record that the context has. */
function evidenceIn(context: string): (row: unknown) => number {
  const counts = new Map<unknown, number>();
  return (row) => {
    if (!counts.has(row)) counts.set(row, fieldsShown(row, context).length);
    return counts.get(row)!;
  };
}

function fieldsShown(row: unknown, context: string): [string, unknown][] {
  const text = context.toLowerCase();
  return Object.entries(isRecord(row) ? row : {}).filter(
    ([, field]) =>
      (isTelling(field) || (typeof field === "string" && /[^ -~]{2}/.test(field))) &&
      text.includes(String(field).toLowerCase()),
  );
}

/** The leaf with the highest score above 0. Undefined if it ties with a leaf of another row or value. */
function best(
  leaves: Leaf[],
  scoreOf: (leaf: Leaf) => number,
  by: "row" | "name" = "name",
): Leaf | undefined {
  const scores = leaves.map(scoreOf);
  const top = scores.reduce((highest, score) => Math.max(highest, score), 0);
  const [first, ...rest] = top ? leaves.filter((_, index) => scores[index] === top) : [];
  const isSameRow = ({ row }: Leaf): boolean =>
    row === first!.row || !row || !first!.row || (idOf(row) !== undefined && idOf(row) === idOf(first!.row));
  const isSame = (leaf: Leaf): boolean =>
    isSameRow(leaf) &&
    (by === "row" ||
      (leaf.value === first!.value && (nameOf(leaf.path) === nameOf(first!.path) || isTelling(leaf.value))));
  if (!first || !rest.every(isSame)) return undefined;
  const others = leaves.filter(
    (leaf, index) => scores[index] && leaf !== first && leaf.value === first.value && isSameRow(leaf),
  );
  return { ...first, others: others.map(({ path }) => path) };
}

/** Every value that is not a container, shallowest first. A list's length counts as a value too. */
function leavesOf(data: unknown): Leaf[] {
  const queue: Leaf[] = [{ path: [], value: data }];
  const leaves: Leaf[] = [];
  for (const entry of queue) {
    const { path, value, row } = entry;
    if (!isContainer(value)) leaves.push(entry);
    else if (queue.length > MAX_LEAVES) continue;
    else if (Array.isArray(value)) {
      leaves.push({ path: [...path, "length"], value: lengthOf(value), row });
      value
        .slice(0, MAX_LEAVES)
        .forEach((item, index) =>
          queue.push({ path: [...path, index], value: item, row: isRecord(item) ? item : row }),
        );
    } else
      for (const [key, item] of Object.entries(value))
        queue.push({ path: [...path, key], value: item, row, record: value });
  }
  return leaves;
}

/** Each value that is no container, with the name of its field. */
export function fieldsIn(data: unknown): { name: string; value: unknown }[] {
  return leavesOf(data).map(({ path, value }) => ({ name: nameOf(path), value }));
}
