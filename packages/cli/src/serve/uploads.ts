import type { IncomingMessage, ServerResponse } from "node:http";
import { openInbox, Refusal, tooLarge, type Receipt } from "@showtell/library";
import { warn } from "../terminal/output";
import { createRateLimit } from "./rate-limit";
import { bearerOf, isSecret } from "./secrets";
import type { SenderOf } from "./sender";

export interface UploadSettings {
  dir: string;
  uploadSecret: string;
  /** The origins whose pages may upload, or `*`. If there are none, pages on loopback may. */
  origins: string[];
  maxUpload: number;
  /** Uploads a minute from one address. */
  rateLimit: number;
  senderOf: SenderOf;
  /** How long an upload may send nothing. */
  stalledMs?: number;
}

/** Resolves once it has answered, to a receipt if it took the upload. It never rejects. */
type UploadHandler = (request: IncomingMessage, response: ServerResponse) => Promise<Receipt | undefined>;

export const UPLOAD_ROUTE = /^\/upload(?:\/[^/?]*)?(?:\?|$)/;

const LOOPBACK_ORIGIN = /^https?:\/\/(?:(?:[\w.-]+\.)?localhost|127(?:\.\d+){3}|\[::1\])(?::\d+)?$/;
const NO_ROOM = /^(?:ENOSPC|EDQUOT|EFBIG)$/;
const NO_ROOM_RETRY_SECONDS = 600;
const DRAIN_MS = 60_000;

/** The upload secret is public in a web page, so an answer reveals nothing except about the bytes that were sent. */
export function uploadHandler({
  dir,
  uploadSecret,
  origins,
  maxUpload,
  rateLimit,
  senderOf,
  stalledMs = 60_000,
}: UploadSettings): UploadHandler {
  const inbox = openInbox(dir, maxUpload);
  const uploads = createRateLimit(rateLimit);

  function admitOrigin({ headers: { origin } }: IncomingMessage, response: ServerResponse): void {
    if (origin === undefined) return;
    const isAllowed = origins.length
      ? origins.includes(origin) || origins.includes("*")
      : LOOPBACK_ORIGIN.test(origin);
    if (!isAllowed) throw new Refusal(403, `the origin ${origin} is not allowed by --origin`);
    response.setHeader("Access-Control-Allow-Origin", origin);
    response.setHeader("Access-Control-Expose-Headers", "Retry-After");
  }

  function admitUpload(request: IncomingMessage, response: ServerResponse): void {
    if (request.method !== "PUT") {
      response.setHeader("Allow", "PUT, OPTIONS");
      throw new Refusal(405, "an upload is a PUT");
    }
    const wait = uploads.waitFor(senderOf(request));
    if (wait) {
      response.setHeader("Retry-After", wait);
      throw new Refusal(429, `this address is over the limit of ${rateLimit} a minute`);
    }
    uploads.count(senderOf(request));
    if (!isSecret(bearerOf(request) ?? "", uploadSecret)) {
      response.setHeader("WWW-Authenticate", "Bearer");
      throw new Refusal(401, "the Authorization header is not `Bearer` and the upload secret");
    }
    if (Number(request.headers["content-length"]) > maxUpload) throw tooLarge("the session", maxUpload);
  }

  return async (request, response) => {
    response.setHeader("Vary", "Origin").setHeader("Cache-Control", "no-store");
    const from = senderOf(request);
    try {
      admitOrigin(request, response);
      if (request.method === "OPTIONS") return void answerPreflight(request, response);
      admitUpload(request, response);
      const receipt = await inbox(bodyOf(request, stalledMs));
      const { id, bytes, sha256, added } = receipt;
      answer(response, added ? 201 : 200, { id, bytes, sha256, added });
      return receipt;
    } catch (error) {
      const { message, code = "" } = error as NodeJS.ErrnoException;
      if (error instanceof Refusal && error.status === 408) response.setHeader("Connection", "close");
      if (error instanceof Refusal) {
        // The message may quote the sender, so line breaks are removed to prevent forged log lines.
        warn(
          `Refused an upload from ${from} with ${error.status}: ${message.replace(/\s+/g, " ").slice(0, 300)}`,
        );
        answer(response, error.status, { error: message });
      } else if (NO_ROOM.test(code)) {
        warn(`An upload from ${from} failed: ${dir} has no room (${code}). Free some, or set --max-total.`);
        response.setHeader("Retry-After", NO_ROOM_RETRY_SECONDS);
        answer(response, 507, { error: "the server has no room for it" });
      } else {
        warn(
          `An upload from ${from} failed: ${request.readableAborted ? "the connection was lost" : message}`,
        );
        answer(response, 500, { error: "the server could not store it, and its log says why" });
      }
      drain(request);
    }
  };
}

async function* bodyOf(request: IncomingMessage, stalledMs: number): AsyncIterable<Uint8Array> {
  // The connection must stay open after a refusal, so that the refusal can be sent.
  const chunks = request.iterator({ destroyOnReturn: false });
  try {
    for (;;) {
      let timer: NodeJS.Timeout | undefined;
      const stalled = new Promise<never>((_, reject) => {
        timer = setTimeout(() => reject(new Refusal(408, "it stalled")), stalledMs);
      });
      const { done, value } = await Promise.race([chunks.next(), stalled]).finally(() => clearTimeout(timer));
      if (done) return;
      yield value;
    }
  } finally {
    // Not awaited, since a read that has stalled ends only with the connection.
    chunks.return?.().catch(() => {});
  }
}

/** Reads the rest of a refused upload. A browser that is cut off early sees only a network failure, and retries. */
function drain(request: IncomingMessage): void {
  request.resume();
  if (!request.complete) setTimeout(() => request.complete || request.destroy(), DRAIN_MS).unref();
}

function answerPreflight({ headers }: IncomingMessage, response: ServerResponse): void {
  response
    .writeHead(204, {
      "Access-Control-Allow-Methods": "PUT",
      // The app may add headers of its own, for a proxy on the way.
      "Access-Control-Allow-Headers": headers["access-control-request-headers"] ?? "",
      "Access-Control-Allow-Private-Network": "true",
      "Access-Control-Max-Age": 600,
    })
    .end();
}

function answer(response: ServerResponse, status: number, body: object): void {
  response
    .writeHead(status, { "Content-Type": "application/json", "X-Content-Type-Options": "nosniff" })
    .end(JSON.stringify(body));
}
