// For written steps, which have no recording to say how long anything takes.
import { setTimeout as sleep } from "node:timers/promises";
import type { Page, Request } from "playwright-core";
import { callInPage } from "./tab";

const QUIET_MS = 180;
/** A page that never holds still, or a request that is never answered, is waited for this long. */
const RESTLESS_MS = 1500;
const UNANSWERED_MS = 10_000;
const POLL_MS = 25;

interface Activity {
  /** Says that a step begins. */
  begin(): void;
  /** Resolves once the requests made so far have their answers, and the page has stopped changing. */
  settle(): Promise<void>;
  /** Whether the page has changed, or asked for anything, since the step began. */
  hasResponded(): Promise<boolean>;
}

export function watchActivity(page: Page): Activity {
  const waiting = new Set<Request>();
  let [beganAt, askedAt, activeAt] = [0, 0, 0];
  function end(request: Request): void {
    if (waiting.delete(request)) activeAt = Date.now();
  }
  page.on("request", (request) => {
    waiting.add(request);
    askedAt = Date.now();
  });
  page.on("response", (response) => end(response.request()));
  page.on("requestfailed", end);

  /** Negative for a page that is being replaced, and cannot be asked. */
  const quietFor = (): Promise<number> => callInPage(page, "quietFor").catch(() => -1);

  return {
    begin() {
      beganAt = Date.now();
    },
    hasResponded: async () => askedAt >= beganAt || (await quietFor()) < Date.now() - beganAt,
    async settle() {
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
