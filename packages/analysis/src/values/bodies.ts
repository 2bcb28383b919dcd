import { unflatten } from "devalue";
import { readActionArguments, readFlightAnswer } from "./flight";
import { isRecord, parseJson } from "./json";
import { readTurboStream } from "./turbo-stream";

/** A body as data: JSON, a form's fields, or else its text. */
export function readBody(body: string | undefined): unknown {
  if (!body) return undefined;
  const isForm = /^[\w.%[\]+-]+=[^&\s]*(?:&[\w.%[\]+-]+=[^&\s]*)*$/.test(body);
  const data = parseJson(body) ?? (isForm ? readFields(body) : body);
  return (isRecord(data) && readActionArguments(data)) || data;
}

export function readFields(query: string): Record<string, string> {
  const fields = new URLSearchParams(query);
  return Object.fromEntries([...fields.keys()].map((name) => [name, fields.getAll(name).join(",")]));
}

/** An answer as the app's code saw it, with the frameworks' own formats decoded. */
export function readAnswer(body = ""): unknown {
  const data = parseJson(body) ?? parseJson(body.split("\n", 1)[0]);
  try {
    if (/^[\da-f]*:/.test(body)) return readFlightAnswer(body);
    if (body.startsWith('[{"_1":')) return readTurboStream(body);
    if (/^\[(?:\["ShallowReactive",1\],)?\{"data":[12],/.test(body)) return fromNuxt(data as unknown[]);
    return (isRecord(data) && (fromSvelteKit(data) || readActionArguments(data))) || (data ?? readBody(body));
  } catch {
    // Redaction, or a type of the app's own, has made it unreadable.
    return data ?? readBody(body);
  }
}

/** What `useFetch` and `useAsyncData` got on the server, by their keys. */
function fromNuxt(payload: unknown[]): unknown {
  const wrappers = [
    "ShallowReactive",
    "Reactive",
    "ShallowRef",
    "Ref",
    "EmptyRef",
    "EmptyShallowRef",
    "NuxtError",
  ];
  const revivers = Object.fromEntries(wrappers.map((name) => [name, (value: unknown) => value]));
  return JSON.parse(JSON.stringify(unflatten(payload, revivers).data));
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
