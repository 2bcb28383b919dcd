import type { Stop } from "../tools/stop";
import type { Header } from "./header";

const PREFIX = "showtell:";
/** Without Web Locks, as on plain HTTP, a journal counts as in use while it keeps being written. */
const HEARTBEAT_MS = 5000;

/** Marks a journal as this tab's until released, or until the tab dies. Resolves to undefined if another tab has it. */
export function claimJournal(id: string, waitMs = 0): Promise<Stop | undefined> {
  return new Promise((resolve) => {
    const options = waitMs ? { signal: AbortSignal.timeout(waitMs) } : { ifAvailable: true };
    const hold = (lock: Lock | null): Promise<void> | void =>
      lock ? new Promise((release) => resolve(() => release())) : resolve(undefined);
    if (!navigator.locks) return resolve(() => {});
    navigator.locks
      .request(PREFIX + id, options, hold)
      .catch((error: Error) => resolve(error.name === "SecurityError" ? () => {} : undefined));
  });
}

export async function isInUse({ id, updatedAt }: Header): Promise<boolean> {
  const locks = await navigator.locks?.query().catch(() => undefined);
  if (!locks) return Date.now() - updatedAt < HEARTBEAT_MS;
  return locks.held?.some(({ name }) => name === PREFIX + id) ?? false;
}
