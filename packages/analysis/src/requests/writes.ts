import { pathOf } from "./addresses";
import { operationsOf, type Operation } from "./graphql";
import type { Call } from "./requests";

/** A name that begins with a verb for reading, as `getUsers` and `user.list` do, and `saved-filter` does not. */
const READING_NAME =
  /(?:^|\.)(?:get|list|search|query|find|fetch|load|page|filter|lookup)(?:$|[A-Z_.-])|[_-](?:search|lookup)$/;
const TOKEN_PATH = /(?:^|[/_.-])(?:refresh|csrf|token|(?:log|sign)[_-]?in$)/i;
const TELEMETRY =
  /\/(?:analytics|telemetry|metrics|collect|track|logs?|rum|vitals|envelope|ping|heartbeat)\/?$/i;

/** Whether a request changes the server's data, judging by its method, address and body. */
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

/** Whether a request fetches a token. The recorded answer is redacted, and would sign a live replay out. */
export function isAboutTokens({ url }: Call): boolean {
  return TOKEN_PATH.test(lastPartOf(pathOf(url)));
}

function lastPartOf(path: string): string {
  return path.split("/").findLast(Boolean) ?? "";
}
