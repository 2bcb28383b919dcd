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
