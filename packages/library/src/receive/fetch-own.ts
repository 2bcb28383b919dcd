import { get as getPlain, type IncomingHttpHeaders, type IncomingMessage } from "node:http";
import { get as getSecure } from "node:https";
import { buffer } from "node:stream/consumers";

const TIMEOUT_MS = 10_000;

/** Asks the dev server for one of its own files. The certificate is not checked, since the origin is on loopback and a dev server signs its own. */
export async function fetchOwn(
  url: URL,
  headers: Record<string, string>,
): Promise<{ status?: number; headers: IncomingHttpHeaders; body: Buffer }> {
  const options = {
    hostname: url.hostname.replace(/^.+\.(?=localhost$)|^\[|\]$/g, ""),
    headers: { ...headers, host: url.host },
    rejectUnauthorized: false,
    signal: AbortSignal.timeout(TIMEOUT_MS),
  };
  const response = await new Promise<IncomingMessage>((resolve, reject) =>
    (url.protocol === "https:" ? getSecure : getPlain)(url, options, resolve).on("error", reject),
  );
  return { status: response.statusCode, headers: response.headers, body: await buffer(response) };
}
