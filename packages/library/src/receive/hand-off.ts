import { randomUUID, timingSafeEqual } from "node:crypto";
import { relative, sep } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { TOKEN_HEADER } from "@showtell/format";
import type { Library } from "../saved-session";
import { MAX_UPLOAD_BYTES, receiveZip, Refusal } from "./receive";

interface HandOffSettings {
  /** The project, to which saved paths are relative. */
  root: string;
  library: Library;
  /** Also serves a page that was reached by another name than loopback's, whose checking is then the server's job. */
  anyHost?: boolean;
  token?: string;
}

const LOOPBACK_HOST = /^(?:(?:[\w.-]+\.)?localhost|127(?:\.\d+){3}|\[::1\])(?::\d+)?$/i;
const POLL_MS = 500;
const LONG_POLL_MS = 25_000;

/**
 * The dev server's endpoint: POST gives the run's token, PUT takes a session as a zip, and GET waits for what an agent
 * made of one. An agent trusts what lands in the folder, so nothing but the app's own pages may put it there.
 */
export function createHandOff({
  root,
  library,
  anyHost,
  token = randomUUID(),
}: HandOffSettings): (request: Request) => Promise<Response> {
  async function answer(request: Request): Promise<unknown> {
    checkOrigin(request, anyHost);
    if (request.method === "POST") return { token };
    if (!isSame(request.headers.get(TOKEN_HEADER) ?? "", token))
      throw new Refusal(403, "the token is not this run's");
    if (request.method === "GET") return awaitResolutions(library, request);
    if (request.method !== "PUT") throw new Refusal(405, `${request.method} is not allowed`);
    const { path } = await receiveZip(library, request, MAX_UPLOAD_BYTES);
    return { path: relative(root, path).replaceAll(sep, "/") };
  }

  return async (request) => {
    const headers = { "cache-control": "no-store" };
    try {
      return Response.json(await answer(request), { headers });
    } catch (error) {
      const status = error instanceof Refusal ? error.status : 500;
      return Response.json({ error: (error as Error).message }, { status, headers });
    }
  };
}

function checkOrigin({ headers, method }: Request, anyHost?: boolean): void {
  const [host, origin, site] = ["host", "origin", "sec-fetch-site"].map((name) => headers.get(name));
  // A name of someone else's can be pointed at this machine, and would then be its own origin.
  if (!anyHost && !LOOPBACK_HOST.test(host ?? "")) throw new Refusal(403, "the page is not on localhost");
  // Browsers send no origin with a GET, and `sec-fetch-site` only to hosts that they trust.
  const isSameOrigin = site
    ? site === "same-origin"
    : origin
      ? origin.split("://")[1] === host
      : method === "GET";
  if (!isSameOrigin) throw new Refusal(403, "the request is not from the app's own origin");
}

function isSame(given: string, token: string): boolean {
  const [a, b] = [Buffer.from(given), Buffer.from(token)];
  return a.length === b.length && timingSafeEqual(a, b);
}

/** Each parameter is a session's id, with the time of the resolution that the page has already seen. */
async function awaitResolutions(library: Library, { url, signal }: Request): Promise<unknown[]> {
  const seen = new URL(url).searchParams;
  for (
    const end = Date.now() + LONG_POLL_MS;
    Date.now() < end && !signal.aborted;
    await sleep(POLL_MS, null, { ref: false })
  ) {
    const { sessions } = await library.list();
    const news = sessions.filter(
      ({ id, resolution }) => seen.has(id) && resolution && resolution.at !== seen.get(id),
    );
    if (news.length) return news.map(({ id, title, resolution }) => ({ id, title, ...resolution }));
  }
  return [];
}
