import { randomUUID } from "node:crypto";
import { relative, sep } from "node:path";
import {
  BEGIN_HEADER,
  FOR_REPLAYS_HEADER,
  isLoopbackHost,
  JOB_HEADER,
  LIVE_HEADER,
  REPLY_HEADER,
  SERVER_SIDE_HEADER,
  SIGN_IN_HEADER,
  SPEECH_HEADER,
  WORKER_HEADER,
  type Job,
} from "@showtell/format";
import type { Moment } from "../data/project-data";
import { endNotes } from "../live/notes";
import { noteRecordedCommit } from "../proof/history";
import type { Library } from "../saved/saved-session";
import { hashSources, keepSourceHashes } from "../sources/source-hashes";
import { noteDevServer } from "../state/dev-servers";
import { readSignIn } from "../state/sign-ins";
import { cookiesOf, hiddenTokensIn } from "./cookies";
import { receiveForReplays } from "./for-replays";
import { carriesToken, isLoopbackPeer, isSameOrigin } from "./guards";
import { awaitAnswers, receiveNote } from "./live-notes";
import { keepOpenQuestions } from "./open-questions";
import { receiveZip } from "./receive";
import { Refusal } from "./refusal";
import { awaitNews, givePicture, receiveAnswer } from "./replies";
import { answerServerSide, type ServerLog } from "./server-side";
import { receivePathCookies, receiveSignIn } from "./sign-in";
import { joinZipParts, type WholeZip } from "./zip-parts";
import { createCompleter, type Programs } from "./complete";
import { doJob } from "./jobs";
import { giveWorker } from "./workers";

/** What the plugin runs in the dev server's process. */
export interface ServerParts {
  serverLog?: ServerLog;
  /** The path of the socket for the command line. */
  control?: string;
  /** Saves the server's data for a recording that is about to begin, or has ended. It never rejects. */
  saveData?(sessionId: string, moment: Moment): Promise<void>;
}

interface HandOffSettings extends ServerParts, Programs {
  /** The project, to which saved paths are relative. */
  root: string;
  library: Library;
  /** Also serves pages on other host names than loopback's. The dev server must then check the host itself. */
  anyHost?: boolean;
  token?: string;
  /** The addresses of the scripts and styles that the server has served, with `#style` after each stylesheet. */
  served?: Iterable<string>;
  /** Prints a line in the dev server's terminal. */
  log?: (line: string) => void;
}

/** `peer` is the address that the request came from, where the server tells it. */
export type HandOff = (request: Request, peer?: string) => Promise<Response>;

/**
 * The dev server's endpoint: POST gives the run's token, PUT takes a session as a zip, and GET waits for what an agent
 * made of one. An agent trusts what lands in the folder, so nothing but the app's own pages may put it there.
 */
