// How the server's data differs between the end of a recording and the end of a replay that began with the same data.

export type Row = Record<string, string | number | boolean | null>;
/** By the name of a table, or of a place in a JSON file. */
export type Tables = Map<string, Row[]>;

/** A row that is not the same after the replay. It lacks `recorded` or `replayed` if only one of the two left it. */
export interface RowChange {
  table: string;
  recorded?: Row;
  replayed?: Row;
  /** The recording itself had added or changed it. */
  wasWritten: boolean;
}

const MAX_PAIRED = 200;

export function compareRows(start: Tables, recorded: Tables, replayed: Tables): RowChange[] {
  return [...new Set([...recorded.keys(), ...replayed.keys()])].flatMap((table) => {
    const [before, then, now] = [start, recorded, replayed].map((tables) => tables.get(table) ?? []) as [
      Row[],
      Row[],
      Row[],
    ];
    const written = new Set(rowsWithout(then, before));
    const [gone, come] = [
      rowsWithout(then, now).slice(0, MAX_PAIRED),
      rowsWithout(now, then).slice(0, MAX_PAIRED),
    ];
    const changes = gone.map((row): RowChange => {
      const [best] = come.toSorted((a, b) => likeness(row, b) - likeness(row, a));
      const isIt = best && isLikeRow(row, best);
      if (isIt) come.splice(come.indexOf(best), 1);
      return { table, recorded: row, replayed: isIt ? best : undefined, wasWritten: written.has(row) };
    });
    return [...changes, ...come.map((row) => ({ table, replayed: row, wasWritten: false }))];
  });
}

export function rowsWithout(rows: Row[], others: Row[]): Row[] {
  const counts = new Map<string, number>();
  for (const key of others.map((row) => JSON.stringify(row))) counts.set(key, (counts.get(key) ?? 0) + 1);
  return rows.filter((row) => {
    const [key, left] = [JSON.stringify(row), counts.get(JSON.stringify(row)) ?? 0];
    counts.set(key, left - 1);
    return left <= 0;
  });
}

export function isLikeRow(a: Row, b: Row): boolean {
  return likeness(a, b) >= 0.5;
}

/** The share of fields that are equal. Two rows with one id are the same row, and so are two of a single field. */
function likeness(a: Row, b: Row): number {
  const names = Object.keys({ ...a, ...b });
  if (names.length === 1 || (a.id !== undefined && a.id === b.id)) return 1;
  return (
    names.filter((name) => a[name] === b[name] || (looksMadeUp(a[name]) && looksMadeUp(b[name]))).length /
    names.length
  );
}

/** Whether a value is of a kind that differs at each run: a moment in time, a random id or a hash. */
export function looksMadeUp(value: unknown): boolean {
  return /^(?:\d{4}-\d\d-\d\d[T ]\d\d:\d\d:\d\d.*|1\d{9}(?:\d{3}|\.\d+)?|(?=.*\d)(?=.*[a-z])[\w$./+=-]{16,})$/i.test(
    String(value),
  );
}
