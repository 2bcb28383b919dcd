import { db } from "./db.js";

export const listStamps = () => db.stamps.orderBy("name").toArray();

export const newestStamp = () => db.stamps.orderBy("savedAt").last();

export function saveStamp({ name, kind, width, height, fill, points }) {
  return db.stamps.put({ name, savedAt: new Date(), look: { kind, width, height, fill, points } });
}

export const forgetStamp = (name) => db.stamps.delete(name);
