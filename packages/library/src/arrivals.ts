import { setTimeout as sleep } from "node:timers/promises";
import type { Library, Summary } from "./saved-session";
import { isTranscribing } from "./transcribing";

const POLL_MS = 300;

/**
 * Hands out each session that arrives from now on, once and oldest first. One that arrives between two waits is kept for
 * the next, so none is missed while an agent is at work.
 */
export function watchArrivals(
  library: Library,
): (timeoutMs: number, signal?: AbortSignal) => Promise<Summary | undefined> {
  const known = library.list().then(
    ({ sessions }) => new Set(sessions.map(({ id }) => id)),
    () => new Set<string>(),
  );

  async function nextOf(seen: Set<string>): Promise<Summary | undefined> {
    const { sessions } = await library.list();
    return sessions.findLast(({ id }) => !seen.has(id) && !isTranscribing(library.dir, id));
  }

  return async (timeoutMs, signal) => {
    const seen = await known;
    for (const end = Date.now() + timeoutMs; ; await sleep(POLL_MS, null, { signal })) {
      const arrival = await nextOf(seen);
      signal?.throwIfAborted();
      if (arrival) seen.add(arrival.id);
      if (arrival || Date.now() >= end) return arrival;
    }
  };
}
