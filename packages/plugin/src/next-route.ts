// The `showtell/next/route` entry point.
import type { createHandOff } from "@showtell/library";

const ANSWER = Symbol.for("showtell.hand-off");
/** On the global object, so that the token outlives Next's recompiling of the route. */
const shared = globalThis as { [ANSWER]?: ReturnType<typeof createHandOff> };

/** Takes sessions from the recorder while `next dev` runs. In any other build it is not there. */
async function handOff(request: Request): Promise<Response> {
  // A bundler drops the whole branch from a production build.
  if (process.env.NODE_ENV === "development" && process.env.SHOWTELL_HAND_OFF) {
    const { createHandOff, openLibrary } = await import("@showtell/library");
    const root = process.env.SHOWTELL_ROOT ?? ".";
    const anyHost = process.env.SHOWTELL_HAND_OFF_HOSTS === "network";
    // Next tells the peer only in this header. The sender could set it, so it can only narrow what is kept.
    const peer = anyHost ? (request.headers.get("x-forwarded-for") ?? "") : undefined;
    return (shared[ANSWER] ??= createHandOff({ root, anyHost, library: openLibrary(`${root}/.showtell`) }))(
      request,
      peer,
    );
  }
  return new Response(null, { status: 404 });
}

export { handOff as GET, handOff as POST, handOff as PUT };
