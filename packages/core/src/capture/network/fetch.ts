import type { PageWindow } from "../../platform/dom";
import { attempt, orUndefined } from "../../platform/guard";
import { after } from "../../platform/native";
import { patch, unobserved } from "../../platform/patch";
import type { Stop } from "../../platform/stop";
import type { CaptureContext } from "../source";
import { absoluteUrl, logRequest, type HeaderList, type RequestLog, type RequestStart } from "./request";

const BODY_WAIT_MS = 2000;
/** More than is ever kept, so that a body which was cut here is known to be cut. */
const MAX_REQUEST_BODY = 300_000;

interface LoggedFetch {
  log: RequestLog;
  onResponse(response: Response): Response;
  onFailure(error: unknown): void;
}

export function watchFetch(context: CaptureContext, view: PageWindow, claim: (url: string) => void): Stop {
  return patch(view, "fetch", ({ args, site }) => {
    claim(addressOf(args[0], view));
    const logged = logFetch(context, view, args, { initiator: "fetch", site });
    if (!logged) return undefined;
    const { onResponse, onFailure } = logged;
    return (result) => {
      // A wrapper's own kind of promise, with methods such as `abort`, must reach the app as it is.
      if (Object.keys(result).length) return void result.then(onResponse, onFailure);
      // Otherwise the app gets the derived promise, so that a rejection it ignores is still reported as unhandled.
      return result.then(onResponse, (error: unknown) => {
        onFailure(error);
        throw error;
      });
    };
  });
}

export function addressOf(input: RequestInfo | URL, view: Window): string {
  return absoluteUrl(requestIn(input)?.url ?? input, view);
}

function requestIn(input: RequestInfo | URL): Request | undefined {
  return typeof input === "object" && input !== null && "url" in input ? input : undefined;
}

export function logFetch(
  context: CaptureContext,
  view: Window,
  [input, init]: Parameters<typeof fetch>,
  start: Pick<RequestStart, "initiator" | "site" | "startedAt">,
): LoggedFetch | undefined {
  const request = requestIn(input);
  const log = logRequest(context, {
    ...start,
    method: String(init?.method ?? request?.method ?? "GET"),
    url: addressOf(input, view),
    headers: listHeaders(init?.headers ?? request?.headers),
    body: init?.body,
  });
  if (!log) return undefined;
  if (request && init?.body === undefined) readRequestBody(request, log);
  return {
    log,
    onResponse(response) {
      attempt(() => {
        const wanted = log.respond(response.status, listHeaders(response.headers));
        const copy = !log.keepWhole(response, wanted) && wanted > 0 && orUndefined(() => response.clone());
        if (copy) log.update(readText(copy, wanted).then((text) => void log.setResponseBody(text)));
      });
      return response;
    },
    onFailure: (error) => attempt(() => log.fail(failureOf(error, init?.signal ?? request?.signal))),
  };
}

/** A one-shot iterator is left unread, for the real call. */
function listHeaders(headers: HeadersInit | undefined): HeaderList | undefined {
  return !headers || "next" in Object(headers) ? undefined : orUndefined(() => [...new Headers(headers)]);
}

/** GraphQL clients that pass a `Request` keep the operation's name inside it. */
function readRequestBody(request: Request, log: RequestLog): void {
  const type = request.headers.get("content-type") ?? "";
  if (
    !(log.keepsBodies
      ? /json|form-urlencoded/.test(type)
      : request.method === "POST" && type.includes("json"))
  )
    return;
  const copy = orUndefined(() => request.clone());
  if (copy) log.awaitRequestBody(readText(copy, MAX_REQUEST_BODY));
}

function failureOf(error: unknown, signal?: AbortSignal | null): "timeout" | "aborted" | "network" {
  const name = (error as Error | undefined)?.name;
  if (name === "TimeoutError") return "timeout";
  return name === "AbortError" || signal?.aborted ? "aborted" : "network";
}

/** Reads the start of a copy and lets go of it, so that an endless body is neither buffered nor held open. */
async function readText(copy: Request | Response, max: number): Promise<string> {
  const reader = copy.body?.getReader();
  if (!reader) return "";
  const release = (): void => unobserved(() => reader.cancel().catch(() => {}));
  let isCut = false;
  const cancelTimer = after(BODY_WAIT_MS, () => {
    isCut = true;
    release();
  });
  const charset = /charset=([\w-]+)/i.exec(copy.headers.get("content-type") ?? "")?.[1];
  const decoder = orUndefined(() => new TextDecoder(charset)) ?? new TextDecoder();
  let text = "";
  try {
    for (let chunk; text.length < max && !(chunk = await reader.read()).done;) {
      text += decoder.decode(chunk.value, { stream: true });
    }
  } catch {
    // The app aborted mid-body, and what arrived until then is all there is.
    isCut = true;
  }
  cancelTimer();
  release();
  // A replay must not take the start of a body for all of it.
  return text.slice(0, max) + (isCut && text ? "…" : "");
}
