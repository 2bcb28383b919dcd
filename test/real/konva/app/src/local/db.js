import Dexie from "dexie";

export const db = new Dexie("whiteboard");

db.version(1).stores({ stamps: "name, savedAt", outbox: "++seq" });
