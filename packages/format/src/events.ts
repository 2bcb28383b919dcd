import { hasTrait } from "./event-traits";
import type { ActionEvent } from "./schemas/actions";
import type { EventOf, SessionEvent } from "./schemas/events";

/** Whether the person did this, as opposed to the app. */
export function isAction(event: SessionEvent): event is ActionEvent {
  return hasTrait(event, "action");
}

/** SvelteKit's `fail(400)` is how an action says what is wrong with a form. Its status is 400 since SvelteKit 3. */
function isFormAnswer({ status, response_body }: EventOf<"network_request">): boolean {
  return status < 500 && Boolean(response_body?.startsWith('{"type":"failure"'));
}

/** An abort is not a failure: apps cancel requests on purpose. A page that streams has status 200 even if it throws. */
export function isFailedRequest(request: EventOf<"network_request">): boolean {
  return (
    (request.status >= 400 && !isFormAnswer(request)) ||
    request.failure === "network" ||
    request.failure === "timeout" ||
    Boolean(request.graphql?.error_count || request.server?.errors?.length)
  );
}

/** An error or a failed request: what the widget counts. */
export function isProblem(event: SessionEvent): boolean {
  return event.type === "console_error" || (event.type === "network_request" && isFailedRequest(event));
}

/** What an event recorded, for a type that has no wording of its own. */
export function fieldsOf({ type, id, t, ...fields }: SessionEvent): string {
  return JSON.stringify(fields);
}
