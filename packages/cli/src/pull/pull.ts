import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import * as z from "zod/mini";
import { openInbox, removeAbandonedDrafts, tooLarge, writeWhole } from "@showtell/library";
import type { Bucket, StoredObject } from "./bucket";

export interface Pulled {
  pulled: { key: string; id: string; path: string; bytes: number }[];
  /** How many zips the directory had already. */
  present: number;
  /** How many keys do not end in `.zip`. */
  ignored: number;
  failed: { key: string; reason: string }[];
}

interface PullHooks {
  onProgress: (fraction: number) => void;
  signal: AbortSignal;
}

/** By each object's URL: which version was downloaded, and the file that it became. */
const ledgerSchema = z.record(z.string(), z.object({ version: z.string(), name: z.string() }));
type Ledger = z.infer<typeof ledgerSchema>;

const LEDGER_FILE = ".pulled.json";
const AT_ONCE = 4;
/** The recorder writes no larger zip. */
const MAX_BYTES = 4 * 1024 ** 3;

/** Downloads the zips among `objects` that `dir` lacks. A file is named after its content, and never after its key. */
export async function pullZips(
  bucket: Bucket,
  objects: StoredObject[],
  dir: string,
  { onProgress, signal }: PullHooks,
): Promise<Pulled> {
  removeAbandonedDrafts(dir);
  const inbox = openInbox(dir, MAX_BYTES);
  const ledger = readLedger(dir);
  const zips = objects.filter(({ key }) => /\.zip$/i.test(key));
  const queue = zips.filter(({ key, version }) => {
    const known = ledger[`${bucket.url}/${key}`];
    return known?.version !== version || !existsSync(join(dir, known.name));
  });
  const result: Pulled = {
    pulled: [],
    present: zips.length - queue.length,
    ignored: objects.length - zips.length,
    failed: [],
  };
  const totalBytes = queue.reduce((sum, { size }) => sum + size, 0);
  let doneBytes = 0;
  let hasNews = false;

  async function* download({ key, size }: StoredObject): AsyncIterable<Uint8Array> {
    if (size > MAX_BYTES) throw tooLarge("the session", MAX_BYTES);
    for await (const chunk of bucket.read(key)) {
      doneBytes += chunk.length;
      onProgress(doneBytes / totalBytes);
      yield chunk;
    }
  }

  async function work(): Promise<void> {
    for (let object; !signal.aborted && (object = queue.shift());) {
      const { key, version } = object;
      try {
        const { id, name, bytes, added } = await inbox(download(object));
        ledger[`${bucket.url}/${key}`] = { version, name };
        hasNews = true;
        if (added) result.pulled.push({ key, id, path: join(dir, name), bytes });
        else result.present++;
      } catch (error) {
        if (!signal.aborted) result.failed.push({ key, reason: (error as Error).message });
      }
    }
  }

  await Promise.all(Array.from({ length: AT_ONCE }, work));
  if (doneBytes && !signal.aborted) onProgress(1);
  if (hasNews) writeWhole(join(dir, LEDGER_FILE), JSON.stringify(ledger));
  for (const list of [result.pulled, result.failed]) list.sort((a, b) => (a.key < b.key ? -1 : 1));
  return result;
}

/** A missing or damaged ledger only costs time: every zip is downloaded again, and none is stored twice. */
function readLedger(dir: string): Ledger {
  try {
    return ledgerSchema.parse(JSON.parse(readFileSync(join(dir, LEDGER_FILE), "utf8")));
  } catch {
    return {};
  }
}
