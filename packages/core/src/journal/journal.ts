import type { Box, Remark, SessionEvent, SessionInfo } from "@showtell/format";
import { storesBlobs, withBlobs, withBytes } from "./blobs";
import { query, write } from "./database";
import { isErased } from "./edits";
import { editMeta, type MetaEditor } from "./meta-editor";
import { endReservation } from "./ownership";
import type { SessionMeta, SHOT_KINDS } from "./session-meta";
import { askWorker } from "../platform/workers";
import { writeBatch } from "./write-batch";

export type ShotKind = (typeof SHOT_KINDS)[number];

/** How to make a picture of a frame of video. */
export interface KeyFrame {
  decoder: VideoDecoderConfig;
  /** What the frame shows, in CSS pixels. */
  viewport: Box;
}

export interface Records {
  event: SessionEvent;
  remark: Remark;
  /** `owner` is the id of an action or a remark. `image` is a JPEG, or with `keyFrame` one frame of video. */
  shot: { owner: number; kind: ShotKind; image: Blob; keyFrame?: KeyFrame };
  chunk: { segment: number; data: Blob };
  /** What a reopened session came with, to be saved again as it is. */
  file: { path: string; data: Blob; spans?: SessionInfo["media"][string] };
  /** The session as it is being uploaded, so that every attempt sends the same bytes. */
  zip: { data: Blob };
}

export type Kind = keyof Records;

/** A record waiting to be written. A null value deletes. */
export type Entry = { [K in Kind]: [kind: K, key: number, value: Records[K] | null] }[Kind];

/** One session's records in IndexedDB. Whatever cannot be written stays in memory, and reads see both. */
export interface Journal {
  meta: SessionMeta;
  edit: MetaEditor;
  /** Replaces any record of this kind and key. */
  put(...entry: Entry): void;
  /** A change made in review. No later `put` on this page replaces it. */
  amend(...entry: Entry): void;
  /** Deletes the records with lower keys, and takes no more of them. */
  dropBefore(kind: Kind, key: number): void;
  /** Writes the session's meta and all waiting records. Never rejects. Only a routine write may go to a worker, which ends with its page. */
  commit(isRoutine?: boolean): Promise<void>;
  /** In the order of their keys. */
  read<K extends Kind>(kind: K): Promise<Records[K][]>;
  readKeyed<K extends Kind>(kind: K): Promise<[key: number, value: Records[K]][]>;
  unwritten(): Entry[];
  /** Puts off every write until this has settled. */
  waitFor(work: Promise<unknown>): void;
  /** Writes nothing more, because the session is no longer this page's. */
  seal(): void;
  remove(): Promise<void>;
}

const PAGE_SIZE = 300;
const RETRY_MS = 10_000;

interface Trouble {
  onWriteFailure?(error: unknown): void;
  /** What had been written is gone: the app or the person cleared the site's storage. */
  onErased?(): void;
}

export function openJournal(meta: SessionMeta, { onWriteFailure, onErased }: Trouble = {}): Journal {
  const edit = editMeta(meta);
  const waiting = new Map<string, Entry>();
  const amended = new Set<string>();
  const floors = new Map<Kind, { key: number; isApplied?: boolean }>();
  let queue = Promise.resolve();
  let retryAt = 0;
  let sealed = false;

  async function writeWaiting(isRoutine?: boolean): Promise<void> {
    if (sealed || (Date.now() < retryAt && meta.state === "open")) return;
    const batch = [...waiting];
    const drops = [...floors].filter(([, floor]) => !floor.isApplied);
    edit.noteWriting();
    try {
      const entries = batch.map(([, entry]) => entry);
      const whole = {
        meta,
        entries: storesBlobs() ? entries : await Promise.all(entries.map(withoutBlobs)),
        floors: drops.map(([kind, { key }]): [Kind, number] => [kind, key]),
      };
      const inWorker = isRoutine ? askWorker<typeof writeBatch>("storing", "writeBatch", whole) : undefined;
      if (await (inWorker ?? writeBatch(whole))) onErased?.();
      edit.noteWritten();
      for (const [, floor] of drops) floor.isApplied = true;
      for (const [name, entry] of batch) if (waiting.get(name) === entry) waiting.delete(name);
    } catch (error) {
      retryAt = Date.now() + RETRY_MS;
      onWriteFailure?.(error);
    }
  }

  /** In pages, so that no single task has to deserialise a long session. */
  async function readStored(kind: Kind): Promise<Map<number, unknown>> {
    const stored = new Map<number, unknown>();
    for (let from = -1, full = meta.stored; full;) {
      const range = IDBKeyRange.bound([meta.id, kind, from], [meta.id, kind, Infinity], true);
      const [keys, values] = await Promise.all([
        query<[string, Kind, number][]>("records", (store) => store.getAllKeys(range, PAGE_SIZE)),
        query<object[]>("records", (store) => store.getAll(range, PAGE_SIZE)),
      ]);
      keys.forEach(([, , key], index) => stored.set((from = key), withBlobs(values[index]!)));
      full = keys.length === PAGE_SIZE;
    }
    return stored;
  }

  async function readKeyed<K extends Kind>(kind: K): Promise<[number, Records[K]][]> {
    await queue;
    const records = await readStored(kind);
    for (const [otherKind, key, value] of waiting.values()) if (otherKind === kind) records.set(key, value);
    return ([...records] as [number, Records[K]][])
      .filter(([key, value]) => value && !isErased(meta, [kind, key, value] as Entry))
      .sort(([a], [b]) => a - b);
  }

  return {
    meta,
    edit,
    readKeyed,
    read: async (kind) => (await readKeyed(kind)).map(([, value]) => value),
    put(...entry) {
      const [kind, key] = entry;
      if (key < (floors.get(kind)?.key ?? 0) || amended.has(nameOf(entry)) || isErased(meta, entry)) return;
      waiting.set(nameOf(entry), entry);
    },
    dropBefore(kind, key) {
      floors.set(kind, { key });
      for (const [name, entry] of waiting) if (entry[0] === kind && entry[1] < key) waiting.delete(name);
    },
    amend(...entry) {
      amended.add(nameOf(entry));
      waiting.set(nameOf(entry), entry);
    },
    commit: (isRoutine) => (queue = queue.then(() => writeWaiting(isRoutine))),
    unwritten: () => [...waiting.values()],
    waitFor: (work) => void (queue = Promise.allSettled([queue, work]).then(() => {})),
    seal: () => void (sealed = true),
    async remove() {
      sealed = true;
      waiting.clear();
      await queue;
      if (meta.stored) await removeJournal(meta.id);
    },
  };
}

function nameOf([kind, key]: Entry): string {
  return `${kind} ${key}`;
}

async function withoutBlobs([kind, key, value]: Entry): Promise<Entry> {
  return [kind, key, value && (await withBytes(value))] as Entry;
}

export function readMeta(id: string): Promise<SessionMeta | undefined> {
  return query("headers", (store) => store.get(id));
}

export function removeJournal(id: string): Promise<void> {
  endReservation(id);
  return write((open) => {
    open("headers").delete(id);
    open("records").delete(IDBKeyRange.bound([id], [id, []]));
  });
}
