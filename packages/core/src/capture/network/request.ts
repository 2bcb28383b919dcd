import type { EventOf } from "@showtell/format";
import { learnCredentials, LOOKAHEAD } from "@showtell/redact";
import type { Changes } from "../../context/context";
import { locateCallers } from "../../inspect/source/call-site";
import { orUndefined } from "../../platform/guard";
import { isOwnUrl } from "../../platform/own-fetch";
import type { CaptureContext } from "../source";
import { bodyLimit, FAILED_BODY_SIZE, keepBody } from "./bodies";
import { graphqlErrors, graphqlOperations } from "./graphql";

type RequestEvent = EventOf<"network_request">;
export type HeaderList = Iterable<[string, string]>;

export interface RequestStart {
  initiator: RequestEvent["initiator"];
  method: string;
  url: string;
  site: Error;
  /** Where an XHR was opened. axios sends it later, from a task on whose stack the app is no longer. */
  openedAt?: Error;
  headers?: HeaderList;
  body?: unknown;
  /** By `performance.now()`, for a request that is noticed late. */
  startedAt?: number;
}

export interface RequestLog {
  keepsBodies: boolean;
  /** Says whether the body is being kept for a replay, and so need not be read again. */
  keepWhole(source: Response | Blob | ArrayBuffer, wanted: number): boolean;
  /** Says how many characters of the response body are wanted, if any. */
  respond(status: number, headers?: HeaderList): number;
  /** For a body that can only be read later, which may be after the response has come. */
  awaitRequestBody(body: Promise<string>): void;
  setResponseBody(text: string): void;
  fail(failure: NonNullable<RequestEvent["failure"]>): void;
  update(changes: Changes<RequestEvent> | Promise<Changes<RequestEvent> | undefined>): void;
}

const HARMLESS_HEADERS =
  /^(?:accept|content-(?:type|length|range)|cache-control|retry-after|x-request-id|x-total(?:-count|-pages)?|next-action|x-(?:action|remix)-.*)$/;
const GRAPHQL_BODY_SIZE = 256 * 1024;
const MAX_URL = 2000;
const TEXT_TYPES = /^$|text\/(?!event-stream)|json|xml|form-urlencoded/;

/** Present once the code that App data needs has been loaded. */
export const wholeReaders = new WeakMap<
  CaptureContext,
  (source: Response | Blob | ArrayBuffer, log: RequestLog, wanted: number) => void
>();

/** Asks the dev server what it did for a request that has been answered. Present like `wholeReaders`. */
export const serverAskers = new WeakMap<
  CaptureContext,
  (request: RequestStart, startedAt: number, log: RequestLog) => void
>();

export function isText(contentType: string): boolean {
  return TEXT_TYPES.test(contentType);
}

const writers = new WeakSet<CaptureContext>();

/** Whether the app has begun a request that may change the server's data. */
export function hasWritten(context: CaptureContext): boolean {
  return writers.has(context);
}

export function absoluteUrl(url: unknown, view: Window): string {
  return orUndefined(() => new URL(String(url), view.document.baseURI).href) ?? String(url);
}

