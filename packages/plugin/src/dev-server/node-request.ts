import type { IncomingMessage, ServerResponse } from "node:http";
import { Readable } from "node:stream";
import type { HandOff } from "@showtell/library";
import { pipeline } from "node:stream/promises";

/** Lets the hand-off, which speaks web-standard requests, answer one of Node's. */
export async function answerInNode(
  handOff: HandOff,
  incoming: IncomingMessage,
  outgoing: ServerResponse,
): Promise<void> {
  const response = await handOff(toRequest(incoming, outgoing), incoming.socket.remoteAddress ?? "");
  outgoing.writeHead(response.status, Object.fromEntries(response.headers));
  // The page may have gone meanwhile.
  await pipeline(response.body ?? [], outgoing).catch(() => {});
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
