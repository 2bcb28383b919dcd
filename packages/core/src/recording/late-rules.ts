// A replay records from before the app's first script, and so from before the app has given its privacy options.
import { isProblem, type SessionEvent } from "@showtell/format";
import { createRedactor } from "@showtell/redact";
import type { RecorderOptions } from "../config/options";
import { orUndefined } from "../platform/guard";
import { isDeniedRoute } from "../privacy/denied-routes";
import { redactAnew } from "./app-data";
import type { Recording } from "./recording";

/** Makes a recording that is under way follow the app's rules from now on. */
export function adoptRules(
  { context, pause, pauseReasons }: Recording,
  { privacy = {} }: RecorderOptions,
): void {
  context.redactor.setRules(privacy);
  context.privacy.setSelectors(privacy.selectors ?? []);
  if (!pauseReasons.has("denied_route") && isDeniedRoute(privacy.denyRoutes ?? [], location.href))
    pause("denied_route");
}

/** The events without what the rules exclude, for those that came before the rules on each page. */
export function applyRules(
  events: SessionEvent[],
  { privacy = {}, sanitizeError }: RecorderOptions,
): SessionEvent[] {
  const redactor = createRedactor(privacy);
  const isDenied = (url: string): boolean =>
    orUndefined(() => isDeniedRoute(privacy.denyRoutes ?? [], url)) ?? false;
  let isOnDeniedRoute = false;

  function screen(original: SessionEvent): SessionEvent | undefined {
    const event = structuredClone(original);
    if (event.type === "navigation") {
      isOnDeniedRoute = isDenied(event.to);
      if (isDenied(event.from)) event.from = new URL(event.from).origin;
    }
    if (isOnDeniedRoute && event.type !== "gap") return undefined;
    if (/^(?:earlier_response|socket)$/.test(event.type) && privacy.bodies && privacy.bodies !== "all")
      return undefined;
    if (event.type === "network_request" && privacy.bodies && privacy.bodies !== "all") {
      delete event.request_body;
      if (privacy.bodies === "none" || !isProblem(event)) delete event.response_body;
    }
    if (event.type === "console_error" && sanitizeError)
      Object.assign(event, {
        message: sanitizeError(event.message, event.stack),
        args: undefined,
        causes: undefined,
      });
    const redacted = redactAnew(event, redactor);
    const answer = privacy.beforeEvent?.(redacted);
    return answer === null ? undefined : redactAnew(answer ?? redacted, redactor);
  }

  // As in a recording, an event on which a hook throws is dropped.
  return events.flatMap((event) => orUndefined(() => screen(event)) ?? []);
}
