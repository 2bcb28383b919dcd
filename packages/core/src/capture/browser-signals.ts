import { mapStack } from "../inspect/source/call-site";
import { listen, observePerformance } from "../platform/native";
import { isOwnUrl } from "../platform/own-fetch";
import { stopAll, type Stop } from "../platform/stop";
import type { CaptureContext } from "./source";

/** What the browser itself reports: CSP violations, long tasks, and going offline. */
export function captureBrowserSignals({ emit, clock }: CaptureContext): Stop {
  function onViolation(event: SecurityPolicyViolationEvent): void {
    if (isOwnUrl(event.blockedURI)) return;
    const { sourceFile: url, lineNumber: line, columnNumber: column } = event;
    emit({
      type: "csp_violation",
      directive: event.effectiveDirective,
      blocked: event.blockedURI,
      enforced: event.disposition !== "report",
    })?.update(mapStack(url && line ? [{ function: null, url, line, column: column || 1 }] : []));
  }

  if (!navigator.onLine) emit({ type: "connectivity", online: false });
  return stopAll([
    listen(document, "securitypolicyviolation", onViolation),
    listen(window, "online", () => emit({ type: "connectivity", online: true })),
    listen(window, "offline", () => emit({ type: "connectivity", online: false })),
    observePerformance({ type: "longtask" }, ({ startTime, duration }) =>
      emit({ type: "long_task", t: clock.at(startTime), duration_ms: Math.round(duration) }),
    ),
  ]);
}
