import { existsSync } from "node:fs";
import { compareRows, isLikeRow, rowsWithout, type Row, type RowChange } from "@showtell/analysis";
import { tablesOf } from "./copies";
import { recordedCopy, type ProjectData } from "./project-data";
import { SCHEMA } from "./tables";

export interface DataComparison {
  /** How the data now differs from that at the end of the recording. Empty where that is not known. */
  rows: RowChange[];
  /** The present data has other tables or columns than the recording's. */
  isMigrated: boolean;
  /** All that the rewind took away is there again, with more, so the server wrote it from its memory. */
  isHeldInMemory: boolean;
}

/** For data that was rewound and replayed on. `present` is the copy of how it was before. */
export async function compareData(
  project: ProjectData,
  sessionId: string,
  present: string,
): Promise<DataComparison> {
  const endCopy = recordedCopy(project, sessionId, "end");
  if (!existsSync(endCopy)) return { rows: [], isMigrated: false, isHeldInMemory: false };
  const [start, end, before, now] = [
    await tablesOf(project, recordedCopy(project, sessionId)),
    await tablesOf(project, endCopy),
    await tablesOf(project, present),
    await tablesOf(project),
  ];
  // SQLite sees a rewind at once, so only the rows of plain files can come from the server's memory.
  const inDatabase = new Set([SCHEMA, ...(now.get(SCHEMA) ?? []).map(({ name }) => name)]);
  const rowsOf = (table: string): [Row[], Row[], Row[], Row[]] =>
    [start, end, before, now].map((tables) => tables.get(table) ?? []) as [Row[], Row[], Row[], Row[]];
  return {
    rows: compareRows(start, end, now),
    isMigrated: compareRows(end, end, before).some(({ table }) => table === SCHEMA),
    isHeldInMemory: [...now.keys()].some((table) => !inDatabase.has(table) && isMadeTwice(...rowsOf(table))),
  };
}

/** Whether the replay made the recording's rows once more, beside all that the table had before it was rewound. */
function isMadeTwice(start: Row[], end: Row[], before: Row[], now: Row[]): boolean {
  const [recorded, again] = [rowsWithout(end, start), rowsWithout(now, before)];
  const wasUndone = rowsWithout(before, start).length > 0 && rowsWithout(before, now).length === 0;
  return (
    wasUndone && recorded.length > 0 && recorded.every((row) => again.some((other) => isLikeRow(row, other)))
  );
}
