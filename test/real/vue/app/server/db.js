import { existsSync, readFileSync, renameSync, statSync, writeFileSync } from "node:fs";
import { ApiError } from "./errors.js";
import { seed } from "./seed.js";

const FILE = process.env.DATA_FILE;
let savedAt;

export const db = existsSync(FILE) ? JSON.parse(readFileSync(FILE, "utf8")) : seed();
save();

export function save() {
  writeFileSync(`${FILE}.new`, JSON.stringify(db, null, 2));
  renameSync(`${FILE}.new`, FILE);
  savedAt = statSync(FILE).mtimeMs;
}

/** Reads the file again if something else has replaced it. */
export function refresh() {
  const changedAt = existsSync(FILE) ? statSync(FILE).mtimeMs : savedAt;
  if (changedAt !== savedAt) Object.assign(db, JSON.parse(readFileSync(FILE, "utf8")));
  savedAt = changedAt;
}

export function findById(rows, id) {
  const row = rows.find((each) => String(each.id) === String(id));
  if (!row) throw new ApiError(404, "记录不存在或已被删除");
  return row;
}
