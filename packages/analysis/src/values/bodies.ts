import { formFields } from "@showtell/format";
import { readDevalue } from "./devalue";
import { readActionArguments, readFlightAnswer } from "./flight";
import { isRecord, parseJson } from "./json";
import { readTurboStream } from "./turbo-stream";

/** A body as data: JSON, a form's fields, or else its text. */
export function readBody(body: string | undefined, readForm: (form: string) => object = readFields): unknown {
  if (!body) return undefined;
  const isForm = /^[\w.%[\]+-]+=[^&\s]*(?:&[\w.%[\]+-]+=[^&\s]*)*$/.test(body);
  const data = parseJson(body) ?? (isForm ? readForm(body) : body);
  return (isRecord(data) && readActionArguments(data)) || data;
}

export function readFields(query: string): Record<string, string> {
  const fields = new URLSearchParams(query);
  return Object.fromEntries([...fields.keys()].map((name) => [name, fields.getAll(name).join(",")]));
}

/** An answer as the app's code saw it, with the frameworks' own formats decoded. */
export function readAnswer(body = ""): unknown {
  const data = parseJson(body) ?? parseJson(body.split("\n", 1)[0]);
  const plain = data ?? readBody(body, (form) => formFields(new URLSearchParams(form)));
  try {
    if (/^[\da-f]*:/.test(body)) return readFlightAnswer(body);
    if (body.startsWith('[{"_1":')) return readTurboStream(body);
    // What Nuxt's `useFetch` and `useAsyncData` got on the server, by their keys.
    if (/^\[(?:\["ShallowReactive",1\],)?\{"data":[12],/.test(body))
      return (readDevalue(data as unknown[]) as { data: unknown }).data;
    return (isRecord(data) && (fromSvelteKit(data) || readActionArguments(data))) || plain;
  } catch {
    // Redaction or a cut has made it unreadable.
    return plain;
  }
}

function fromSvelteKit({ type, nodes, data }: Record<string, unknown>): unknown {
  if (type === "data" && Array.isArray(nodes))
    return Object.assign(
      {},
      ...nodes.map((node) =>
        node?.type === "data" ? readDevalue(node.data) : node?.error && { error: node.error },
      ),
    );
  const isAction = (type === "success" || type === "failure") && typeof data === "string";
  return isAction && { type, data: readDevalue(JSON.parse(data)) ?? null };
}
