import { useLayoutEffect, useState } from "preact/hooks";

/** Neither is set until the first load has ended. */
interface Loaded<Value> {
  value?: Value;
  failure?: string;
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

/** Loads again when `inputs` change, and keeps the last result meanwhile. A load that was overtaken is ignored. */
export function useLoaded<Value>(load: () => Promise<Value>, inputs: unknown[]): Loaded<Value> {
  const [loaded, setLoaded] = useState<Loaded<Value>>({});
  useLayoutEffect(() => {
    let isCurrent = true;
    load().then(
      (value) => isCurrent && setLoaded({ value }),
      (error: unknown) => isCurrent && setLoaded({ failure: messageOf(error) }),
    );
    return () => {
      isCurrent = false;
    };
  }, inputs);
  return loaded;
}

const POLL_MS = 1000;
/** A large library is slow to list, so the wait after a poll is at least this many times as long as it took. */
const REST_AFTER_POLL = 10;

/** Calls `poll` again and again while the page is in view. One that fails is tried again, since servers restart. */
export function usePolling(poll: () => Promise<void>, inputs: unknown[]): void {
  useLayoutEffect(() => {
    let isStopped = false;
    let timer = setTimeout(next, POLL_MS);
    async function next(): Promise<void> {
      const start = performance.now();
      if (!document.hidden) await poll().catch(() => {});
      const rest = Math.max(POLL_MS, REST_AFTER_POLL * (performance.now() - start));
      if (!isStopped) timer = setTimeout(next, rest);
    }
    return () => {
      isStopped = true;
      clearTimeout(timer);
    };
  }, inputs);
}
