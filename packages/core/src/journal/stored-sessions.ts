import { currentStore } from "../config/store";
import { DATABASE_NAME } from "../platform/database-name";
import { fault } from "../platform/guard";
import type { Stop } from "../platform/stop";
import { query } from "./database";
import { readMeta, removeJournal } from "./journal";
import { claimJournal, isInUse, wasLeft } from "./ownership";
import type { SessionMeta } from "./session-meta";

const DAY_MS = 24 * 60 * 60 * 1000;
const KEEP_UNSAVED_MS = 7 * DAY_MS;
const KEEP_DOWNLOADS_MS = DAY_MS;
const KEEP_DOWNLOADS = 3;
const KEEP_DOWNLOAD_BYTES = 500 * 1024 * 1024;

/** The journals that no tab is using, newest first. */
export interface StoredSessions {
  /** Left by a crash, a closed tab or a failed save. */
  unsaved: SessionMeta[];
  downloaded: SessionMeta[];
  /** Whether a journal was passed over as in use. Its tab may yet turn out to be gone. */
  unsettled?: boolean;
}

/** Lists the journals, and deletes those past their time. */
export async function sweepStoredSessions(): Promise<StoredSessions> {
  const stored: StoredSessions = { unsaved: [], downloaded: [] };
  let bytes = 0;
  for (const meta of await readAllMeta()) {
    // A later release's journal is left for that release.
    if (meta.version !== 1) continue;
    if (meta.state !== "saved" && (await isInUse(meta))) {
      stored.unsettled = true;
      continue;
    }
    const age = Date.now() - meta.updatedAt;
    const { length: downloads } = stored.downloaded;
    bytes += meta.bytes ?? 0;
    // The newest download stays whatever its size, since it may still be being read from here.
    const fits = downloads === 0 || (downloads < KEEP_DOWNLOADS && bytes <= KEEP_DOWNLOAD_BYTES);
    const isKept = meta.state !== "saved" && age < lifetimeOf(meta);
    // The outbox will see to it.
    if (isKept && meta.state === "queued" && currentStore()?.options.upload) continue;
    if (isKept) stored.unsaved.push(meta);
    else if (meta.state === "saved" && age < KEEP_DOWNLOADS_MS && fits) stored.downloaded.push(meta);
    else await discardStoredSession(meta.id).catch(fault);
  }
  return stored;
}

/** Nobody asked for a replay buffer to be saved, so it is worth offering only after a crash. */
function lifetimeOf({ id, buffer, state }: SessionMeta): number {
  if (!buffer || state !== "open") return KEEP_UNSAVED_MS;
  return wasLeft(id) ? 0 : DAY_MS;
}

/** Claims a journal as it is now. It may have been continued, saved or discarded since it was listed. */
export async function claimStoredSession(
  id: string,
): Promise<{ meta: SessionMeta; release: Stop } | undefined> {
  const meta = await readMeta(id);
  const release = meta && !(await isInUse(meta)) && (await claimJournal(id));
  return release ? { meta, release } : undefined;
}

export async function discardStoredSession(id: string): Promise<void> {
  const taken = await claimStoredSession(id);
  if (taken) await removeJournal(id).finally(taken.release);
}

/** Newest first. */
export async function readAllMeta(): Promise<SessionMeta[]> {
  try {
    // Opening would create the database, and nothing is stored before consent.
    const databases = await indexedDB.databases();
    if (!databases.some(({ name }) => name === DATABASE_NAME)) return [];
    const headers = await query<SessionMeta[]>("headers", (store) => store.getAll());
    return headers.sort((a, b) => b.updatedAt - a.updatedAt);
  } catch {
    return [];
  }
}
