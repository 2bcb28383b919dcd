import type { ActionEvent } from "./schemas/actions";
import type { EventOf, SessionEvent } from "./schemas/events";

const ACTION_TYPES = /^(?:click|hover|input|select|check|file|submit|key|drag|scroll|resize)$/;

/** Whether the person did this, as opposed to the app. */
export function isAction(event: SessionEvent): event is ActionEvent {
  return ACTION_TYPES.test(event.type);
}

/** An abort is not a failure: apps cancel requests on purpose. */
export function isFailedRequest(request: EventOf<"network_request">): boolean {
  return (
    request.status >= 400 ||
    request.failure === "network" ||
    request.failure === "timeout" ||
    Boolean(request.graphql?.error_count)
  );
}
