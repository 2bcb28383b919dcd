import { fault } from "../platform/guard";
import type { Stop } from "../platform/stop";
import { readRedactedStorage } from "../privacy/page-credentials";
import { loadInputs } from "./lazy";
import type { CaptureContext } from "./source";

/** What a replay needs beyond the steps. It is App data, and the code for most of it is loaded only then. */
export function captureReplayInputs(context: CaptureContext): Stop {
  const { settings, redactor, clock, emit, noteOmission } = context;
  if (!settings.consent.app_data) return () => {};
  const isStart = !clock.now();
  if (isStart) {
    const { local, session, leftOut } = readRedactedStorage(redactor, context.early?.load?.storage);
    if (Object.keys({ ...local, ...session }).length) emit({ type: "storage", t: 0, local, session });
    if (leftOut) noteOmission("stored values", "over the limit of 128 kB for the app's storage", leftOut);
  }
  const stopped = new AbortController();
  loadInputs()
    .then(({ captureInputs }) => captureInputs(context, isStart, stopped.signal))
    .catch(fault);
  return () => stopped.abort();
}
