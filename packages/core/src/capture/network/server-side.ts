import type { ServerSide } from "@showtell/format";
import { readsAppState } from "../../config/consent";
import { handOffUrl } from "../../config/hand-off";
import type { Settings } from "../../context/context";
import { askServerSide } from "../../dev-server/server-side";
import { every } from "../../platform/native";
import type { Stop } from "../../platform/stop";
import type { CaptureContext } from "../source";

/** The server watches only for a few seconds after each question. */
const RENEW_MS = 4000;

function isWatched({ dev, options, consent }: Settings): boolean {
  return dev && readsAppState(options, consent) && "__sveltekit_dev" in window && Boolean(handOffUrl());
}

/** Has SvelteKit's dev server note what it does for this page, for as long as the page is being recorded. */
export function captureServerSide({ settings }: CaptureContext): Stop {
  if (!isWatched(settings)) return () => {};
  const renew = (): void => void askServerSide([]);
  renew();
  return every(RENEW_MS, renew);
}

/** For a request that is about to be sent. Once it is answered, the result asks what the server did for it. */
export function followOnServer(
  { settings }: CaptureContext,
  { method, url }: { method: string; url: string },
): (() => Promise<{ server: ServerSide } | undefined>) | undefined {
  if (!isWatched(settings) || !url.startsWith(`${location.origin}/`)) return undefined;
  const question = { method: method.toUpperCase(), path: url.slice(location.origin.length), at: Date.now() };
  return async () => {
    const [server] = await askServerSide([question]);
    return server ? { server } : undefined;
  };
}
