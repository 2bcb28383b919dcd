import { readRedactedStorage } from "../privacy/page-credentials";
import type { Stop } from "../tools/stop";
import type { CaptureContext } from "./context";
import { captureEarlierResponses } from "./network/earlier-responses";

/** What a replay needs in order to start where the person did: the app's storage, and the data that it had loaded. */
export function captureStartingState(context: CaptureContext): Stop {
  const { settings, redactor, clock, emit, omit } = context;
  if (!settings.consent.app_data || clock.now() > 0) return () => {};
  const { local, session, leftOut } = readRedactedStorage(redactor);
  if (Object.keys({ ...local, ...session }).length) emit({ type: "storage", t: 0, local, session });
  if (leftOut) omit("stored values", "over the limit of 128 kB for the app's storage", leftOut);
  return captureEarlierResponses(context);
}
