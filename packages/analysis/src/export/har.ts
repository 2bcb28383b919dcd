import type { EventOf, Session } from "@showtell/format";
import { createWallClock } from "../events/wall-clock";

type Request = EventOf<"network_request">;
type Pair = { name: string; value: string };

/** HAR's word for a size that is not known. */
const UNKNOWN = -1;

/** The session's requests as HAR 1.2, with the headers and bodies that were kept. */
export function toHar(session: Session): string {
  const { info, events } = session;
  const clock = createWallClock(session);
  const at = (t: number): string => new Date(clock.wallTime(t)).toISOString();
  const page = (t: number, title: string, index: number): object => ({
    id: `page_${index}`,
    startedDateTime: at(t),
    title,
    pageTimings: {},
  });
  const pages = [page(0, info.url, 1)];
  const entries: object[] = [];

  for (const event of events) {
    if (event.type === "navigation" && (event.kind === "load" || event.kind === "reload"))
      pages.push(page(event.t, event.to, pages.length + 1));
    if (event.type === "network_request")
      entries.push({
        pageref: `page_${pages.length}`,
        startedDateTime: at(event.t),
        ...toEntry(event, info.url),
      });
  }
  return `${JSON.stringify({ log: { version: "1.2", creator: info.generator, pages, entries } }, null, 2)}\n`;
}

function toEntry(request: Request, base: string): object {
  const url = URL.canParse(request.url, base) ? new URL(request.url, base) : new URL("about:invalid");
  const [sent, received] = [pairs(request.request_headers), pairs(request.response_headers)];
  const time = Math.max(0, request.duration_ms);
  const common = { httpVersion: "", cookies: [], headersSize: UNKNOWN, bodySize: UNKNOWN };
  const { request_body, response_body } = request;
  return {
    time,
    request: {
      method: request.method,
      url: strictUri(url),
      ...common,
      headers: sent,
      queryString: [...url.searchParams].map(([name, value]) => ({ name, value })),
      postData: request_body === undefined ? undefined : { mimeType: typeIn(sent), text: request_body },
    },
    response: {
      status: Math.max(0, request.status),
      statusText: "",
      ...common,
      headers: received,
      content: {
        size: new TextEncoder().encode(response_body).length,
        mimeType: typeIn(received),
        text: response_body,
      },
      redirectURL: "",
      _error: request.failure ?? (request.pending ? "pending" : undefined),
    },
    cache: {},
    timings: { send: 0, wait: time, receive: 0 },
    _resourceType: request.initiator === "resource" ? "other" : request.initiator,
  };
}

/** Browsers leave in an address some characters that a URI may not have, such as the brackets of a redaction. */
function strictUri({ href }: URL): string {
  const [, authority = "", rest = ""] = /^([^/]*\/\/[^/]*)?([^#]*)/.exec(href)!;
  return authority + rest.replace(/[^\w.~:/?@!$&'()*+,;=%-]|%(?![\da-f]{2})/gi, encodeURIComponent);
}

function pairs(headers: Record<string, string> = {}): Pair[] {
  return Object.entries(headers).map(([name, value]) => ({ name, value }));
}

function typeIn(headers: Pair[]): string {
  return headers.find(({ name }) => name.toLowerCase() === "content-type")?.value ?? "x-unknown";
}
