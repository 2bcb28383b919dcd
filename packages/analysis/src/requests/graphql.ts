import { parseJson } from "../values/json";
import type { Call } from "./requests";

export interface Operation {
  /** Its name, or else its persisted hash. */
  name: string;
  query?: string;
  variables?: unknown;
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
