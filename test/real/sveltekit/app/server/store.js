import { existsSync, readFileSync, renameSync, writeFileSync } from "node:fs";
import { seed } from "./seed.js";

const FILE = process.env.DATA_FILE;

export const db = existsSync(FILE) ? JSON.parse(readFileSync(FILE, "utf8")) : seed();

export function save() {
  writeFileSync(`${FILE}.new`, JSON.stringify(db));
  renameSync(`${FILE}.new`, FILE);
}

save();
