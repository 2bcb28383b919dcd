import { isListening } from "@showtell/library";
import type { BrowserContext } from "playwright-core";

/** With no server, old errors go and new ones come, and neither says anything of the code. The result throws if it went. */
export function watchServer(context: BrowserContext, { origin }: URL): () => Promise<void> {
  const isOwn = (url: string): boolean => url.startsWith(`${origin}/`);
  const wasUp = isListening(origin);
  let hasRefused = false;
  context.on("requestfailed", (request) => {
    hasRefused ||= isOwn(request.url()) && /CONNECTION_REFUSED/.test(request.failure()?.errorText ?? "");
  });

  return async () => {
    if ((await wasUp) && (hasRefused || !(await isListening(origin))))
      throw new Error(
        `The server at ${origin} stopped during the replay, so nothing was judged. Start it, and try again.`,
      );
  };
}
