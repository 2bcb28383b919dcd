import { setTimeout as sleep } from "node:timers/promises";
import { callInPage, type Tab } from "./tab";

/** How an action lets time pass: on the replay's clock, or on the real one. */
export interface Time {
  /** Lets time pass within a gesture. */
  pass(ms: number): Promise<void>;
  /** Waits a little for the page to be ready. Resolves to the milliseconds that the wait counts for. */
  wait(): Promise<number>;
}

/** The page's clock, in the script's milliseconds. */
export interface ReplayTime extends Time {
  now(): number;
  /** How far the replay is behind the recording, from waiting longer than the person had to. */
  lateBy(): number;
  advance(to: number): Promise<void>;
}

const WAIT_MS = 100;
/** A wait on the replay's clock takes some real time too, for work that only real time can finish. */
const REAL_WAIT_MS = 20;
const MAX_PAGES_IN_A_ROW = 20;
const PAGE_WAS_REPLACED = /context was destroyed|navigat|Cannot find context|garbage collected/i;

export function realTime({ signal }: Tab): Time {
  return { pass: (ms) => sleep(ms, undefined, { signal }), wait: () => sleep(WAIT_MS, WAIT_MS, { signal }) };
}

export function replayTime({ page, signal }: Tab, start: number): ReplayTime {
  let [now, lateBy] = [start, 0];

  async function advance(to: number, isBrief = false): Promise<void> {
    now = Math.max(now, to);
    for (let pages = 1; ; pages++) {
      signal?.throwIfAborted();
      try {
        return await callInPage(page, "advance", now + lateBy, isBrief);
      } catch (error) {
        if (pages === MAX_PAGES_IN_A_ROW || !PAGE_WAS_REPLACED.test(String(error))) throw error;
        await page.waitForLoadState();
      }
    }
  }

  return {
    now: () => now,
    lateBy: () => lateBy,
    advance,
    pass: (ms) => advance(now + ms, true),
    async wait() {
      await sleep(REAL_WAIT_MS);
      lateBy += WAIT_MS;
      await advance(now);
      return WAIT_MS;
    },
  };
}
