// The `showtell/next/route` entry point. It takes sessions while `next dev` runs, and otherwise answers 404.
import type { IncomingMessage, ServerResponse } from "node:http";
import { sharedWithRoute } from "./dev-server/next-shared";
import { answerInNode } from "./dev-server/node-request";

const isOpenToNetwork = (): boolean => process.env.SHOWTELL_HAND_OFF_HOSTS === "network";

async function answer(request: Request, peer?: string): Promise<Response> {
  // A bundler drops the whole branch from a production build.
  if (process.env.NODE_ENV === "development" && process.env.SHOWTELL_HAND_OFF_HOSTS) {
    const { createHandOff, openLibrary } = await import("@showtell/library");
    const root = process.env.SHOWTELL_ROOT ?? ".";
    const { SHOWTELL_TRANSCRIBER: transcriber, SHOWTELL_REPLAYER: replayer } = process.env;
    const library = openLibrary(`${root}/.showtell`);
    const settings = { root, anyHost: isOpenToNetwork(), library, transcriber, replayer, log: console.log };
    const shared = sharedWithRoute();
    shared.answer ??= createHandOff({ ...settings, ...shared.parts });
    return shared.answer(request, peer);
  }
  return new Response(null, { status: 404 });
}

/** For the App Router. */
async function handOff(request: Request): Promise<Response> {
  // Next gives the peer's address only in this header. A sender can forge it, so it is used only to restrict.
  return answer(request, isOpenToNetwork() ? (request.headers.get("x-forwarded-for") ?? "") : undefined);
}

/** For the Pages Router, in a route whose `bodyParser` is off. */
function apiRoute(request: IncomingMessage, response: ServerResponse): Promise<void> {
  return answerInNode(answer, request, response);
}

export { apiRoute as default, handOff as GET, handOff as POST, handOff as PUT };
