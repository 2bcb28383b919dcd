import { getStore } from "../boot/store";
import { fault } from "../platform/guard";
import type { Stop } from "../platform/stop";
import { query } from "./database";
import type { Header } from "./session-meta";
import { readHeader, removeJournal } from "./journal";
import { DATABASE_NAME } from "../platform/database-name";
import { claimJournal, isInUse, wasLeft } from "./ownership";

const DAY_MS = 24 * 60 * 60 * 1000;
const KEEP_UNSAVED_MS = 7 * DAY_MS;
const KEEP_DOWNLOADS_MS = DAY_MS;
const KEEP_DOWNLOADS = 3;
const KEEP_DOWNLOAD_BYTES = 500 * 1024 * 1024;

/** The journals that no tab is using, newest first. */
export interface Shelf {
  /** Left by a crash, a closed tab or a failed save. */
  unsaved: Header[];
  downloaded: Header[];
  /** Whether a journal was passed over as in use. Its tab may yet turn out to be gone. */
  unsettled?: boolean;
}

/** Lists the journals, and deletes those past their time. */
export async function tidyShelf(): Promise<Shelf> {
  const shelf: Shelf = { unsaved: [], downloaded: [] };
  let bytes = 0;
  for (const header of await readHeaders()) {
    // A later release's journal is left for that release.
    if (header.version !== 1) continue;
    if (header.state !== "saved" && (await isInUse(header))) {
      shelf.unsettled = true;
      continue;
    }
    const age = Date.now() - header.updatedAt;
    const { length: downloads } = shelf.downloaded;
    bytes += header.bytes ?? 0;
    // The newest download stays whatever its size, since it may still be being read from here.
    const fits = downloads === 0 || (downloads < KEEP_DOWNLOADS && bytes <= KEEP_DOWNLOAD_BYTES);
    const isKept = header.state !== "saved" && age < lifetimeOf(header);
    // The outbox will see to it.
    if (isKept && header.state === "queued" && getStore().options.upload) continue;
    if (isKept) shelf.unsaved.push(header);
    else if (header.state === "saved" && age < KEEP_DOWNLOADS_MS && fits) shelf.downloaded.push(header);
    else await discardFromShelf(header.id).catch(fault);
  }
  return shelf;
}

/** Nobody asked for a replay buffer to be saved, so it is worth offering only after a crash. */
function lifetimeOf({ id, buffer, state }: Header): number {
  if (!buffer || state !== "open") return KEEP_UNSAVED_MS;
  return wasLeft(id) ? 0 : DAY_MS;
}

/** Claims a journal as it is now. It may have been continued, saved or discarded since it was listed. */
export async function takeFromShelf(id: string): Promise<{ header: Header; release: Stop } | undefined> {
  const header = await readHeader(id);
  const release = header && !(await isInUse(header)) && (await claimJournal(id));
  return release ? { header, release } : undefined;
}

export async function discardFromShelf(id: string): Promise<void> {
  const taken = await takeFromShelf(id);
  if (taken) await removeJournal(id).finally(taken.release);
}

/** Newest first. */
export async function readHeaders(): Promise<Header[]> {
  try {
    // Opening would create the database, and nothing is stored before consent.
    const databases = await indexedDB.databases();
    if (!databases.some(({ name }) => name === DATABASE_NAME)) return [];
    const headers = await query<Header[]>("headers", (store) => store.getAll());
    return headers.sort((a, b) => b.updatedAt - a.updatedAt);
  } catch {
    return [];
  }
}
