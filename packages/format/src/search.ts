// What a search of all sessions and the filter within one agree on.
import type { SessionEvent } from "./schemas/events";

/** Without case or accents. */
export function foldText(text: string): string {
  return text
    .normalize("NFKD")
    .replace(/[\u0300-\u036f]/g, "")
    .normalize()
    .toLowerCase();
}

/** A text matches a query if, once folded, it holds all of these. */
export function wordsOf(query: string): string[] {
  return foldText(query).split(/\s+/).filter(Boolean);
}

/** The app's own words and data in an event: messages, bodies, props, state, storage and the page's text. */
export function dataIn(event: SessionEvent): string[] {
  return valuesIn(event).flatMap((value) => {
    if (value === undefined || value === null || value === "") return [];
    return typeof value === "string" ? value : JSON.stringify(value);
  });
}

function valuesIn(event: SessionEvent): unknown[] {
  switch (event.type) {
    case "network_request":
      return [
        event.request_body,
        event.response_body,
        ...(event.graphql?.errors ?? []),
        ...(event.server?.errors ?? []).map(({ message }) => message),
      ];
    case "socket":
      return [event.request_body, event.response_body];
    case "earlier_response":
      return [event.response_body];
    case "console":
    case "server_log":
      return [event.message];
    case "console_error":
      return [event, ...(event.causes ?? [])].map(({ message }) => message);
    case "page_message":
      return [event.text, event.answer?.text];
    case "track":
      return [event.name, event.data];
    case "storage":
      return [...Object.entries(event.local), ...Object.entries(event.session)].map((item) =>
        item.join(": "),
      );
    case "element_values":
      return event.values.map(({ owner, path, value }) => `${owner} ${path}: ${JSON.stringify(value)}`);
    default:
      return changesIn(event);
  }
}

function changesIn(event: SessionEvent): unknown[] {
  const page = ("page_changes" in event && event.page_changes) || [];
  const state = ("state_changes" in event && event.state_changes) || [];
  return [
    ...(event.type === "input" ? [event.value, event.pasted] : []),
    ...page.flatMap(({ before, after }) => [before, after]),
    ...state.map(
      ({ owner, path, before, after }) => `${owner} ${path}: ${JSON.stringify({ before, after })}`,
    ),
  ];
}
