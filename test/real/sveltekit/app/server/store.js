import { existsSync, readFileSync, renameSync, statSync, writeFileSync } from "node:fs";
import { seed } from "./seed.js";

const FILE = process.env.DATA_FILE;
let savedAt;

export const db = existsSync(FILE) ? JSON.parse(readFileSync(FILE, "utf8")) : seed();

export function save() {
  writeFileSync(`${FILE}.new`, JSON.stringify(db));
  renameSync(`${FILE}.new`, FILE);
  savedAt = statSync(FILE).mtimeMs;
}

/** Reads the file again if something else has replaced it. */
export function refresh() {
  const changedAt = existsSync(FILE) ? statSync(FILE).mtimeMs : savedAt;
  if (changedAt !== savedAt) Object.assign(db, JSON.parse(readFileSync(FILE, "utf8")));
  savedAt = changedAt;
}

save();
