import { existsSync, readFileSync, renameSync, writeFileSync } from "node:fs";
import { ApiError } from "./errors.js";
import { seed } from "./seed.js";

const FILE = process.env.DATA_FILE;

export const db = existsSync(FILE) ? JSON.parse(readFileSync(FILE, "utf8")) : seed();
save();

export function save() {
  writeFileSync(`${FILE}.new`, JSON.stringify(db, null, 2));
  renameSync(`${FILE}.new`, FILE);
}

export function findById(rows, id) {
  const row = rows.find((each) => String(each.id) === String(id));
  if (!row) throw new ApiError(404, "记录不存在或已被删除");
  return row;
}