/** Logs one request from start to end, keeping only what the privacy settings allow. */
export function logRequest(context: CaptureContext, start: RequestStart): RequestLog | undefined {
  if (isOwnUrl(start.url)) return undefined;
  const { redactor, settings, steps } = context;
  if (!/^(?:GET|HEAD|OPTIONS)$/i.test(start.method)) writers.add(context);
  for (const [name, value] of start.headers ?? []) learnCredentials(name, value, redactor);
  const { startedAt = performance.now() } = start;
  const emitted = context.emit({
    type: "network_request",
    t: start.startedAt && context.clock.at(start.startedAt),
    initiator: start.initiator,
    method: start.method.toUpperCase(),
    url: start.url.startsWith("data:") ? "data:" : redactor.excerpt(start.url, MAX_URL),
    status: 0,
    duration_ms: 0,
    pending: true,
    request_headers: keptHeaders(context, start.headers),
  });
  if (!emitted) return undefined;
  const { site, openedAt } = start;
  emitted.lookUp(() =>
    locateCallers(site).then((found) => (found.source || !openedAt ? found : locateCallers(openedAt))),
  );

  let operations: string[] | undefined;
  let unreadBody: Promise<undefined> | undefined;
  let status = 0;

  function settle(changes: Changes<RequestEvent>): void {
    emitted!.update({
      ...changes,
      pending: undefined,
      duration_ms: Math.round(performance.now() - startedAt),
    });
    serverAskers.get(context)?.(start, startedAt, log);
    steps.refresh();
  }

  function setRequestBody(body: unknown): void {
    operations = graphqlOperations(start.url, body);
    emitted!.update({ graphql: operations && { operations } });
    if (keptSize(false)) setBody("request_body", describeBody(body), keptSize(false));
  }

  function setBody(field: "request_body" | "response_body", text: string | undefined, limit: number): void {
    if (!text || !limit) return;
    const kept = keepBody(context, text, limit);
    emitted!.update(typeof kept === "string" ? { [field]: kept } : kept.then((body) => ({ [field]: body })));
  }

  function keptSize(failed: boolean): number {
    return bodyLimit(settings, failed);
  }

  function noteGraphqlErrors(responseBody: string): void {
    const errors = operations ? graphqlErrors(responseBody) : [];
    if (!errors.length) return;
    const kept = errors.slice(0, 4).map((message) => redactor.excerpt(message, FAILED_BODY_SIZE / 4));
    emitted!.update({
      graphql: {
        operations: operations!,
        error_count: errors.length,
        errors: keptSize(true) ? kept : undefined,
      },
    });
  }

  setRequestBody(start.body);
  const log: RequestLog = {
    keepWhole(source, wanted) {
      wholeReaders.get(context)?.(source, log, wanted);
      return wholeReaders.has(context);
    },
    keepsBodies: keptSize(false) > 0,
    update: emitted.update,
    awaitRequestBody(body) {
      unreadBody = body.then((text): undefined => {
        setRequestBody(text);
        unreadBody = undefined;
      });
      emitted.update(unreadBody);
    },
    respond(responseStatus, headerList = []) {
      const headers = [...headerList];
      status = responseStatus;
      settle({ status, response_headers: keptHeaders(context, headers) });
      if (!isText(headers.find(([name]) => name === "content-type")?.[1] ?? "")) return 0;
      const size = keptSize(status >= 400);
      return Math.max(operations || unreadBody ? GRAPHQL_BODY_SIZE : 0, size && size + LOOKAHEAD + 1);
    },
    setResponseBody(text) {
      setBody("response_body", text, keptSize(status >= 400));
      if (unreadBody) emitted.update(unreadBody.then(() => void noteGraphqlErrors(text)));
      else noteGraphqlErrors(text);
    },
    fail(failure) {
      // Once a status has arrived it stands: some clients abort every request as soon as they have read enough.
      if (!status) settle({ status: -1, failure });
    },
  };
  return log;
}

function keptHeaders(
  { settings }: CaptureContext,
  headers: HeaderList = [],
): Record<string, string> | undefined {
  const wanted = settings.options.privacy?.headers;
  const isWanted = (name: string): boolean =>
    Array.isArray(wanted) ? wanted.some((other) => other.toLowerCase() === name) : wanted === true;
  const kept = [...headers]
    .map(([name, value]) => [name.toLowerCase(), value] as const)
    .filter(([name]) => HARMLESS_HEADERS.test(name) || isWanted(name));
  return kept.length ? Object.fromEntries(kept) : undefined;
}

/** Streams and binary bodies are never read, as that could consume them. */
function describeBody(body: unknown): string | undefined {
  if (typeof body === "string" || body instanceof URLSearchParams) return String(body);
  if (!(body instanceof FormData)) return undefined;
  // As `formFields` does, which would bring a chunk of its own into the code that a recording waits for.
  const fields = [...body].map(([name]) => {
    const values = body
      .getAll(name)
      .map((value) => (typeof value === "string" ? value : `[${value.size} bytes]`));
    return [name, values.length > 1 ? values : values[0]];
  });
  return JSON.stringify(Object.fromEntries(fields));
}
