import type { Script, Surroundings } from "@showtell/analysis/replay";
import { decodeStored } from "@showtell/format";

function pretend(owner: object, fields: object): void {
  for (const [name, value] of Object.entries(fields))
    Object.defineProperty(owner, name, { value, configurable: true });
}

/** Only pretends to go offline or be hidden, since the browser must still load and draw the app. */
export function change({ online, visible, locale }: Omit<Surroundings, "at">): void {
  if (online !== undefined && online !== navigator.onLine) {
    pretend(navigator, { onLine: online });
    dispatchEvent(new Event(online ? "online" : "offline"));
  }
  if (visible !== undefined && visible === document.hidden) {
    pretend(document, { hidden: !visible, visibilityState: visible ? "visible" : "hidden" });
    document.dispatchEvent(new Event("visibilitychange", { bubbles: true }));
    dispatchEvent(new Event(visible ? "focus" : "blur"));
  }
  if (locale && locale !== navigator.language) {
    pretend(navigator, { language: locale, languages: [locale] });
    dispatchEvent(new Event("languagechange"));
  }
}

/** A database that is there already, from `--storage-state`, stays as it is. */
export async function restoreDatabases(databases: Script["databases"]): Promise<void> {
  for (const { name, version, stores, records } of databases) {
    const opening = indexedDB.open(name, version);
    opening.onupgradeneeded = ({ oldVersion }) => {
      if (oldVersion) return opening.transaction!.abort();
      for (const { key_path: keyPath, auto_increment: autoIncrement, indexes, ...shape } of stores) {
        const store = opening.result.createObjectStore(shape.name, { keyPath, autoIncrement });
        for (const index of indexes)
          store.createIndex(index.name, index.key_path, {
            unique: index.unique,
            multiEntry: index.multi_entry,
          });
        for (const [key, value] of decodeStored(records[shape.name] ?? "[]") as [IDBValidKey, unknown][])
          putIfPossible(store, value, keyPath === null ? key : undefined);
      }
    };
    await new Promise((resolve) => (opening.onsuccess = opening.onerror = resolve));
    if (!opening.error) opening.result.close();
  }
}

/** Redaction may have left a record without its key, or two with the same. */
function putIfPossible(store: IDBObjectStore, value: unknown, key?: IDBValidKey): void {
  try {
    store.put(value, key).onerror = (event) => event.preventDefault();
  } catch {
    // The app then finds one record fewer.
  }
}
