import type { IncomingMessage, RequestListener, ServerResponse } from "node:http";
import { readRunPicture, readRuns, Refusal, type Library, type SavedSession } from "@showtell/library";
import { createAnswers } from "./answer";
import { listWithProofs, resolutionOf, stampOf } from "./listing";
import { sendFile } from "./send-file";

interface ViewerOptions {
  library: Library;
  /** The text of `viewer.html`. */
  page: string;
  /** The project's folder, for links to an editor. Without it the page asks. */
  root?: string;
  /** A session from anywhere, served as `NAMED`. */
  named?: SavedSession;
  /** Accepts any host name, and not only loopback's. For a server that asks for a secret first. It takes no answers. */
  anyHost?: boolean;
}

/** The slash keeps this from being the name of anything in the directory. */
export const NAMED = "/named";

const LOOPBACK = ["127.0.0.1", "localhost", "[::1]"];
/** How many sessions stay open. Playing a video takes many requests, which should not each parse the session. */
const KEPT_OPEN = 4;
const HEADERS = {
  "Cache-Control": "no-store",
  "Content-Security-Policy": "default-src 'none'; frame-ancestors 'none'; sandbox",
  "Cross-Origin-Resource-Policy": "same-origin",
  "Referrer-Policy": "no-referrer",
  "X-Content-Type-Options": "nosniff",
};

/** The viewer's page at `/`, and what it reads under `/api/`. It changes no session, and stores only answers to runs. */
export function viewerHandler({ library, page, root, named, anyHost }: ViewerOptions): RequestListener {
  const servedPage = page.replace("<html", "<html data-served");
  const pagePolicy = /"Content-Security-Policy" content="([^"]+)"/.exec(page)?.[1] ?? "default-src 'none'";
  const kept = new Map<string, SavedSession>();
  const answers = anyHost ? undefined : createAnswers(library.dir);

  async function open(reference: string): Promise<SavedSession> {
    const saved = named && reference === NAMED ? named : await library.find(reference);
    kept.set(reference, saved);
    if (kept.size > KEPT_OPEN) kept.delete(kept.keys().next().value!);
    return saved;
  }

  async function openKept(reference: string): Promise<SavedSession> {
    return kept.get(reference) ?? open(reference);
  }

  async function describe(reference: string): Promise<object> {
    const { session, warnings, files } = await open(reference);
    return {
      session,
      warnings,
      files: [...files.keys()],
      resolution: await resolutionOf(library, session.info.id),
      runs: readRuns(library.dir, session.info.id),
      takesAnswers: Boolean(answers),
      root,
    };
  }

  async function route(request: IncomingMessage, response: ServerResponse): Promise<void> {
    const { pathname, searchParams } = new URL(request.url ?? "/", "http://localhost");
    const parameter = (name: string): string => searchParams.get(name) ?? "";
    const sessionId = async (): Promise<string> => (await openKept(parameter("session"))).session.info.id;
    const json = (data: unknown): void => send(response, 200, JSON.stringify(data), "application/json");

    if (answers && request.method === "POST") {
      if (pathname === "/api/token") return json(answers.giveToken(request));
      if (pathname === "/api/answer")
        return json(await answers.take(request, async () => [await sessionId(), parameter("run")]));
    }
    if (request.method !== "GET" && request.method !== "HEAD") {
      response.setHeader("Allow", "GET, HEAD");
      throw new Refusal(405, "This is read-only: it takes GET and HEAD.");
    }
    switch (pathname) {
      case "/":
        response.setHeader("Content-Security-Policy", `${pagePolicy}; frame-ancestors 'none'`);
        return send(response, 200, servedPage, "text/html");
      case "/api/sessions":
        return json({ ...(await listWithProofs(library)), root });
      case "/api/stamp":
        return json(stampOf(library.dir, (await library.list()).sessions));
      case "/api/search":
        return json(await library.search(parameter("query")));
      case "/api/session":
        return json(await describe(parameter("session")));
      case "/api/resolution":
        return json(await resolutionOf(library, await sessionId()));
      case "/api/runs":
        return json(readRuns(library.dir, await sessionId()));
      case "/api/run-picture": {
        const { data, mimeType } = readRunPicture(
          library.dir,
          await sessionId(),
          parameter("run"),
          parameter("name"),
        );
        return void response.writeHead(200, { "Content-Type": mimeType }).end(data);
      }
      case "/api/file":
        return sendFile(await openKept(parameter("session")), parameter("name"), request, response);
      default:
        throw new Error("There is no such page.");
    }
  }

  return (request, response) => {
    for (const [name, value] of Object.entries(HEADERS)) response.setHeader(name, value);
    // Guards against DNS rebinding: a site that points its name at this machine could otherwise read the sessions.
    const hostname = request.headers.host?.replace(/:\d+$/, "").toLowerCase();
    if (!anyHost && !LOOPBACK.includes(hostname ?? ""))
      return send(response, 403, `The viewer answers only as ${LOOPBACK.join(" or ")}.`);
    route(request, response).catch((error: Error) =>
      response.headersSent
        ? response.destroy()
        : send(response, error instanceof Refusal ? error.status : 404, error.message),
    );
  };
}

function send(response: ServerResponse, status: number, body: string, type = "text/plain"): void {
  response.writeHead(status, { "Content-Type": `${type}; charset=utf-8` }).end(body);
}
