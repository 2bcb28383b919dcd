// Some clients time out without cancelling their call. Its reply is then lost, so a delivery must be confirmed.
import { setTimeout as sleep } from "node:timers/promises";

/** A queue of the items that a client waits for. */
interface Inbox<Item> {
  /** The next item that has not been sent. It counts as unconfirmed from now on. */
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
 * Returns the function that waits. An item sent at once is confirmed by the client's next call. An item sent after a
 * wait may have missed the client, so it is sent once more unless something else confirms it.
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
