import { setTimeout as sleep } from "node:timers/promises";
import type { Page, Request } from "playwright-core";
import { injectedIn } from "./browser";

const QUIET_MS = 250;
/** A page that never holds still, or a request that is never answered, is waited for this long. */
const RESTLESS_MS = 1500;
const UNANSWERED_MS = 10_000;
const POLL_MS = 50;

/** Resolves once the requests made since it last resolved have their answers, and the page has stopped changing. */
export function watchActivity(page: Page): () => Promise<void> {
  const waiting = new Set<Request>();
  let activeAt = 0;
  const end = (request: Request): void => void (waiting.delete(request) && (activeAt = Date.now()));
  page.on("request", (request) => waiting.add(request));
  page.on("response", (response) => end(response.request()));
  page.on("requestfailed", end);

  return async () => {
    const start = (activeAt = Date.now());
    for (; Date.now() - start < UNANSWERED_MS; await sleep(POLL_MS)) {
      if (waiting.size || Date.now() - activeAt < QUIET_MS) continue;
      // A page that is being replaced cannot be asked.
      const quietFor = await injectedIn(page)
        .then((handle) =>
          handle.evaluate((injected) => (document.readyState === "complete" ? injected.quietFor() : -1)),
        )
        .catch(() => -1);
      if (quietFor >= QUIET_MS || (quietFor >= 0 && Date.now() - activeAt > RESTLESS_MS)) break;
    }
    waiting.clear();
  };
}
