import { existsSync } from "node:fs";
import { compareRows, type RowChange } from "@showtell/analysis";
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
  const rows = compareRows(start, end, now);
  // The replay has made the recording's rows once more, beside all that the data had before it was rewound.
  const isAdded = ({ recorded, table }: RowChange): boolean => !recorded && table !== SCHEMA;
  const tablesIn = (changes: RowChange[]): string[] => changes.filter(isAdded).map(({ table }) => table);
  const isInDatabase = (table: string): boolean => (now.get(SCHEMA) ?? []).some(({ name }) => name === table);
  const since = compareRows(start, before, now);
  const grown = tablesIn(compareRows(start, start, before)).filter(
    (table) => tablesIn(since).includes(table) && !isInDatabase(table),
  );
  return {
    rows,
    isMigrated: compareRows(end, end, before).some(({ table }) => table === SCHEMA),
    isHeldInMemory: grown.some((name) => since.every((change) => change.table !== name || isAdded(change))),
  };
}
