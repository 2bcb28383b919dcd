import { readRedactedStorage } from "../privacy/page-credentials";
import { fault } from "../platform/guard";
import type { Stop } from "../platform/stop";
import type { CaptureContext } from "../context/context";

/** What a replay needs in order to start where the person did: the app's storage, and the data that it had loaded. */
export function captureStartingState(context: CaptureContext): Stop {
  const { settings, redactor, clock, emit, omit } = context;
  if (!settings.consent.app_data || clock.now() > 0) return () => {};
  const { local, session, leftOut } = readRedactedStorage(redactor);
  if (Object.keys({ ...local, ...session }).length) emit({ type: "storage", t: 0, local, session });
  if (leftOut) omit("stored values", "over the limit of 128 kB for the app's storage", leftOut);
  const stopped = new AbortController();
  import("./network/earlier-responses")
    .then(({ keepEarlierResponses }) => keepEarlierResponses(context, stopped.signal))
    .catch(fault);
  return () => stopped.abort();
}
