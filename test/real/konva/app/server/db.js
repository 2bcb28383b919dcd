import { existsSync, readFileSync, renameSync, writeFileSync } from "node:fs";
import { seed } from "./seed.js";

const file = process.env.DATA_FILE;

export const db = existsSync(file) ? JSON.parse(readFileSync(file, "utf8")) : seed();

export function save() {
  writeFileSync(`${file}.next`, JSON.stringify(db, null, 2));
  renameSync(`${file}.next`, file);
}

if (!existsSync(file)) save();
