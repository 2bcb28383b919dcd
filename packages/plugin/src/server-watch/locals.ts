// Reads a function's local values through an inspector session within this thread, which opens no port.
import { Session, type Debugger } from "node:inspector";
import { types } from "node:util";

interface LocalsReader {
  /** The variables of the function that is this many calls above the one that asks. */
  read(depth: number): Record<string, unknown>;
  close(): void;
}

const LOCAL_SCOPES = new Set(["block", "catch", "local", "closure"]);
/** The names that bundlers and our probes make up. */
const GENERATED = /^(?:__|\$\$|_jsx)/;
const MAX_LOCALS = 16;
const MAX_DEPTH = 4;
const MAX_ITEMS = 20;
const HAND_BACK = Symbol.for("showtell.scopes");
const HAND_BACK_CODE = `function (...scopes) { globalThis[Symbol.for("${HAND_BACK.description}")] = scopes; }`;

export function openLocalsReader(): LocalsReader {
  const session = new Session();
  let wanted: number | undefined;
  session.connect();
  session.on("Debugger.paused", ({ params }) => {
    if (wanted !== undefined) handBack(params.callFrames[wanted]);
    session.post("Debugger.resume");
  });
  session.post("Debugger.enable");

  function handBack(frame?: Debugger.CallFrame): void {
    const scopes = frame?.scopeChain.filter(({ type }) => LOCAL_SCOPES.has(type)) ?? [];
    const given = scopes.map(({ object: { objectId } }) => ({ objectId }));
    if (given.length)
      session.post("Runtime.callFunctionOn", {
        functionDeclaration: HAND_BACK_CODE,
        ...given[0],
        arguments: given,
      });
  }

  return {
    read(depth) {
      wanted = depth + 1;
      // eslint-disable-next-line no-debugger -- Only a paused thread shows its scopes.
      debugger;
      wanted = undefined;
      const scopes = (Reflect.get(globalThis, HAND_BACK) ?? []) as object[];
      Reflect.deleteProperty(globalThis, HAND_BACK);
      const locals = scopes
        .flatMap((scope) => Object.entries(scope))
        .flatMap(([name, value]): [string, unknown][] =>
          GENERATED.test(name) ? [] : [[name, copyOf(value, 0)]],
        )
        .filter(
          ([name, copy], index, all) =>
            copy !== undefined && all.findIndex(([one]) => one === name) === index,
        );
      return Object.fromEntries(locals.slice(0, MAX_LOCALS));
    },
    close: () => session.disconnect(),
  };
}

/** As plain JSON. No getter is run, and an instance of a class, such as a connection, is only named. */
function copyOf(value: unknown, depth: number): unknown {
  if (typeof value === "function" || typeof value === "symbol") return undefined;
  if (typeof value !== "object" || value === null) return typeof value === "bigint" ? String(value) : value;
  if (types.isProxy(value) || depth > MAX_DEPTH) return "…";
  if (value instanceof Date) return value.toJSON();
  if (value instanceof Error || value instanceof URL) return String(value);
  if (Array.isArray(value) || value instanceof Set) {
    const items = [...value].slice(0, MAX_ITEMS + 1);
    return items.map((item, index) => (index < MAX_ITEMS ? (copyOf(item, depth + 1) ?? null) : "…"));
  }
  const isListed = value instanceof FormData || value instanceof URLSearchParams || value instanceof Map;
  const kind = (Object.getPrototypeOf(value) as object | null)?.constructor?.name ?? "Object";
  if (!isListed && kind !== "Object") return `[${kind}]`;
  const fields = isListed
    ? entriesOf(value)
    : Object.keys(value).map((key) => [key, Object.getOwnPropertyDescriptor(value, key)!.value]);
  return Object.fromEntries(
    fields.slice(0, MAX_ITEMS).map(([key, field]) => [String(key), copyOf(field, depth + 1)]),
  );
}

/** A name that a form has twice gets a list. */
function entriesOf(listed: FormData | URLSearchParams | Map<unknown, unknown>): unknown[][] {
  if (listed instanceof Map) return [...listed];
  return [...new Set(listed.keys())].map((name) => {
    const values = listed.getAll(name);
    return [name, values.length > 1 ? values : values[0]];
  });
}
