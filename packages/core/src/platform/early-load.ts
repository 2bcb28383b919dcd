// Look back begins before the app's first request, and so long before the engine has loaded or knows the app's options.
// Until then this holds on to what happens, in memory and unread.
import { isLoopbackHost } from "@showtell/format";
import { readAppStorage } from "./app-storage";
import { orUndefined } from "./guard";
import { after, listen } from "./native";
import { patch } from "./patch";
import { stopAll, type Stop } from "./stop";
import { isLookBackAgreed } from "./storage-keys";
import { hasHandover } from "./early-errors";

export interface EarlyRequest {
  initiator: "fetch" | "xhr";
  args: Parameters<typeof fetch>;
  site: Error;
  startedAt: number;
  /** A copy of the response, or else what was thrown, and when. */
  outcome: Promise<[result: unknown, endedAt: number]>;
}

/** Times are `performance.now()` readings. */
export interface EarlyLoad {
  startedAt: number;
  address: string;
  storage: ReturnType<typeof readAppStorage>;
  requests: EarlyRequest[];
  sockets: Map<WebSocket | EventSource, Event[]>;
  errors: Event[];
  /** The person has already pressed something, which is not kept. */
  wasUsed?: boolean;
}

/** The plugin's copy of this code and the recorder's own meet here. */
const KEY = Symbol.for("showtell.load");
const MAX_STORAGE_SIZE = 128 * 1024;
const MAX_KEPT = 500;
/** The app may have no recorder any more. */
const WAIT_MS = 60_000;

const holder = globalThis as { [KEY]?: () => EarlyLoad | undefined };

/** Does nothing unless the person has agreed to Look back on this origin, nor on a page that carries a recording on. */
export function captureLoad(): void {
  if (KEY in holder || !isLookBackAgreed() || !isLoopbackHost(location.host) || hasHandover()) return;
  const load: EarlyLoad = {
    startedAt: performance.now(),
    address: location.href,
    storage: readAppStorage(MAX_STORAGE_SIZE),
    requests: [],
    sockets: new Map(),
    errors: [],
  };
  const stop = stopAll([
    watchFetch(load),
    watchXhr(load),
    watchSockets(load),
    ...["error", "unhandledrejection"].map((type) =>
      listen(window, type, (event) => keep(load.errors, event), { capture: false }),
    ),
    ...["pointerdown", "keydown", "input"].map((type) => listen(window, type, () => (load.wasUsed = true))),
    after(WAIT_MS, dropLoad),
  ]);
  holder[KEY] = () => {
    holder[KEY] = undefined;
    stop();
    return load;
  };
}

export function takeLoad(): EarlyLoad | undefined {
  return holder[KEY]?.();
}

/** A copy that nobody reads would keep its stream's connection open. */
export function dropLoad(load = takeLoad()): void {
  for (const { outcome } of load?.requests ?? [])
    outcome
      .then(([result]) => (result instanceof Response ? result.body?.cancel() : undefined))
      .catch(() => {});
}

function keep<Item>(items: Item[], item: Item): void {
  if (items.length < MAX_KEPT) items.push(item);
}

/** Returns the function that takes the request's result. */
function noteRequest(
  { requests }: EarlyLoad,
  request: Omit<EarlyRequest, "startedAt" | "outcome">,
): (result: unknown) => void {
  let end: (result: unknown) => void;
  const outcome: EarlyRequest["outcome"] = new Promise(
    (resolve) => (end = (result) => resolve([result, performance.now()])),
  );
  keep(requests, { ...request, startedAt: performance.now(), outcome });
  return end!;
}

function watchFetch(load: EarlyLoad): Stop {
  return patch(
    window,
    "fetch",
    ({ args: [input, init], site }) => {
      const args: EarlyRequest["args"] = [input instanceof Request ? input.clone() : input, init];
      const end = noteRequest(load, { initiator: "fetch", args, site });
      const onResponse = (response: Response): Response => {
        end(orUndefined(() => response.clone()));
        return response;
      };
      return (result) => {
        // As in `capture/network/fetch.ts`, the app gets a wrapper's own promise, or else the derived one.
        if (Object.keys(result).length) return void result.then(onResponse, end);
        return result.then(onResponse, (error: unknown) => {
          end(error);
          throw error;
        });
      };
    },
    () => load.requests.length < MAX_KEPT,
  );
}

function watchXhr(load: EarlyLoad): Stop {
  const opened = new WeakMap<
    XMLHttpRequest,
    { url: string; method: string; headers: [string, string][]; site: Error }
  >();
  const { prototype } = XMLHttpRequest;
  return stopAll([
    patch(prototype, "open", ({ self, args: [method, url], site }) => {
      opened.set(self, { url: String(url), method, headers: [], site });
    }),
    patch(prototype, "setRequestHeader", ({ self, args }) => void opened.get(self)?.headers.push(args)),
    patch(prototype, "send", ({ self, args: [body] }) => {
      if (!opened.has(self)) return;
      const { url, site, ...init } = opened.get(self)!;
      const end = noteRequest(load, {
        initiator: "xhr",
        site,
        args: [url, { ...init, body: body as BodyInit }],
      });
      const stop = listen(self, "readystatechange", () => {
        if (self.readyState !== self.DONE) return;
        stop();
        end(orUndefined(() => responseOf(self)));
      });
    }),
  ]);
}

/** Throws for a request that failed, which has no status. */
function responseOf(xhr: XMLHttpRequest): Response {
  const body =
    xhr.responseType === "json" && xhr.response !== null ? JSON.stringify(xhr.response) : xhr.response;
  const lines = [...xhr.getAllResponseHeaders().matchAll(/^(.+?): (.*)$/gm)];
  return new Response(body || null, {
    status: xhr.status,
    headers: lines.map(([, name, value]): [string, string] => [name!, value!]),
  });
}

function watchSockets({ sockets }: EarlyLoad): Stop {
  const stops: Stop[] = [];

  function follow(socket: WebSocket | EventSource): void {
    const events: Event[] = [];
    sockets.set(socket, events);
    for (const type of ["open", "message", "error", "close"])
      stops.push(listen(socket, type, (event) => keep(events, event)));
  }

  stops.push(
    patch(window, "WebSocket", ({ args: [, protocols] }) =>
      /^vite-/.test(String(protocols)) ? undefined : follow,
    ),
    patch(window, "EventSource", () => follow),
  );
  return () => stopAll(stops)();
}
