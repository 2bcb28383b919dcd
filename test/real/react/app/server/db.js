import { randomBytes } from "node:crypto";
import { existsSync, readFileSync, renameSync, statSync, writeFileSync } from "node:fs";
import { seed } from "./seed.js";

const file = process.env.DATA_FILE;
let savedAt;

export const db = existsSync(file) ? JSON.parse(readFileSync(file, "utf8")) : seed();

export function save() {
  writeFileSync(`${file}.next`, JSON.stringify(db, null, 2));
  renameSync(`${file}.next`, file);
  savedAt = statSync(file).mtimeMs;
}

/** Reads the file again if something else has replaced it. */
export function refresh() {
  const changedAt = existsSync(file) ? statSync(file).mtimeMs : savedAt;
  if (changedAt !== savedAt) Object.assign(db, JSON.parse(readFileSync(file, "utf8")));
  savedAt = changedAt;
}

export const newId = (prefix) => `${prefix}_${randomBytes(5).toString("hex")}`;

if (!existsSync(file)) save();
