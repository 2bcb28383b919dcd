import { unflatten } from "devalue";
import { parseJson } from "../traffic";
import { isRecord } from "./json";

/** A body as the app's code saw it: JSON, a form, or SvelteKit's flat lists. Any other text stays as it is. */
export function readBody(text: string): unknown {
  const data = parseJson(text) ?? parseJson(text.split("\n", 1)[0]);
  if (data === undefined)
    return /^[\w.%[\]-]+=\S*$/.test(text) ? Object.fromEntries(new URLSearchParams(text)) : text;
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
