import { randomUUID } from "node:crypto";
import { createWriteStream, existsSync } from "node:fs";
import { mkdir, rename, rm, writeFile } from "node:fs/promises";
import { dirname, join, resolve } from "node:path";
import { pipeline } from "node:stream/promises";
import { buildReport } from "@showtell/analysis";
import { toJsonFiles, type Session } from "@showtell/format";
import type { SavedSession } from "../saved-session";

/**
 * Writes `saved`, or a changed `session` with its files, as an ordinary folder. The folder appears whole or not
 * at all, and replaces a session that is there, which may be `saved` itself.
 */
export async function writeSession(
  saved: SavedSession,
  folder: string,
  session: Session = saved.session,
): Promise<void> {
  const target = resolve(folder);
  const draft = join(dirname(target), `.writing-${randomUUID()}`);
  try {
    await fill(draft, saved, session);
    await replace(target, draft);
  } finally {
    await rm(draft, { recursive: true, force: true });
  }
}

async function fill(folder: string, saved: SavedSession, session: Session): Promise<void> {
  const texts = { "REPORT.md": [buildReport(session)], ...toJsonFiles(session) };
  await mkdir(folder, { recursive: true });
  for (const [name, pieces] of Object.entries(texts))
    await writeFile(join(folder, name), [...pieces].join(""));
  for (const name of saved.files.keys()) {
    if (Object.hasOwn(texts, name)) continue;
    await mkdir(dirname(join(folder, name)), { recursive: true });
    await pipeline(await saved.stream(name), createWriteStream(join(folder, name)));
  }
}

/** No system renames a folder over a full one, so the old one steps aside, and comes back on failure. */
async function replace(target: string, draft: string): Promise<void> {
  if (!existsSync(target)) return rename(draft, target);
  const old = `${draft}-old`;
  await rename(target, old);
  await rename(draft, target).catch(async (error: unknown) => {
    await rename(old, target);
    throw error;
  });
  await rm(old, { recursive: true, force: true });
}
