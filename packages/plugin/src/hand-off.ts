import type { IncomingMessage, ServerResponse } from "node:http";
import type { AddressInfo } from "node:net";
import { join } from "node:path";
import { Readable } from "node:stream";
import { createHandOff, noteDevServer, openLibrary, type ServerLog } from "@showtell/library";
import type { Build } from "./options";

/** The hand-off, as middleware for a Node server. */
export function handOffMiddleware(
  { root, handOff }: Build,
  serverLog?: ServerLog,
): (request: IncomingMessage, response: ServerResponse) => Promise<void> {
  const anyHost = handOff === "network";
  const answer = createHandOff({ root, anyHost, serverLog, library: openLibrary(join(root, ".showtell")) });

  return async (incoming, outgoing) => {
    const response = await answer(toRequest(incoming, outgoing), incoming.socket.remoteAddress ?? "");
    outgoing.writeHead(response.status, Object.fromEntries(response.headers)).end(await response.text());
  };
}

/** Lets `showtell verify` find a server that has begun to listen. */
export function noteListening({ root }: Build, bound: AddressInfo | string | null, isSecure: boolean): void {
  if (!bound || typeof bound === "string") return;
  const host = ["::", "::1", "0.0.0.0", "127.0.0.1"].includes(bound.address) ? "localhost" : bound.address;
  const origin = `${isSecure ? "https" : "http"}://${host}:${bound.port}`;
  noteDevServer(join(root, ".showtell"), { origin, root }, "server");
}

function toRequest(incoming: IncomingMessage, outgoing: ServerResponse): Request {
  const { method, url = "/", headers } = incoming;
  const gone = new AbortController();
  outgoing.on("close", () => gone.abort());
  // HTTP/2 names the host in a pseudo-header, which `Headers` refuses.
  const plain = Object.entries({ host: headers[":authority"], ...headers }).filter(
    ([name]) => !name.startsWith(":"),
  );
  return new Request(`http://localhost${url}`, {
    method,
    headers: plain.map(([name, value]): [string, string] => [name, String(value)]),
    signal: gone.signal,
    ...(method === "PUT" && { body: Readable.toWeb(incoming) as ReadableStream, duplex: "half" }),
  });
}
