interface RateLimit {
  /** How many seconds the address must wait: 0 if it has tries left. */
  waitFor(address: string): number;
  count(address: string): void;
}

const MINUTE_MS = 60_000;

/** An address's minute begins with its first counted request. */
export function createRateLimit(perMinute: number, now = (): number => performance.now()): RateLimit {
  const minutes = new Map<string, { end: number; count: number }>();

  function forgetPast(): void {
    // A map keeps the order of insertion, which here is the order of ending.
    for (const [address, { end }] of minutes) {
      if (end > now()) return;
      minutes.delete(address);
    }
  }

  return {
    waitFor(address) {
      forgetPast();
      const minute = minutes.get(address);
      return minute && minute.count >= perMinute ? Math.max(1, Math.ceil((minute.end - now()) / 1000)) : 0;
    },
    count(address) {
      const minute = minutes.get(address);
      if (minute) minute.count++;
      else minutes.set(address, { end: now() + MINUTE_MS, count: 1 });
    },
  };
}
