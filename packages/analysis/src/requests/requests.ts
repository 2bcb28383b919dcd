import type { EventOf, SessionEvent } from "@showtell/format";
import { isForeign } from "../events/noise";

export type RequestEvent = EventOf<"network_request">;

/** The parts of a request that say what it asks for. */
export interface Call {
  method: string;
  url: string;
  body?: string;
}

/** What the app itself fetched. */
export function isDataRequest(event: SessionEvent): event is RequestEvent {
  return event.type === "network_request" && /^(?:fetch|xhr)$/.test(event.initiator) && !isForeign(event);
}

export function callOf({ method, url, request_body }: RequestEvent): Call {
  return { method, url, body: request_body };
}
