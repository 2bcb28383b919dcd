import type { EventOf, SessionEvent } from "@showtell/format";
import { isNoise } from "./noise";
import { isWithheld } from "./repro/withheld";

export type RequestEvent = EventOf<"network_request">;

/** As much of a request as says what it asks for. */
export interface Call {
  method: string;
  url: string;
  body?: string;
}

interface Operation {
  /** Its name, or else its persisted hash. */
  name: string;
  query?: string;
  variables?: unknown;
}

/** A name that begins with a verb for reading, as `getUsers` and `user.list` do, and `saved-filter` does not. */
const READING_NAME =
  /(?:^|\.)(?:get|list|search|query|find|fetch|load|page|filter|lookup)(?:$|[A-Z_.-])|[_-](?:search|lookup)$/;
const TOKEN_PATH = /(?:^|[/_.-])(?:refresh|csrf|token|(?:log|sign)[_-]?in$)/i;
const TELEMETRY =
  /\/(?:analytics|telemetry|metrics|collect|track|logs?|rum|vitals|envelope|ping|heartbeat)\/?$/i;

export function parseJson(text: string | null | undefined): unknown {
  try {
    return JSON.parse(text ?? "");
  } catch {
    return undefined;
  }
}

export function pathOf(url: string): string {
  return withoutOrigin(url).replace(/[?#].*/s, "") || "/";
}

/** An address's path, with `*` for each part that may differ next time: ids, and what was redacted. */
export function pathPattern(url: string): string {
  const varies = (part: string): boolean => /^\d+$|\d{4}|^[\da-f-]{16,}$|…/i.test(part) || isWithheld(part);
  return pathOf(url)
    .split("/")
    .map((part) => (varies(part) ? "*" : part))
    .join("/");
}

export function withoutOrigin(url: string): string {
  return url.replace(/^[a-z]+:\/\/[^/?#]*/i, "") || "/";
}

/** What the app itself fetched. */
export function isDataRequest(event: SessionEvent): event is RequestEvent {
  return event.type === "network_request" && /^(?:fetch|xhr)$/.test(event.initiator) && !isNoise(event);
}

export function callOf({ method, url, request_body }: RequestEvent): Call {
  return { method, url, body: request_body };
}

/** The GraphQL operations of a request, whether posted, batched, in the address or persisted. Empty if it is none. */
export function operationsOf({ url, body }: Call): Operation[] {
  const inAddress = Object.fromEntries(new URLSearchParams(url.split("?")[1]));
  const sent = [parseJson(body) ?? inAddress].flat() as (Record<string, unknown> | null)[];
  const operations = sent.flatMap((fields): Operation[] => {
    const decoded = (name: string): unknown =>
      typeof fields?.[name] === "string" ? parseJson(fields[name]) : fields?.[name];
    const query =
      typeof fields?.query === "string" && /^[^{]*\{\s*[\w.#]/.test(fields.query) ? fields.query : undefined;
    const persisted = (decoded("extensions") as { persistedQuery?: { sha256Hash?: unknown } } | undefined)
      ?.persistedQuery?.sha256Hash;
    const stored = fields?.documentId ?? fields?.doc_id ?? (fields?.variables ? fields.id : undefined);
    const declared = query && (/\b(?:query|mutation|subscription)\s+(\w+)/.exec(query)?.[1] ?? "anonymous");
    const name = fields?.operationName || declared || persisted || stored;
    if (typeof name !== "string") return [];
    return [{ name, query: query?.replace(/[\s,]+/g, " ").trim(), variables: decoded("variables") }];
  });
  return operations.length === sent.length ? operations : [];
}

/** Whether it changes the server's data, as far as can be told from outside. */
export function isWrite(call: Call): boolean {
  const path = pathOf(call.url);
  if (/^(?:GET|HEAD|OPTIONS|UNKNOWN)$/.test(call.method)) return false;
  if (call.method !== "POST") return true;
  if (TELEMETRY.test(path)) return false;
  const operations = operationsOf(call);
  if (operations.length) return operations.some(isMutation);
  return !(READING_NAME.test(lastPartOf(path)) || isAboutTokens(call));
}

function isMutation({ name, query }: Operation): boolean {
  if (query) return /(?:^|\})\s*mutation\b/.test(query);
  return !READING_NAME.test(name.replace(/^./, (first) => first.toLowerCase())) && !name.endsWith("Query");
}

export function isTelemetry({ method, url }: Call): boolean {
  return method === "POST" && TELEMETRY.test(pathOf(url));
}

/** Its recorded answer is redacted, and would sign a replay out of a live server. */
export function isAboutTokens({ url }: Call): boolean {
  return TOKEN_PATH.test(lastPartOf(pathOf(url)));
}

function lastPartOf(path: string): string {
  return path.split("/").findLast(Boolean) ?? "";
}
