import type { IncomingMessage } from "node:http";
import { warn } from "../terminal/output";

/** The address that a request came from. */
export type SenderOf = (request: IncomingMessage) => string;

/** Reads X-Forwarded-For from its end, where each proxy adds an address. Earlier entries could be forged. */
export function senderBehind(proxies = 0): SenderOf {
  let hasAdvised = false;
  return ({ headers, socket }) => {
    const forwarded = String(headers["x-forwarded-for"] ?? "").match(/[\w.:[\]%-]+/g) ?? [];
    if (forwarded.length && !proxies && !hasAdvised) {
      hasAdvised = true;
      warn("A request came through a proxy, whose visitors all share one rate limit. See --trust-proxy.");
    }
    const address = (proxies ? forwarded.at(-proxies) : undefined) ?? socket.remoteAddress ?? "";
    // Some proxies add the port, which differs for each connection.
    return /^(\[.*\]|[\d.]+):\d+$/.exec(address)?.[1] ?? address;
  };
}
