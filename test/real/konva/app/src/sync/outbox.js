import { request } from "../api/client.js";
import { db } from "../local/db.js";
import { report, useBoard } from "../store/board.js";

let sending = Promise.resolve();

const countUnsaved = (change) => useBoard.setState(({ unsaved }) => ({ unsaved: unsaved + change }));

/** Each write carries the whole shape, so one for each shape is enough. */
function compact(writes) {
  return writes.filter(
    (write, index) => index === writes.findLastIndex((other) => other.path === write.path),
  );
}

async function sendAll() {
  if (!navigator.onLine) return;
  const writes = await db.outbox.toArray();
  for (const { method, path, body } of compact(writes)) await request(method, path, body);
  await db.outbox.bulkDelete(writes.map(({ seq }) => seq));
  useBoard.setState({ unsaved: await db.outbox.count(), problem: null });
}

/** What cannot be sent stays in the outbox for the next time. */
export function flush() {
  sending = sending.then(sendAll).catch(report);
  return sending;
}

export function enqueue(writes) {
  countUnsaved(writes.length);
  db.outbox.bulkAdd(writes).then(flush, report);
}
