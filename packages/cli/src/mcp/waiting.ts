// Some clients give up on a call and never say so. The answer to it is then heard by nobody.
import { setTimeout as sleep } from "node:timers/promises";

/** Where things come from that a client waits for. */
interface Inbox<Item> {
  /** The next one that has not been sent. It counts as unconfirmed from now on. */
  next(): Promise<Item | undefined> | Item | undefined;
  unconfirmed(): Item[];
  confirm(item: Item): void;
  keyOf(item: Item): string;
}

interface Delivery<Item> {
  fresh?: Item;
  /** Sent before, to a call that may have been given up. */
  repeated: Item[];
}

const MAX_REPEATED = 3;

/**
 * Gives the function that waits. A client that has just called is listening, so its next call confirms what it was told
 * at once. What it was told after a wait is told once more, unless it has shown in another way that it got it.
 */
export function createWaiting<Item>(
  inbox: Inbox<Item>,
  pollMs: number,
): (seconds: number, signal: AbortSignal) => Promise<Delivery<Item>> {
  let toldAtOnce: string[] = [];
  let latestCall = 0;

  return async (seconds, signal) => {
    const call = ++latestCall;
    const end = Date.now() + seconds * 1000;
    for (const item of inbox.unconfirmed()) if (toldAtOnce.includes(inbox.keyOf(item))) inbox.confirm(item);
    const look = async (): Promise<Delivery<Item>> => ({
      repeated: inbox.unconfirmed().slice(0, MAX_REPEATED),
      fresh: await inbox.next(),
    });
    let delivery = await look();
    toldAtOnce = signal.aborted ? [] : itemsOf(delivery).map(inbox.keyOf);

    while (!itemsOf(delivery).length && Date.now() < end) {
      await sleep(pollMs, null, { signal });
      // A client that waits again has given up on this call.
      if (call === latestCall) delivery = await look();
    }
    return delivery;
  };
}

export function itemsOf<Item>({ fresh, repeated }: Delivery<Item>): Item[] {
  return fresh ? [fresh, ...repeated] : repeated;
}
