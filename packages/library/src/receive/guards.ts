// What a server on this machine checks before it lets a page write. Each server words its own refusals.
import { timingSafeEqual } from "node:crypto";
import { json } from "node:stream/consumers";
import { TOKEN_HEADER } from "@showtell/format";
import { limited } from "./refusal";

const LOOPBACK_PEER = /^(?:::1|(?:::ffff:)?127\.[\d.]+)$/;

/** A `Request`, or as much of one as the guards read. */
type Asking = Pick<Request, "headers" | "method">;

/** Any program can claim any origin, so on an open port only the address that a request came from proves anything. */
export function isLoopbackPeer(address: string): boolean {
  return LOOPBACK_PEER.test(address);
}

export function isSameOrigin({ headers, method }: Asking): boolean {
  // Browsers send no origin with a GET, and `sec-fetch-site` only to hosts that they trust.
  const [host, origin, site] = ["host", "origin", "sec-fetch-site"].map((name) => headers.get(name));
  if (site) return site === "same-origin";
  return origin ? origin.split("://")[1] === host : method === "GET";
}

export function carriesToken({ headers }: Asking, token: string): boolean {
  const [given, own] = [Buffer.from(headers.get(TOKEN_HEADER) ?? ""), Buffer.from(token)];
  return given.length === own.length && timingSafeEqual(given, own);
}

/** Undefined for a body that is too large or is not JSON, since a parser's own message would quote it. */
export function readBoundedJson(body: AsyncIterable<Uint8Array> | null, maxBytes: number): Promise<unknown> {
  return json(limited(body ?? [], maxBytes)).catch(() => undefined);
}
