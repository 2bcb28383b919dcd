import { encodeStored, type EventOf } from "@showtell/format";
import { redactStorage } from "@showtell/redact";
import { DATABASE_NAME } from "../../platform/database-name";
import { orUndefined } from "../../platform/guard";
import { nextTask } from "../../platform/pace";
import type { CaptureContext } from "../source";

type Store = EventOf<"database">["stores"][number];

const MAX_SIZE = 1024 * 1024;
/** Redacting a store is one task, which must stay short. */
const MAX_STORE_SIZE = 256 * 1024;
const MAX_RECORDS = 5000;

/** Keeps the app's IndexedDB databases as they are at the start. */
export async function keepDatabases(context: CaptureContext, stopped: AbortSignal): Promise<void> {
  const { redactor, emit, noteOmission } = context;
  const leaveOut = (why: string): void => noteOmission("IndexedDB", why, 1);
  const listed = (await orUndefined(() => indexedDB.databases())?.catch(() => [])) ?? [];
  const names = listed.flatMap(({ name }) => (name && name !== DATABASE_NAME ? name : []));
  let room = MAX_SIZE;

  // All are read at once, before the first step can change them.
  for (const database of await Promise.all(names.map((name) => read(name).catch(() => undefined)))) {
    if (!database) {
      leaveOut("a database could not be read");
      continue;
    }
    const { pairs, ...shape } = database;
    const records: Record<string, string> = {};
    for (const [index, { name }] of shape.stores.entries()) {
      const rows = pairs[index];
      const json =
        rows && orUndefined(() => encodeStored(rows, () => leaveOut("files, bytes and keys are left out")));
      if (!json || json.length > Math.min(room, MAX_STORE_SIZE)) {
        leaveOut("a store is over the limit of 5,000 records or 256 kB, or all of 1 MB");
        continue;
      }
      room -= json.length;
      records[name] = redactRows(rows, name, json);
      await nextTask();
    }
    if (!stopped.aborted) emit({ type: "database", t: 0, ...shape, records });
  }

  /** A store of keys and values, as localForage has, names each value by its key, just as local storage does. */
  function redactRows(rows: [unknown, unknown][], store: string, json: string): string {
    const redacted = (JSON.parse(json) as unknown[][]).map(([key, value], index) => {
      const name = typeof rows[index]![0] === "string" ? `${store} ${String(key)}` : store;
      const text = typeof value === "string" ? value : JSON.stringify(value);
      const [kept = ""] = Object.values(redactStorage({ [name]: text }, redactor));
      const parsed: unknown =
        typeof value === "string" ? kept : (orUndefined(() => JSON.parse(kept)) ?? kept);
      return [redactor.data(key), parsed];
    });
    return JSON.stringify(redacted);
  }
}

async function read(name: string): Promise<{
  name: string;
  version: number;
  stores: Store[];
  /** For each store, unless it has too many. */
  pairs: ([key: unknown, value: unknown][] | undefined)[];
}> {
  const opening = indexedDB.open(name);
  // The app has deleted it meanwhile, and must not find an empty one in its place.
  opening.onupgradeneeded = () => opening.transaction!.abort();
  const database = await resultOf(opening);
  try {
    const names = [...database.objectStoreNames];
    const transaction = names.length ? database.transaction(names) : undefined;
    const stores = names.map((one) => transaction!.objectStore(one));
    const shapes = stores.map(shapeOf);
    const pairs = stores.map(async (store) => {
      if ((await resultOf(store.count())) > MAX_RECORDS) return undefined;
      const [keys, values] = await Promise.all([resultOf(store.getAllKeys()), resultOf(store.getAll())]);
      return keys.map((key, index): [unknown, unknown] => [key, values[index]]);
    });
    return { name, version: database.version, stores: shapes, pairs: await Promise.all(pairs) };
  } finally {
    database.close();
  }
}

function shapeOf(store: IDBObjectStore): Store {
  const indexes = [...store.indexNames].map((name) => {
    const { keyPath, unique, multiEntry } = store.index(name);
    return { name, key_path: keyPath, unique, multi_entry: multiEntry };
  });
  return { name: store.name, key_path: store.keyPath, auto_increment: store.autoIncrement, indexes };
}

function resultOf<Result>(request: IDBRequest<Result>): Promise<Result> {
  return new Promise((resolve, reject) => {
    request.onsuccess = () => resolve(request.result);
    request.onerror = () => reject(request.error);
  });
}
