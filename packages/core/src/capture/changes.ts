import { readsAppState } from "../config/consent";
import { fault } from "../platform/guard";
import type { Stop } from "../platform/stop";
import { loadChangeWatcher } from "./lazy";
import type { CaptureContext } from "./source";

/** What each action changed, on the page and in the app's state. The code for it is loaded only with App data. */
export function captureChanges(context: CaptureContext): Stop {
  if (!readsAppState(context.settings.options, context.settings.consent)) return () => {};
  let stop: Stop | undefined;
  let isStopped = false;
  loadChangeWatcher()
    .then(({ watchStepChanges }) => (stop = isStopped ? undefined : watchStepChanges(context)))
    .catch(fault);
  return () => {
    isStopped = true;
    stop?.();
  };
}
