import { patch } from "../../platform/patch";
import type { Stop } from "../../platform/stop";

interface Config {
  method?: unknown;
  url?: unknown;
}

const MAX_WAITING = 50;
const PATIENCE_MS = 10_000;
let waiting: { method: string; path: string; site: Error; at: number }[] = [];

/**
 * With a request interceptor, axios sends from a chain of promises, on whose stack the app is no longer. It begins that
 * chain with `Promise.resolve(config)`, while the app still is.
 */
export function watchAxiosCallers(): Stop {
  const isConfig = ([value]: unknown[]): boolean =>
    typeof value === "object" && value !== null && Object.hasOwn(value, "transformRequest");

  const stop = patch(
    Promise,
    "resolve",
    ({ args, site }: { args: unknown[]; site: Error }) => {
      const { method, url } = args[0] as Config;
      if (typeof method !== "string" || typeof url !== "string") return;
      const call = { method: method.toUpperCase(), path: pathIn(url), site, at: performance.now() };
      waiting = [...waiting.slice(-MAX_WAITING), call];
    },
    isConfig,
  );
  return () => {
    waiting = [];
    stop();
  };
}

/** Where the app asked axios for this request, if it did. */
export function takeAxiosCaller(method: string, url: string): Error | undefined {
  waiting = waiting.filter(({ at }) => performance.now() - at < PATIENCE_MS);
  const index = waiting.findIndex(
    (call) => call.method === method.toUpperCase() && pathIn(url).endsWith(call.path),
  );
  return index < 0 ? undefined : waiting.splice(index, 1)[0]!.site;
}

function pathIn(url: string): string {
  return url.replace(/[?#].*/s, "");
}
