import type { IncomingMessage, ServerResponse } from "node:http";
import type { AddressInfo } from "node:net";
import { join } from "node:path";
import { createHandOff, noteDevServer, openLibrary, type ServerParts } from "@showtell/library";
import type { Build } from "../config/options";
import { REPLAYER_PATH, TRANSCRIBER_PATH } from "../config/programs";
import { answerInNode } from "./node-request";

/** The hand-off, as middleware for a Node server. */
export function handOffMiddleware(
  { root, handOff, replay }: Build,
  log: (line: string) => void,
  parts: ServerParts,
  served?: Iterable<string>,
): (request: IncomingMessage, response: ServerResponse) => Promise<void> {
  const anyHost = handOff === "network";
  const answer = createHandOff({
    root,
    anyHost,
    ...parts,
    served,
    log,
    transcriber: TRANSCRIBER_PATH,
    replayer: replay === false ? undefined : REPLAYER_PATH,
    library: openLibrary(join(root, ".showtell")),
  });

  return (incoming, outgoing) => answerInNode(answer, incoming, outgoing);
}

/** Notes the address of a script or a stylesheet. A page can list only the first 250 that it loaded. */
export function noteServed(served: Set<string>, { headers, method }: IncomingMessage, url: string): void {
  const kind = headers["sec-fetch-dest"];
  if (method !== "GET" || !/^(?:script|style|worker|sharedworker|serviceworker)$/.test(kind ?? "")) return;
  // Moves the address to the end, since only a file's latest address is sure to be served still.
  served.delete(url);
  served.add(kind === "style" ? `${url}#style` : url);
}

/** Lets `showtell verify` find a server that has begun to listen. */
export function noteListening(root: string, origin: string | undefined, { control }: ServerParts): void {
  if (origin) noteDevServer(join(root, ".showtell"), { origin, root, control }, "server");
}

export function originOf(bound: AddressInfo | string | null, isSecure: boolean): string | undefined {
  if (!bound || typeof bound === "string") return undefined;
  const host = ["::", "::1", "0.0.0.0", "127.0.0.1"].includes(bound.address) ? "localhost" : bound.address;
  return `${isSecure ? "https" : "http"}://${host}:${bound.port}`;
}
