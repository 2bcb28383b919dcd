import type { IncomingMessage, ServerResponse } from "node:http";
import { join } from "node:path";
import { Readable } from "node:stream";
import { createHandOff, openLibrary } from "@showtell/library";
import type { Build } from "./options";

const LOOPBACK_PEER = /^(?:::1|(?:::ffff:)?127\.[\d.]+)$/;

/** The hand-off, as middleware for a Node server. */
export function handOffMiddleware({
  root,
  handOff,
}: Build): (request: IncomingMessage, response: ServerResponse) => Promise<void> {
  const anyHost = handOff === "network";
  const answer = createHandOff({ root, anyHost, library: openLibrary(join(root, ".showtell")) });

  return async (incoming, outgoing) => {
    // Any program can claim any origin, so on an open port the headers prove nothing.
    const isLocal = anyHost || LOOPBACK_PEER.test(incoming.socket.remoteAddress ?? "");
    const response = isLocal
      ? await answer(toRequest(incoming, outgoing))
      : Response.json({ error: "the page is on another machine" }, { status: 403 });
    outgoing.writeHead(response.status, Object.fromEntries(response.headers)).end(await response.text());
  };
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
