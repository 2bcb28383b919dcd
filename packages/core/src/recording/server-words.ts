// What a server says of a request, beside its body, may quote the data that the page shows in a private region.
import type { EventOf, SessionEvent } from "@showtell/format";
import { finish, redactLearnt, type Redactor } from "@showtell/redact";

export function hasServerWords(event: SessionEvent): event is EventOf<"network_request"> {
  return event.type === "network_request" && Boolean(event.server ?? event.graphql?.errors);
}

/** Returns the same event if they hold nothing private. */
export function withoutPrivateServerWords(event: SessionEvent, redactor: Redactor): SessionEvent {
  if (!hasServerWords(event)) return event;
  const redact = (text: string): string => finish(redactLearnt(text, redactor));
  const { server, graphql } = structuredClone(event);
  for (const error of server?.errors ?? []) error.message = redact(error.message);
  for (const request of server?.requests ?? []) request.url = redact(request.url);
  if (graphql?.errors) graphql.errors = graphql.errors.map(redact);
  const isSame = JSON.stringify([server, graphql]) === JSON.stringify([event.server, event.graphql]);
  return isSame ? event : { ...event, ...(server && { server }), ...(graphql && { graphql }) };
}
