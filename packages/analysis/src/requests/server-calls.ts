import type { ServerSide, SessionEvent } from "@showtell/format";

export type ServerCall = NonNullable<ServerSide["calls"]>[number];

/** The app's functions that the framework called on the server, for these requests and pages. */
export function serverCallsIn(events: SessionEvent[]): ServerCall[] {
  return events.flatMap((event) => ("server" in event && event.server?.calls) || []);
}

/** The first handler is the one that was asked for: after an action, the page is drawn again. */
export function handlerOf(event: SessionEvent): ServerCall | undefined {
  return serverCallsIn([event]).find(({ role }) => role);
}
