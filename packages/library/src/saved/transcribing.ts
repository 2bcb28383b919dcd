// A session that is being transcribed has a marker file beside it, so that an agent is not handed it too soon.
import { rmSync, statSync } from "node:fs";
import { utimes } from "node:fs/promises";
import { join } from "node:path";
import { keyOf, writeWhole } from "../disk/files";

const BEAT_MS = 2000;
/** A mark that has not been touched for this long was left by a dev server that has gone. */
const STALE_MS = 20_000;

function pathOf(dir: string, id: string): string {
  return join(dir, `.transcribing-${keyOf(id)}`);
}

/** Returns a function that removes the mark. */
export function markTranscribing(dir: string, id: string): () => void {
  const path = pathOf(dir, id);
  writeWhole(path, "");
  const beat = setInterval(() => utimes(path, new Date(), new Date()).catch(() => {}), BEAT_MS).unref();
  return () => {
    clearInterval(beat);
    rmSync(path, { force: true });
  };
}

export function isTranscribing(dir: string, id: string): boolean {
  const mark = statSync(pathOf(dir, id), { throwIfNoEntry: false });
  return mark !== undefined && Date.now() - mark.mtimeMs < STALE_MS;
}
