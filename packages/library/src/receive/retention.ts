import { existsSync, lstatSync, readdirSync, rmSync } from "node:fs";
import { join } from "node:path";
import { removeResolution } from "../saved/resolutions";
import type { Library } from "../saved/saved-session";
import { DRAFT_PREFIX, RECEIVED_NAME } from "./inbox";

export interface Retention {
  /** In milliseconds since it arrived. */
  maxAge?: number;
  /** In bytes. The earliest to arrive go first. */
  maxTotal?: number;
}

interface Arrival {
  name: string;
  size: number;
  age: number;
}

/** A draft that is this long untouched was left by a process that was killed. */
const ABANDONED_MS = 3_600_000;

/**
 * Removes the received zips that are past a limit, and returns their names. It goes by arrival, since the dates in a
 * session are whatever its sender says.
 */
export async function applyRetention(
  library: Library,
  { maxAge = Infinity, maxTotal = Infinity }: Retention,
): Promise<string[]> {
  let total = 0;
  const due = arrivals(library.dir, (name) => RECEIVED_NAME.test(name))
    .filter(({ size, age }) => {
      total += size;
      return total > maxTotal || age > maxAge;
    })
    .map(({ name }) => name);
  if (!due.length) return due;

  const before = await library.list();
  for (const name of due) rmSync(join(library.dir, name), { force: true });
  // Listing also takes their text out of the cache.
  const kept = new Set((await library.list()).sessions.map(({ id }) => id));
  for (const { id } of before.sessions) if (!kept.has(id)) removeResolution(library.dir, id);
  return due;
}

export function removeAbandonedDrafts(dir: string): void {
  for (const { name, age } of arrivals(dir, (name) => name.startsWith(DRAFT_PREFIX)))
    if (age > ABANDONED_MS) rmSync(join(dir, name), { force: true });
}

/** Latest first. */
function arrivals(dir: string, isWanted: (name: string) => boolean): Arrival[] {
  const now = Date.now();
  return (existsSync(dir) ? readdirSync(dir) : [])
    .filter(isWanted)
    .flatMap((name) => {
      const stats = lstatSync(join(dir, name), { throwIfNoEntry: false });
      return stats?.isFile() ? [{ name, size: stats.size, age: now - stats.mtimeMs }] : [];
    })
    .sort((a, b) => a.age - b.age);
}
