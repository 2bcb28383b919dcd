/** Recorded time in seconds. It stands still whenever the media do, so that it is always their seek time. */
export interface Clock {
  now(): number;
  /** The recorded time of a `performance.now()` reading, no earlier than the latest start. */
  at(timestamp: number): number;
  isRunning(): boolean;
}

export interface RunningClock extends Clock {
  /** From now, or from an earlier `performance.now()` reading. */
  run(since?: number): void;
  halt(): void;
}

/**
 * Longer than any browser delays the timers of a hidden tab.
 * https://developer.chrome.com/blog/timer-throttling-in-chrome-88
 */
const SLEEP_MS = 120_000;

/** `now` must be called regularly: a long silence between calls is taken for the machine having slept. */
export function createClock(startAt: number, onSleep: (durationMs: number) => void): RunningClock {
  let banked = startAt;
  let runningSince: number | undefined;
  let lastSeen = { page: 0, wall: 0 };

  const at = (timestamp: number): number =>
    Math.round(banked * 1000 + Math.max(0, timestamp - (runningSince ?? Infinity))) / 1000;

  function now(): number {
    const previous = lastSeen;
    lastSeen = { page: performance.now(), wall: Date.now() };
    // Some systems stop the page's clock during sleep and some do not, so both are compared.
    const silence = Math.max(lastSeen.page - previous.page, lastSeen.wall - previous.wall);
    if (runningSince !== undefined && silence > SLEEP_MS) {
      banked = at(previous.page);
      runningSince = lastSeen.page;
      onSleep(Math.round(silence));
    }
    return at(lastSeen.page);
  }

  return {
    at,
    now,
    isRunning: () => runningSince !== undefined,
    run(since) {
      now();
      runningSince ??= since ?? lastSeen.page;
    },
    halt() {
      banked = now();
      runningSince = undefined;
    },
  };
}
