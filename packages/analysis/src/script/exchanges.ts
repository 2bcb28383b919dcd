// Turns the recorded requests and socket messages into the form in which a replay answers the page.
import type { EventOf, Session } from "@showtell/format";
import { isWithheld } from "@showtell/redact";
import { callOf, isDataRequest, type RequestEvent } from "../requests/requests";
import type { Connection, Exchange, RecordedResponse } from "./script";

type PageTime = (t: number) => number;

export function exchangesOf({ events }: Session, pageTime: PageTime): Exchange[] {
  // A page that is drawn anew from its data is never hydrated, so such a bug needs the server's own HTML.
  const needsHtml = events.some((event) => event.type === "console_error" && /hydrat/i.test(event.message));
  return events.flatMap((event): Exchange[] => {
    const askedAt = pageTime(event.t);
    if (event.type === "earlier_response") {
      if (event.in_document && needsHtml) return [];
      const call = { method: "GET", url: event.url, variant: event.in_document ? "document" : undefined };
      return [{ ...call, askedAt, answeredAt: askedAt, isEarlier: true, response: responseOf(event) }];
    }
    if (!isDataRequest(event)) return [];
    const { pending, duration_ms, failure, graphql } = event;
    const answeredAt = pending ? undefined : askedAt + duration_ms;
    const call = { ...callOf(event), variant: event.request_headers?.["next-action"] };
    const errors = event.server?.errors?.length ? event.server.errors : undefined;
    return [{ ...call, askedAt, answeredAt, failure, graphql, errors, response: responseOf(event) }];
  });
}

function responseOf(
  event: Partial<Omit<RequestEvent, "type">> & { status: number },
): RecordedResponse | undefined {
  const { status, response_headers: headers = {}, response_bytes: base64 } = event;
  const { response_parts: parts, response_end: end, redirected_to: redirectedTo } = event;
  const isEmpty = status === 204 || headers["content-length"] === "0" || parts?.length === 0;
  const isText = base64 === undefined && !/^image\//.test(headers["content-type"] ?? "");
  const marked =
    (isText || event.response_body ? event.response_body : undefined) ?? (isEmpty ? "" : undefined);
  const text = end ? marked?.replace(/…$/, "") : marked;
  // An unfinished stream ends in "…" just as a cut body does. Only a cut body is far shorter than what was sent.
  const sent = parts?.reduce((sum, [bytes]) => sum + bytes, 0);
  const isCut = marked?.endsWith("…") && (sent === undefined || 3 * marked.length < sent);
  if (status < 200 || isCut || isWithheld(base64 ?? "") || (text ?? base64) === undefined) return undefined;
  return { status, headers, text, base64, parts, end, redirectedTo };
}

/** The recorded WebSockets and event streams. Undefined if the session was recorded without their messages. */
export function connectionsOf({ events, info }: Session, pageTime: PageTime): Connection[] | undefined {
  const recorded = events.filter((event) => event.type === "socket");
  const wereCounted = events.some((event) => event.type === "network_request" && event.messages);
  if (!info.consent.app_data || /^1\.[01]\./.test(info.schema_version) || (wereCounted && !recorded.length))
    return undefined;
  const connections = new Map<number, Connection>();
  /** Those that are open on the present page, by address. Capture finds each anew after a pause, or after Look back. */
  const open = new Map<string, Connection>();
  for (const event of events) {
    if (event.type === "gap" && event.reason === "page_load") open.clear();
    if (event.type !== "socket") continue;
    const { id, url, kind, name, response_body: text, response_bytes: base64, close_code: code } = event;
    const first = event.connection ?? id;
    const continued = kind === "found" ? open.get(url) : undefined;
    if (!connections.has(first))
      connections.set(first, continued ?? { url, isEarlier: kind === "found", hasGaps: false, events: [] });
    const connection = connections.get(first)!;
    if (kind !== "close") open.set(url, connection);
    else if (open.get(url) === connection) open.delete(url);
    if (continued) continue;
    if (kind === "received" && !isWhole(event)) connection.hasGaps = true;
    else if (kind === "found") connection.events.push({ at: Number.MIN_SAFE_INTEGER, kind: "open", name });
    else if (kind !== "sent")
      connection.events.push({ at: pageTime(event.t), kind, text, base64, name, code });
  }
  return [...new Set(connections.values())];
}

function isWhole({ response_body: text, response_bytes: base64 }: EventOf<"socket">): boolean {
  return text === undefined ? base64 !== undefined : !(text.length >= 512 && text.endsWith("…"));
}
