import { fault } from "../platform/guard";
import type { Stop } from "../platform/stop";
import { readRedactedStorage } from "../privacy/page-credentials";
import { loadEarlierResponses } from "./lazy";
import type { CaptureContext } from "./source";

/** What a replay needs in order to start where the person did: the app's storage, and the data that it had loaded. */
export function captureStartingState(context: CaptureContext): Stop {
  const { settings, redactor, clock, emit, noteOmission } = context;
  if (!settings.consent.app_data || clock.now() > 0) return () => {};
  const { local, session, leftOut } = readRedactedStorage(redactor);
  if (Object.keys({ ...local, ...session }).length) emit({ type: "storage", t: 0, local, session });
  if (leftOut) noteOmission("stored values", "over the limit of 128 kB for the app's storage", leftOut);
  const stopped = new AbortController();
  loadEarlierResponses()
    .then(({ keepEarlierResponses }) => keepEarlierResponses(context, stopped.signal))
    .catch(fault);
  return () => stopped.abort();
}
