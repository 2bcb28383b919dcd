import type { IncomingMessage, ServerResponse } from "node:http";
import type { AddressInfo } from "node:net";
import { join } from "node:path";
import { createHandOff, noteDevServer, openLibrary, type ServerLog } from "@showtell/library";
import { answerInNode } from "./node-request";
import type { Build } from "./options";
import { TRANSCRIBER_PATH } from "./programs";

/** The hand-off, as middleware for a Node server. */
export function handOffMiddleware(
  { root, handOff }: Build,
  log: (line: string) => void,
  serverLog?: ServerLog,
): (request: IncomingMessage, response: ServerResponse) => Promise<void> {
  const anyHost = handOff === "network";
  const answer = createHandOff({
    root,
    anyHost,
    serverLog,
    log,
    transcriber: TRANSCRIBER_PATH,
    library: openLibrary(join(root, ".showtell")),
  });

  return (incoming, outgoing) => answerInNode(answer, incoming, outgoing);
}

/** Lets `showtell verify` find a server that has begun to listen. */
export function noteListening({ root }: Build, bound: AddressInfo | string | null, isSecure: boolean): void {
  if (!bound || typeof bound === "string") return;
  const host = ["::", "::1", "0.0.0.0", "127.0.0.1"].includes(bound.address) ? "localhost" : bound.address;
  const origin = `${isSecure ? "https" : "http"}://${host}:${bound.port}`;
  noteDevServer(join(root, ".showtell"), { origin, root }, "server");
}
