import { LEFT_TO_REPLAY, UNREAD } from "@showtell/format";
import { readsAppState } from "../config/consent";
import type { BaseContext } from "../context/context";
import { fault } from "../platform/guard";
import type { Stop } from "../platform/stop";
import { loadChangeWatcher, loadStateFollower } from "./lazy";
import type { CaptureContext, CaptureSource } from "./source";

const loaded = new WeakMap<BaseContext["meta"], CaptureSource>();

/** What each action changed, as far as that is not left to a replay. */
export function captureChanges(context: CaptureContext): Stop {
  // At once if it can, since the first step may come in this very task.
  if (loaded.has(context.meta)) return loaded.get(context.meta)!(context);
  let stop: Stop | undefined;
  let isStopped = false;
  loadChangeSource(context)
    .then((source) => (stop = isStopped ? undefined : source?.(context)))
    .catch(fault);
  return () => {
    isStopped = true;
    stop?.();
  };
}

/** Loads only the code for what this page is to read. */
export async function loadChangeSource({ settings, meta }: BaseContext): Promise<CaptureSource | undefined> {
  const left = meta.omissions.find(({ why }) => why === LEFT_TO_REPLAY)?.what;
  if (!readsAppState(settings.options, settings.consent) || settings.looksBack) return undefined;
  const [watcher, state] = await Promise.all([
    loadChangeWatcher(),
    left === UNREAD.state ? undefined : loadStateFollower(),
  ]);
  loaded.set(meta, (context) => watcher.watchStepChanges(context, state?.followState(context)));
  return loaded.get(meta);
}
