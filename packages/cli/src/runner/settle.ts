import { setTimeout as sleep } from "node:timers/promises";
import { pathPattern } from "@showtell/analysis/repro/literals";
import type { Page, Request } from "playwright-core";
import { injectedIn } from "./browser";

const QUIET_MS = 180;
/** A page that never holds still, or a request that is never answered, is waited for this long. */
const RESTLESS_MS = 1500;
const UNANSWERED_MS = 10_000;
const POLL_MS = 25;

export interface Activity {
  /** Says that a step begins. */
  begin(): void;
  /** Resolves once the requests made so far have their answers, and the page has stopped changing. */
  settle(notBefore?: number): Promise<void>;
  /** Resolves once the step has asked for each of these addresses, or at this many seconds into it. */
  awaitRequests(urls: string[], seconds: number): Promise<void>;
  /** Whether the page has changed, or asked for anything, since the step began. */
  hasResponded(): Promise<boolean>;
}

export function watchActivity(page: Page): Activity {
  const waiting = new Set<Request>();
  let asked = new Set<string>();
  let [beganAt, activeAt] = [0, 0];
  function end(request: Request): void {
    if (waiting.delete(request)) activeAt = Date.now();
  }
  page.on("request", (request) => {
    waiting.add(request);
    asked.add(pathPattern(request.url()));
  });
  page.on("response", (response) => end(response.request()));
  page.on("requestfailed", end);

  /** Negative for a page that is being replaced, and cannot be asked. */
  const quietFor = (): Promise<number> =>
    injectedIn(page)
      .then((handle) =>
        handle.evaluate((injected) => (document.readyState === "complete" ? injected.quietFor() : -1)),
      )
      .catch(() => -1);

  return {
    begin() {
      asked = new Set();
      beganAt = Date.now();
    },
    hasResponded: async () => asked.size > 0 || (await quietFor()) < Date.now() - beganAt,
    async awaitRequests(urls, seconds) {
      const end = Date.now() + 1000 * seconds;
      while (Date.now() < end && !urls.every((url) => asked.has(pathPattern(url)))) await sleep(POLL_MS);
    },
    async settle(notBefore = 0) {
      await sleep(Math.max(0, notBefore - QUIET_MS - Date.now()));
      const start = (activeAt = Date.now());
      for (; Date.now() - start < UNANSWERED_MS; await sleep(POLL_MS)) {
        if (waiting.size || Date.now() - activeAt < QUIET_MS) continue;
        const quiet = await quietFor();
        if (waiting.size) continue;
        if (quiet >= QUIET_MS || (quiet >= 0 && Date.now() - activeAt > RESTLESS_MS)) break;
      }
      waiting.clear();
    },
  };
}
