import { createHash, randomUUID } from "node:crypto";
import { existsSync, mkdirSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { sessionName, type SessionInfo } from "@showtell/format";

export const OWN_FOLDER = ".showtell";

/** Makes a folder that ignores itself in git. One of the user's own, which they may mean to commit, is left as it is. */
export function makeIgnoredFolder(folder: string): void {
  const isOurs = mkdirSync(folder, { recursive: true }) !== undefined || basename(folder) === OWN_FOLDER;
  const ignoreFile = join(folder, ".gitignore");
  if (isOurs && !existsSync(ignoreFile)) writeFileSync(ignoreFile, "*\n");
}

/** An interruption must not leave half a file under a name that is later trusted. */
export function writeWhole(path: string, text: string): void {
  const draft = join(dirname(path), `.writing-${randomUUID()}`);
  mkdirSync(dirname(path), { recursive: true });
  try {
    writeFileSync(draft, text);
    renameSync(draft, path);
  } finally {
    rmSync(draft, { force: true });
  }
}

/** An id is recorded text, and may hold anything. */
export function safeName(info: SessionInfo): string {
  return sessionName(info).replace(/[^\w-]/g, "_");
}

/** Stands for a session in a file's name, since its id is recorded text. */
export function keyOf(id: string): string {
  return createHash("sha256").update(id).digest("hex").slice(0, 16);
}