export function createHandOff({
  root,
  library,
  anyHost,
  serverLog,
  control,
  saveData,
  served,
  log,
  token = randomUUID(),
  ...programs
}: HandOffSettings): HandOff {
  const takePart = joinZipParts();

  const completer = createCompleter(programs, library, root);

  async function takeSession(zip: WholeZip, request: Request, origin?: string): Promise<string> {
    const hashing = hashSources(root);
    if (origin) noteDevServer(library.dir, { origin, root, control }, "page");
    let complete: ReturnType<typeof completer.expect> | undefined;
    const { id, path } = await receiveZip(library, zip, hiddenTokensOf(request, origin), (session) => {
      keepOpenQuestions(library.dir, session);
      complete = completer.expect(session);
    }).catch((error: unknown) => {
      complete?.(false, request);
      throw error;
    });
    complete?.(true, request);
    endNotes(library.dir, id, "saved");
    const [hashes] = await Promise.all([
      hashing,
      saveData?.(id, "end"),
      noteRecordedCommit(library.dir, id, root),
    ]);
    try {
      if (hashes) keepSourceHashes(library.dir, id, root, hashes);
    } catch {
      // The session is saved, and a replay can do without the hashes.
    }
    const saved = relative(root, path).replaceAll(sep, "/");
    log?.(
      `showtell saved ${saved}. Read it with \`npx showtell show\`, and run \`npx showtell verify\` before and after the fix.`,
    );
    return saved;
  }

  async function answer(request: Request, peer?: string): Promise<unknown> {
    const isLocal = peer === undefined || isLoopbackPeer(peer);
    if (!isLocal && !anyHost)
      throw new Refusal(
        403,
        'the page is on another machine, which needs the plugin option handOff: "network"',
      );
    checkOrigin(request, anyHost);
    if (request.method === "POST") return { token };
    if (!carriesToken(request, token))
      throw new Refusal(403, "the token is not this run's: the dev server may have restarted, so try again");
    // The server's errors and outgoing requests are never shown to another machine, even one that may hand off.
    if (request.headers.has(SERVER_SIDE_HEADER))
      return answerServerSide(request, root, isLocal ? serverLog : undefined);
    const origin = isLocal ? loopbackOriginOf(request) : undefined;
    if (request.headers.has(SIGN_IN_HEADER)) {
      if (!origin) throw new Refusal(403, "a sign-in is kept only for a page on localhost");
      if (request.method === "GET") receivePathCookies(request, origin);
      else await receiveSignIn(request, origin);
      return {};
    }
    if (request.headers.has(FOR_REPLAYS_HEADER)) {
      if (origin) await receiveForReplays(request, origin, served);
      return {};
    }
    if (request.headers.has(BEGIN_HEADER)) {
      await saveData?.(request.headers.get(BEGIN_HEADER)!, "start");
      if (isLocal) await serverLog?.renew();
      return { replay: origin && (await completer.willReplay()) };
    }
    if (request.headers.has(WORKER_HEADER)) return giveWorker(request, origin);
    if (request.headers.has(JOB_HEADER)) {
      const job = JSON.parse(request.headers.get(JOB_HEADER)!) as Job;
      return (await takePart(request, ({ path }) => doJob(job, path))) ?? {};
    }
    if (request.headers.has(SPEECH_HEADER)) return { isInstalled: completer.canTranscribe() };
    if (request.headers.has(LIVE_HEADER)) {
      if (request.method === "GET") return awaitAnswers(library.dir, request);
      await receiveNote(library.dir, request, hiddenTokensOf(request, origin));
      return {};
    }
    if (request.headers.has(REPLY_HEADER)) {
      if (request.method === "GET") return givePicture(library.dir, request, isLocal);
      await receiveAnswer(library.dir, request, isLocal);
      return {};
    }
    if (request.method === "GET") return awaitNews(library, request, isLocal);
    if (request.method !== "PUT") throw new Refusal(405, `${request.method} is not allowed`);
    return { path: await takePart(request, (zip) => takeSession(zip, request, origin)) };
  }

  return async (request, peer) => {
    const headers = { "cache-control": "no-store" };
    try {
      const body = await answer(request, peer);
      if (!(body instanceof Blob)) return Response.json(body, { headers });
      return new Response(body, { headers: { ...headers, "content-type": "application/octet-stream" } });
    } catch (error) {
      const status = error instanceof Refusal ? error.status : 500;
      return Response.json({ error: (error as Error).message }, { status, headers });
    }
  };
}

function hiddenTokensOf(request: Request, origin?: string): string[] {
  return hiddenTokensIn([...cookiesOf(request), ...((origin && readSignIn(origin)?.cookies) || [])]);
}

function checkOrigin(request: Request, anyHost?: boolean): void {
  // Guards against DNS rebinding: a site that points its name at this machine would pass as the same origin.
  if (!anyHost && !isLoopbackHost(request.headers.get("host") ?? ""))
    throw new Refusal(403, 'the page is not on localhost, which needs the plugin option handOff: "network"');
  if (!isSameOrigin(request)) throw new Refusal(403, "the request is not from the app's own origin");
}

/** A proxy may have put a name of its own in `host`, so the page's origin has to agree with it. */
function loopbackOriginOf({ headers }: Request): string | undefined {
  const host = headers.get("host") ?? "";
  const origin = headers.get("origin") ?? headers.get(SIGN_IN_HEADER);
  return isLoopbackHost(host)
    ? [`http://${host}`, `https://${host}`].find((own) => own === origin)
    : undefined;
}
