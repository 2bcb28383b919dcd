import { AsyncLocalStorage } from "node:async_hooks";
import type { IncomingMessage } from "node:http";
import { sitesIn, withoutServerSecrets, type ServerLog, type ServerSide } from "@showtell/library";
import type { ViteDevServer } from "vite";

/** One request that the dev server answered, in memory until the page asks about it or stops recording. */
interface Entry {
  method?: string;
  path?: string;
  at: number;
  requests: { method: string; url: string; status: number; site: Error }[];
  errors: Error[];
}

const WATCH_MS = 10_000;
const MAX_ENTRIES = 200;
const MAX_ITEMS = 20;
const STACK_DEPTH = 30;
/** The page's clock is this machine's, but may be coarser. */
const SLACK_MS = 100;

const answering = new AsyncLocalStorage<Entry>();
let isWatchingFetch = false;

/** Notes the errors and outgoing requests of SvelteKit's dev server, only while a page says that it is recording. */
export async function watchServer(server: ViteDevServer, root: string): Promise<ServerLog> {
  const { loadEnv } = await import("vite");
  let entries: Entry[] = [];
  let expiry: NodeJS.Timeout | undefined;

  server.middlewares.use((request: IncomingMessage, _response, next) => {
    // Only what the page fetches is ever asked about.
    if (!expiry || (request.headers["sec-fetch-dest"] ?? "empty") !== "empty") return next();
    const entry: Entry = {
      method: request.method,
      path: request.url,
      at: Date.now(),
      requests: [],
      errors: [],
    };
    entries = [...entries.slice(-MAX_ENTRIES), entry];
    answering.run(entry, next);
  });

  // SvelteKit passes each unexpected error through this, whatever the app's `handleError` then makes of it.
  const fixStack = server.ssrFixStacktrace;
  server.ssrFixStacktrace = (error) => {
    answering.getStore()?.errors.push(error);
    fixStack(error);
  };

  function describe({ requests, errors }: Entry): ServerSide {
    const secrets = loadEnv(server.config.mode, root, "");
    return {
      requests: requests.map(({ method, url, status, site }) => ({
        method,
        url: withoutServerSecrets(url, secrets),
        status,
        ...sitesIn(server.ssrRewriteStacktrace(site.stack ?? ""), root),
      })),
      errors: [...new Set(errors)].slice(0, MAX_ITEMS).map(({ name, message, stack }) => ({
        message: withoutServerSecrets(`${name}: ${message}`, secrets),
        ...sitesIn(stack, root),
      })),
    };
  }

  return {
    renew() {
      if (!isWatchingFetch) watchFetch();
      clearTimeout(expiry);
      expiry = setTimeout(() => {
        expiry = undefined;
        entries = [];
      }, WATCH_MS).unref();
    },
    take({ method, path, at = 0 }) {
      const entry = entries.find(
        (one) => one.method === method && one.path === path && one.at >= at - SLACK_MS,
      );
      entries = entries.filter((other) => other !== entry);
      return entry && (entry.requests.length || entry.errors.length) ? describe(entry) : undefined;
    },
  };
}

function watchFetch(): void {
  isWatchingFetch = true;
  globalThis.fetch = new Proxy(fetch, {
    apply(target, self, args: Parameters<typeof fetch>) {
      const entry = answering.getStore();
      const answer = Reflect.apply(target, self, args) as Promise<Response>;
      if (!entry || entry.requests.length >= MAX_ITEMS) return answer;
      const [input, init] = args;
      const { url, method } = input instanceof Request ? input : { url: String(input), method: "GET" };
      const call = { method: (init?.method ?? method).toUpperCase(), url, status: 0, site: deepSite() };
      entry.requests.push(call);
      // The app gets the derived promise, so that a rejection it ignores is still reported as unhandled.
      return answer.then(
        (response) => {
          call.status = response.status;
          return response;
        },
        (error: unknown) => {
          call.status = -1;
          throw error;
        },
      );
    },
  });
}

function deepSite(): Error {
  const limit = Error.stackTraceLimit;
  Error.stackTraceLimit = Math.max(limit, STACK_DEPTH);
  const site = new Error();
  Error.stackTraceLimit = limit;
  return site;
}
