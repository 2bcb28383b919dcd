import { unflatten } from "devalue";
import { isRecord, parseJson } from "./json";

/** A body as data: JSON, a form's fields, or else its text. */
export function readBody(body: string | undefined): unknown {
  if (!body) return undefined;
  const isForm = /^[\w.%[\]+-]+=[^&\s]*(?:&[\w.%[\]+-]+=[^&\s]*)*$/.test(body);
  return parseJson(body) ?? (isForm ? readFields(body) : body);
}

export function readFields(query: string): Record<string, string> {
  const fields = new URLSearchParams(query);
  return Object.fromEntries([...fields.keys()].map((name) => [name, fields.getAll(name).join(",")]));
}

/** An answer as the app's code saw it. Only the first of several JSON lines is read, and SvelteKit data is decoded. */
export function readAnswer(body = ""): unknown {
  const data = parseJson(body) ?? parseJson(body.split("\n", 1)[0]);
  if (data === undefined) return readBody(body);
  try {
    return (isRecord(data) && fromSvelteKit(data)) || data;
  } catch {
    // Redaction, or a type of the app's own, has made the list unreadable.
    return data;
  }
}

function fromSvelteKit({ type, nodes, data }: Record<string, unknown>): unknown {
  const plain = (list: unknown): unknown =>
    JSON.parse(JSON.stringify(unflatten(list as unknown[])) ?? "null");
  if (type === "data" && Array.isArray(nodes))
    return Object.assign(
      {},
      ...nodes.map((node) =>
        node?.type === "data" ? plain(node.data) : node?.error && { error: node.error },
      ),
    );
  const isAction = (type === "success" || type === "failure") && typeof data === "string";
  return isAction && { type, data: plain(JSON.parse(data)) };
}
