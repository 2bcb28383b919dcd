import type { IncomingMessage } from "node:http";

interface RateLimit {
  /** How many seconds the request's address must wait: 0 if it has tries left. */
  waitFor(request: IncomingMessage): number;
  count(request: IncomingMessage): void;
}

const MINUTE_MS = 60_000;

/** An address's minute begins with its first counted request. */
export function createRateLimit(perMinute: number, now = (): number => performance.now()): RateLimit {
  const minutes = new Map<string | undefined, { end: number; count: number }>();

  function forgetPast(): void {
    // A map keeps the order of insertion, which here is the order of ending.
    for (const [address, { end }] of minutes) {
      if (end > now()) return;
      minutes.delete(address);
    }
  }

  return {
    waitFor({ socket }) {
      forgetPast();
      const minute = minutes.get(socket.remoteAddress);
      return minute && minute.count >= perMinute ? Math.max(1, Math.ceil((minute.end - now()) / 1000)) : 0;
    },
    count({ socket }) {
      const minute = minutes.get(socket.remoteAddress);
      if (minute) minute.count++;
      else minutes.set(socket.remoteAddress, { end: now() + MINUTE_MS, count: 1 });
    },
  };
}
