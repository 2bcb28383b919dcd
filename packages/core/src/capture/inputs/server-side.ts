import type { ServerSide } from "@showtell/format";
import { readsAppState } from "../../config/consent";
import type { Settings } from "../../context/context";
import { askServerSide } from "../../dev-server/server-side";
import { every } from "../../platform/native";
import { stopAll, type Stop } from "../../platform/stop";
import { serverAskers } from "../network/request";
import type { CaptureContext } from "../source";

/** The server watches only for a few seconds after each question. */
const RENEW_MS = 4000;

export function isServerWatched({ dev, options, consent, looksBack }: Settings): boolean {
  return dev && !looksBack && readsAppState(options, consent);
}

/** Has the dev server note what it does for this page, for as long as the page is being recorded. */
export function captureServerSide(context: CaptureContext): Stop {
  if (!isServerWatched(context.settings)) return () => {};
  serverAskers.set(context, ({ method, url }, startedAt, log) =>
    log.update(askAbout(method, url, startedAt).then((server) => server && { server })),
  );
  const renew = (): void => void askServerSide([]);
  renew();
  return stopAll([every(RENEW_MS, renew), () => serverAskers.delete(context)]);
}

/** What the server did for a request that was sent at this time, by `performance.now()`. */
export async function askAbout(
  method: string,
  url: string,
  startedAt: number,
): Promise<ServerSide | undefined> {
  if (!url.startsWith(`${location.origin}/`)) return undefined;
  const path = url.slice(location.origin.length).split("#")[0]!;
  const at = Date.now() - (performance.now() - startedAt);
  const [server] = await askServerSide([{ method: method.toUpperCase(), path, at }]);
  return server ?? undefined;
}
