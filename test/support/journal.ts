import { expect } from "@playwright/test";

/** Everything in the journal, as JSON: `[headers, records]`. */
export function readJournal(page) {
  return page.evaluate(async () => {
    const done = (request) => new Promise((resolve) => (request.onsuccess = () => resolve(request.result)));
    if (!(await indexedDB.databases()).some(({ name }) => name === "showtell")) return "[[],[]]";
    const database = await done(indexedDB.open("showtell"));
    const stores = ["headers", "records"].map((name) =>
      done(database.transaction(name).objectStore(name).getAll()),
    );
    const contents = await Promise.all(stores);
    database.close();
    return JSON.stringify(contents);
  });
}

/** Waits until the recorder has stored this text. */
export const journalled = (page, text) => expect.poll(() => readJournal(page)).toContain(text);

/** The bytes of the screen's latest segment, as far as they are stored. */
export async function readLatestVideo(page) {
  const bytes = await page.evaluate(async () => {
    const done = (request) => new Promise((resolve) => (request.onsuccess = () => resolve(request.result)));
    const database = await done(indexedDB.open("showtell"));
    const all = (name) => done(database.transaction(name).objectStore(name).getAll());
    const [[{ segments }], records] = await Promise.all([all("headers"), all("records")]);
    database.close();
    const latest = segments.findLastIndex(({ medium }) => medium === "screen");
    const chunks = records.filter(({ segment }) => segment === latest).map(({ data }) => data);
    return new Uint8Array(await new Blob(chunks).arrayBuffer());
  });
  return Buffer.from(bytes);
}
