// One process at a time works on the user's data, whatever the project: two of them may share a database.
import { linkSync, rmSync, statSync } from "node:fs";
import { uptime } from "node:os";
import { basename } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import * as z from "zod/mini";
import { isRunning } from "../disk/is-running";
import { filesIn, readChecked, statePath, writePrivately } from "../state/state-folder";

export interface Lock {
  /** Keeps the lock held while this other process runs, even if ours is killed. */
  shareWith(pid?: number): void;
  release(): void;
}

const POLL_MS = 50;
const holdersSchema = z.object({ pids: z.array(z.int().check(z.positive())) });

/** Each taking of the lock makes the next numbered file, so that of two who find it free only one can succeed. */
const turnPath = (turn: number): string => statePath("data", "turns", String(turn));

function lastTurn(): number {
  return Math.max(0, ...filesIn(statePath("data", "turns")).map((path) => Number(basename(path)) || 0));
}

function holderOf(turn: number): number | undefined {
  const writtenAt = statSync(turnPath(turn), { throwIfNoEntry: false })?.mtimeMs ?? 0;
  // After the machine has restarted, the ids are those of other processes.
  if (writtenAt < Date.now() - 1000 * uptime()) return undefined;
  return readChecked(turnPath(turn), holdersSchema)?.pids.find(isRunning);
}

export function isLocked(): boolean {
  return holderOf(lastTurn()) !== undefined;
}

function tryLock(): Lock | undefined {
  const turn = lastTurn() + 1;
  if (holderOf(turn - 1)) return undefined;
  const [draft, path] = [statePath("data", "turns", `by-${process.pid}`), turnPath(turn)];
  writePrivately(draft, { pids: [process.pid] });
  try {
    linkSync(draft, path);
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === "EEXIST") return undefined;
    throw error;
  } finally {
    rmSync(draft);
  }
  if (lastTurn() !== turn) return void rmSync(path, { force: true });
  rmSync(turnPath(turn - 1), { force: true });
  return {
    shareWith: (pid) => writePrivately(path, { pids: [process.pid, pid ?? process.pid] }),
    release: () => writePrivately(path, { pids: [] }),
  };
}

export async function takeLock(patienceMs: number): Promise<Lock> {
  for (const deadline = Date.now() + patienceMs; ; await sleep(POLL_MS)) {
    const lock = tryLock();
    if (lock) return lock;
    if (Date.now() > deadline)
      throw new Error(`another run of showtell, process ${holderOf(lastTurn())}, is working on the data`);
  }
}
