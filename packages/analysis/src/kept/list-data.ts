import { requestName } from "../compare/account";
import { code, plural } from "../text/markdown";
import type { Inputs } from "./kept-test";

const MAX_NAMED = 12;

/** A line for each kind of the app's data that the inputs hold. */
export function listData({ script, signIn, pictures }: Inputs): string[] {
  const { exchanges, connections = [], storage, databases, steps } = script;
  const actions = steps.map(({ action }) => action);
  const answered = exchanges.filter(({ response }) => response);
  const size = answered.reduce(
    (sum, { response }) => sum + (response!.text ?? response!.base64 ?? "").length,
    0,
  );
  const keysOf = (areas?: { local: object; session: object }): string[] =>
    Object.keys({ ...areas?.local, ...areas?.session });
  const standIns = [...keysOf(signIn), ...(signIn?.cookies.map(({ name }) => name) ?? [])];
  const kinds: [string, string[]][] = [
    [`${plural(answered.length, "response")} (${Math.ceil(size / 1000)} kB), to`, answered.map(requestName)],
    ["The bodies of", exchanges.filter(({ body }) => body).map(requestName)],
    ["The messages of", connections.map(({ url }) => requestName({ method: "socket", url }))],
    [
      "Typed text:",
      actions.flatMap((action) => ("value" in action && "text" in action.value && action.value.text) || []),
    ],
    ["Storage under", keysOf(storage)],
    ["The IndexedDB databases", databases.map(({ name }) => name)],
    [
      "Files that were picked:",
      actions.flatMap((action) => ("keptFiles" in action && action.keptFiles) || []).map(fileName),
    ],
    ["Pictures:", Object.values(pictures).map(({ file }) => fileName(file))],
    ["Stand-ins for the sign-in in", standIns],
    ["What the sign-in's token says of", Object.keys(Object(signIn?.claims))],
  ];
  return kinds.flatMap(([lead, all]) => {
    const names = [...new Set(all)];
    const more = names.length > MAX_NAMED ? `, and ${names.length - MAX_NAMED} more` : "";
    const named = names.slice(0, MAX_NAMED).map((name) => code(name, 60));
    return names.length ? `- ${lead} ${named.join(", ")}${more}` : [];
  });
}

function fileName(path: string): string {
  return path.split(/[\\/]/).at(-1)!;
}
