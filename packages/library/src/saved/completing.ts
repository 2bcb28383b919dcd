// A session that the dev server is still adding to has a marker file beside it, so that nobody reads it too soon.
import { rmSync, statSync } from "node:fs";
import { utimes } from "node:fs/promises";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { keyOf, writeWhole } from "../disk/files";
import type { Library, SavedSession } from "./saved-session";

const BEAT_MS = 2000;
const POLL_MS = 200;
/** Less than an MCP client waits for an answer. */
const PATIENCE_MS = 45_000;
/** A mark that has not been touched for this long was left by a dev server that has gone. */
const STALE_MS = 20_000;

function pathOf(dir: string, id: string): string {
  return join(dir, `.completing-${keyOf(id)}`);
}

/** Returns a function that removes the mark. */
export function markCompleting(dir: string, id: string): () => void {
  const path = pathOf(dir, id);
  writeWhole(path, "");
  const beat = setInterval(() => utimes(path, new Date(), new Date()).catch(() => {}), BEAT_MS).unref();
  return () => {
    clearInterval(beat);
    rmSync(path, { force: true });
  };
}

export function isCompleting(dir: string, id: string): boolean {
  try {
    return Date.now() - statSync(pathOf(dir, id)).mtimeMs < STALE_MS;
  } catch {
    return false;
  }
}

/** The same library, which waits a while for a session to be complete before it opens it. */
export function waitingForCompletion(library: Library, onWait?: () => void): Library {
  async function complete(open: () => Promise<SavedSession>): Promise<SavedSession> {
    const saved = await open();
    const { id } = saved.session.info;
    if (!isCompleting(library.dir, id)) return saved;
    onWait?.();
    for (const end = Date.now() + PATIENCE_MS; isCompleting(library.dir, id) && Date.now() < end;)
      await sleep(POLL_MS);
    return open();
  }

  return {
    ...library,
    find: (reference) => complete(() => library.find(reference)),
    open: (reference) => complete(() => library.open(reference)),
  };
}
