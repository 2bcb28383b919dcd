import { DATABASE_NAME } from "../platform/database-name";
import { within } from "../platform/native";

type StoreName = "headers" | "records" | "settings";

const OPEN_TIMEOUT_MS = 5000;
let connection: Promise<IDBDatabase> | undefined;

function connect(): Promise<IDBDatabase> {
  connection ??= open().catch((error: unknown) => {
    connection = undefined;
    throw error;
  });
  return connection;
}

async function open(): Promise<IDBDatabase> {
  const request = indexedDB.open(DATABASE_NAME, 1);
  request.onupgradeneeded = () => {
    request.result.createObjectStore("headers", { keyPath: "id" });
    request.result.createObjectStore("records");
    request.result.createObjectStore("settings");
  };
  const database = await within(OPEN_TIMEOUT_MS, settled(request));
  if (!database) throw new Error("IndexedDB did not open");
  database.onclose = database.onversionchange = () => {
    database.close();
    connection = undefined;
  };
  return database;
}

function settled<Value>(request: IDBRequest<Value>): Promise<Value> {
  return new Promise((resolve, reject) => {
    request.onsuccess = () => resolve(request.result);
    request.onerror = (event) => {
      // Otherwise Firefox raises it as an uncaught error in the app.
      // https://bugzilla.mozilla.org/show_bug.cgi?id=872873
      event.preventDefault();
      reject(request.error);
    };
  });
}

export async function query<Value>(
  name: StoreName,
  ask: (store: IDBObjectStore) => IDBRequest,
): Promise<Value> {
  return settled(ask((await connect()).transaction(name).objectStore(name)) as IDBRequest<Value>);
}

/** Resolves once all the changes are committed. If it rejects, none is. */
export async function write(change: (open: (name: StoreName) => IDBObjectStore) => void): Promise<void> {
  const transaction = (await connect()).transaction(["headers", "records", "settings"], "readwrite");
  return new Promise((resolve, reject) => {
    transaction.oncomplete = () => resolve();
    transaction.onabort = () => reject(transaction.error ?? new Error("The write was aborted"));
    try {
      change((name) => transaction.objectStore(name));
    } catch (error) {
      transaction.abort();
      throw error;
    }
    transaction.commit?.();
  });
}
