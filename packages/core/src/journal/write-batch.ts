import { write } from "./database";
import type { SessionMeta } from "./session-meta";

interface Batch {
  meta: SessionMeta;
  /** A null value deletes. */
  entries: [kind: string, key: number, value: unknown][];
  /** Of each kind, the records with lower keys are deleted. */
  floors: [kind: string, key: number][];
}

/** Writes all or nothing, in the page or in a worker. Resolves to whether what was written before has been erased. */
export async function writeBatch({ meta, entries, floors }: Batch): Promise<boolean> {
  let known: IDBRequest<number> | undefined;
  await write((open) => {
    const [headers, records] = [open("headers"), open("records")];
    if (meta.stored) known = headers.count(meta.id);
    headers.put({ ...meta, stored: true });
    for (const [kind, key, value] of entries) {
      if (value) records.put(value, [meta.id, kind, key]);
      else records.delete([meta.id, kind, key]);
    }
    for (const [kind, key] of floors)
      records.delete(IDBKeyRange.bound([meta.id, kind], [meta.id, kind, key], false, true));
  });
  return known?.result === 0;
}
