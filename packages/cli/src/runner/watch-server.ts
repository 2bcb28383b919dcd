import { isListening } from "@showtell/library";
import type { BrowserContext } from "playwright-core";

/** Returns a check that throws if the server stopped during the replay, whose errors would then prove nothing. */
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
