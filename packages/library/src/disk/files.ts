import { createHash, randomUUID } from "node:crypto";
import { existsSync, mkdirSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { sessionName, type SessionInfo } from "@showtell/format";

export const OWN_FOLDER = ".showtell";

/** Makes a folder that git ignores. An existing folder of the user's is left alone: they may mean to commit it. */
export function makeIgnoredFolder(folder: string): void {
  const isOurs = mkdirSync(folder, { recursive: true }) !== undefined || basename(folder) === OWN_FOLDER;
  const ignoreFile = join(folder, ".gitignore");
  if (isOurs && !existsSync(ignoreFile)) writeFileSync(ignoreFile, "*\n");
}

/** An interruption must not leave half a file under a name that is later trusted. */
export function writeWhole(path: string, content: string | Buffer): void {
  const draft = join(dirname(path), `.writing-${randomUUID()}`);
  mkdirSync(dirname(path), { recursive: true });
  try {
    writeFileSync(draft, content);
    renameSync(draft, path);
  } finally {
    rmSync(draft, { force: true });
  }
}

/** A file name for the session. Its id may hold any character, so unsafe ones are replaced. */
export function safeName(info: SessionInfo): string {
  return sessionName(info).replace(/[^\w-]/g, "_");
}

/** A hash of a session's id for use in file names, since the id itself may not be a safe one. */
export function keyOf(id: string): string {
  return createHash("sha256").update(id).digest("hex").slice(0, 16);
}
