// Which of the server's functions answered a request.
import { isLoopbackHost } from "@showtell/format";
import { pathOf, pathPattern } from "../requests/addresses";
import type { Response } from "./exchanges";
import type { ServerFunction } from "./run";

interface Handling {
  handler: ServerFunction;
  /** What was asked of it, such as `GET /api/orders/*`. */
  route: string;
}

/** Those that the dev server saw answer it, and those of the routes that it or their own requests match. */
export function handlersOf(event: Response, server: ServerFunction[]): Handling[] {
  const { url, server: { calls = [], requests = [] } = {} } = event;
  const own = { method: "method" in event ? event.method : "GET", url };
  const handling = (request: typeof own, handler?: ServerFunction): Handling[] =>
    handler ? [{ handler, route: `${request.method} ${pathPattern(request.url)}` }] : [];
  const seen = calls.flatMap(({ role, source }) =>
    handling(
      own,
      server.find(({ file, line }) => role && file === source.file && line === source.line),
    ),
  );
  const asked = seen.length ? requests : [own, ...requests];
  return [...seen, ...asked.flatMap((request) => handling(request, handlerFor(request, server)))];
}

/** A router may be mounted under any path, so a route only has to match the end. Where two fit as well, neither counts. */
function handlerFor(
  { method, url }: { method: string; url: string },
  server: ServerFunction[],
): ServerFunction | undefined {
  const host = /^https?:\/\/([^/?#]*)/.exec(url)?.[1];
  if (host && !isLoopbackHost(host)) return undefined;
  const asked = pathOf(url).split("/").filter(Boolean).reverse();

  function fitOf(route: string): number {
    const [own, path = ""] = route.split(" ");
    const parts = path.split("/").filter(Boolean).reverse();
    const fits = parts.every((part, index) => (part.startsWith(":") ? asked[index] : part === asked[index]));
    const fixed = parts.filter((part) => !part.startsWith(":")).length;
    return own === method && fits && fixed ? fixed + parts.length / 100 : 0;
  }

  const fits = server.map(({ routes }) => Math.max(0, ...routes.map(fitOf)));
  const best = server.filter((_, index) => fits[index] && fits[index] === Math.max(...fits));
  return best.length === 1 ? best[0] : undefined;
}
