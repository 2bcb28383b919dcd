import { createHash } from "node:crypto";
import { existsSync, rmSync } from "node:fs";
import { readFile, stat } from "node:fs/promises";
import { join, relative, resolve } from "node:path";
import * as z from "zod/mini";
import { writeWhole } from "../disk/files";
import { readChecked } from "../state/state-folder";
import { listSourceFiles } from "./source-files";

/** By path, relative to the project's root. */
type Hashes = Record<string, string>;

const MAX_HASHED_BYTES = 2e6;
const FILES_AT_ONCE = 16;

const keptSchema = z.object({ root: z.string(), hashes: z.record(z.string(), z.string()) });

function hashOf(content: string | Buffer): string {
  return createHash("sha256").update(content).digest("hex").slice(0, 16);
}

/** The id is hashed, since it comes from the session and may not be a safe file name. */
function pathOf(libraryDir: string, sessionId: string): string {
  return join(libraryDir, ".source-hashes", `${hashOf(sessionId)}.json`);
}

/** Undefined for a file that is gone. A very large one is known by its size and date. */
async function hashFile(path: string): Promise<string | undefined> {
  try {
    const stats = await stat(path);
    if (!stats.isFile()) return undefined;
    return hashOf(stats.size > MAX_HASHED_BYTES ? `${stats.size}@${stats.mtimeMs}` : await readFile(path));
  } catch {
    return undefined;
  }
}

/** Never rejects. Undefined if the project is too large. */
export async function hashSources(root: string): Promise<Hashes | undefined> {
  const files = await listSourceFiles(root);
  if (!files) return undefined;
  const hashes: Hashes = {};
  const queue = files.values();
  async function work(): Promise<void> {
    for (const file of queue) {
      const hash = await hashFile(join(root, file));
      if (hash) hashes[file] = hash;
    }
  }
  await Promise.all(Array.from({ length: FILES_AT_ONCE }, work));
  return hashes;
}

/** A session that is handed over again keeps its first hashes, which are nearer to what was recorded. */
export function keepSourceHashes(libraryDir: string, sessionId: string, root: string, hashes: Hashes): void {
  const path = pathOf(libraryDir, sessionId);
  if (!existsSync(path)) writeWhole(path, JSON.stringify({ root: relative(libraryDir, root), hashes }));
}

export function removeSourceHashes(libraryDir: string, sessionId: string): void {
  rmSync(pathOf(libraryDir, sessionId), { force: true });
}

/** The source files that were changed, added or removed since a session's hand-off. Undefined if that is not known. */
export async function changedSourcesSince(
  libraryDir: string,
  sessionId: string,
): Promise<{ root: string; files: string[] } | undefined> {
  const kept = readChecked(pathOf(libraryDir, sessionId), keptSchema);
  if (!kept) return undefined;
  const root = resolve(libraryDir, kept.root);
  const now = await hashSources(root);
  if (!now) return undefined;
  const files = Object.keys({ ...kept.hashes, ...now }).filter((file) => kept.hashes[file] !== now[file]);
  return { root, files: files.sort() };
}
