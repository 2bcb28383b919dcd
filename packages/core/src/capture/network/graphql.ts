import { orUndefined } from "../../platform/guard";

interface Operation {
  query?: unknown;
  operationName?: unknown;
}

const MAX_PARSED_BODY = 100_000;
const DOCUMENT = /^\s*(?:#.*\s*){0,20}(?:query|mutation|subscription|fragment)\b[^{]*\{|^\s*\{\s*\w/;

/** The names of the operations in a request, or undefined if it is not GraphQL. */
export function graphqlOperations(url: string, body: unknown): string[] | undefined {
  let operations: Operation[] = [];
  if (typeof body === "string" && body.length < MAX_PARSED_BODY && /"(?:query|operationName)"/.test(body)) {
    operations = parseBatch(body);
  } else if (/[?&](?:query|operationName)=/.test(url)) {
    operations = [Object.fromEntries(new URLSearchParams(url.slice(url.indexOf("?"))))];
  }
  const names = operations.flatMap(({ query, operationName }) => {
    if (typeof operationName === "string" && operationName) return operationName;
    if (typeof query !== "string" || !DOCUMENT.test(query.slice(0, 1000))) return [];
    return /\b(?:query|mutation|subscription)\s+(\w+)/.exec(query)?.[1] ?? "anonymous";
  });
  return names.length ? names : undefined;
}

export function graphqlErrors(body: string): string[] {
  if (!body.includes('"errors"')) return [];
  return parseBatch<{ errors?: unknown }>(body)
    .flatMap(({ errors }) => (Array.isArray(errors) ? (errors as { message?: unknown }[]) : []))
    .map((error) => (typeof error?.message === "string" ? error.message : JSON.stringify(error)));
}

function parseBatch<Item extends object>(json: string): Item[] {
  const items = [orUndefined((): unknown => JSON.parse(json))].flat();
  return items.filter((item): item is Item => typeof item === "object" && item !== null);
}
