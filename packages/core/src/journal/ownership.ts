import { orUndefined } from "../platform/guard";
import { listen, within } from "../platform/native";
import type { Stop } from "../platform/stop";
import { isStored } from "../platform/storage-keys";
import type { SessionMeta } from "./session-meta";

const PREFIX = "showtell:";
const RESERVED = "showtell:reserved:";
/** A tab too busy to answer still counts as alive for this long after its last write. */
const HEARTBEAT_MS = 5000;
const ANSWER_WAIT_MS = 1000;
/** The lock of the page before can outlive it for a moment. */
export const LOCK_WAIT_MS = 3000;

/** Marks a journal as this tab's until released, or until the tab dies. Resolves to undefined if another tab has it. */
export function claimJournal(id: string, waitMs = 0): Promise<Stop | undefined> {
  return new Promise((resolve) => {
    const options = waitMs ? { signal: AbortSignal.timeout(waitMs) } : { ifAvailable: true };
    const hold = (lock: Lock | null): Promise<void> | void =>
      lock ? new Promise((release) => resolve(() => release())) : resolve(undefined);
    if (!navigator.locks) return resolve(answerCalls(id));
    navigator.locks
      .request(PREFIX + id, options, hold)
      .catch((error: Error) => resolve(error.name === "SecurityError" ? answerCalls(id) : undefined));
  });
}

/** Keeps a journal for a tab that is between two pages, and so holds no lock. A write to IndexedDB would be too late. */
export function reserveJournal(id: string, ms: number): void {
  orUndefined(() => localStorage.setItem(RESERVED + id, String(Date.now() + ms)));
}

export function endReservation(id: string): void {
  orUndefined(() => localStorage.removeItem(RESERVED + id));
}

/** Whether its page was closed or left, as opposed to having crashed. */
export function wasLeft(id: string): boolean {
  return isStored(RESERVED + id);
}

export async function isInUse({ id, state, updatedAt }: SessionMeta): Promise<boolean> {
  const isReserved = (): boolean =>
    Date.now() < Number(orUndefined(() => localStorage.getItem(RESERVED + id)));
  if (isReserved()) return true;
  const locks = await navigator.locks?.query().catch(() => undefined);
  // The lock may have given way to a reservation in the meantime.
  if (locks) return locks.held?.some(({ name }) => name === PREFIX + id) || isReserved();
  return state !== "saved" && (Date.now() - updatedAt < HEARTBEAT_MS || (await isAnswered(id)));
}

/**
 * Stands in for Web Locks, which plain HTTP lacks. A hidden tab's timers are throttled, but its messages are not.
 * https://developer.mozilla.org/docs/Web/API/LockManager
 */
function answerCalls(id: string): Stop {
  const channel = orUndefined(() => new BroadcastChannel(PREFIX + id));
  if (channel) listen(channel, "message", ({ data }) => data === "anyone?" && channel.postMessage("here"));
  return () => channel?.close();
}

async function isAnswered(id: string): Promise<boolean> {
  const channel = orUndefined(() => new BroadcastChannel(PREFIX + id));
  if (!channel) return false;
  const answer = new Promise((resolve) =>
    listen(channel, "message", ({ data }) => data === "here" && resolve(true)),
  );
  channel.postMessage("anyone?");
  return Boolean(await within(ANSWER_WAIT_MS, answer).finally(() => channel.close()));
}
