// Node announces each request of `fetch` and of `http`, so neither has to be replaced.
import { subscribe, unsubscribe } from "node:diagnostics_channel";
import type { ClientRequest } from "node:http";
import { linesOf, positions, type Work } from "./work";

interface Message {
  request: ClientRequest & { origin?: string };
  response?: { statusCode?: number };
}

const MAX_REQUESTS = 20;

/** Notes the requests that the app's own code sends, until the result is called. */
export function watchOutgoing(): () => void {
  const sent = new WeakMap<object, Work["requests"][number]>();

  function begin({ request }: Message): void {
    const position = positions.getStore();
    if (!position?.line || position.work.requests.length >= MAX_REQUESTS) return;
    const origin = request.origin ?? `${request.protocol}//${request.getHeader("host")}`;
    const entry = { method: request.method, url: origin + request.path, status: 0, lines: linesOf(position) };
    position.work.requests.push(entry);
    sent.set(request, entry);
  }

  function end({ request, response }: Message): void {
    const entry = sent.get(request);
    if (entry) entry.status ||= response?.statusCode ?? -1;
  }

  const listeners = Object.entries({
    "undici:request:create": begin,
    "undici:request:headers": end,
    "undici:request:error": end,
    "http.client.request.start": begin,
    "http.client.response.finish": end,
    "http.client.request.error": end,
  }) as [string, (message: unknown) => void][];
  for (const [name, listener] of listeners) subscribe(name, listener);
  return () => listeners.forEach(([name, listener]) => unsubscribe(name, listener));
}
