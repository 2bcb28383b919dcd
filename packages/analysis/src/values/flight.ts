// Reads what Next's Server Actions are sent, and what they and Server Components answer.
import { readFlight, type FlightRow } from "@showtell/format";
import { isRecord, parseJson } from "./json";

/** Next's own components and ours, whose props are none of the app's data. */
const FRAMEWORK_MODULE = /node_modules\/(?:next|showtell)\/dist\//;
const NOT_SHOWN = /^(?:script|style|link|meta|template)$/;
const FORM_FIELD = /^_?([\da-f]+)_(.+)$/s;
const MAX_DEPTH = 200;

/** An action's arguments, from its form data. Undefined for any other form. */
export function readActionArguments(fields: Record<string, unknown>): unknown[] | undefined {
  const root = typeof fields[0] === "string" ? parseJson(fields[0]) : undefined;
  if (!Array.isArray(root)) return undefined;
  const formOf = (id: string): object =>
    Object.fromEntries(
      Object.entries(fields).flatMap(([key, value]) => {
        const [, owner, name] = FORM_FIELD.exec(key) ?? [];
        // React's hidden fields are there only if the server drew the form.
        return owner === id && !name!.startsWith("$ACTION") ? [[name, value]] : [];
      }),
    );
  return root.map((item) =>
    typeof item === "string" && item.startsWith("$K") ? formOf(item.slice(2)) : item,
  );
}

/**
 * What an action `returned` or `threw`, the props that client components were given, by the component's name, and the
 * `texts` that the server drew. Throws if the text is not in React's format.
 */
export function readFlightAnswer(text: string): Record<string, unknown> {
  const rows = new Map(readFlight(text).map((row) => [row.id, row]));
  const parsed = new Map<FlightRow, unknown>();
  const [texts, props] = [new Set<string>(), {} as Record<string, unknown[]>];
  const errors = [...rows.values()]
    .filter(({ tag }) => tag === "E")
    .map(({ json }) => JSON.parse(json).message);

  function valueOf(row?: FlightRow): unknown {
    if (row && !parsed.has(row)) parsed.set(row, parseJson(row.json));
    return row && parsed.get(row);
  }

  /** A reference is `$ID`, perhaps with a letter for its kind before the id, and a path after it. */
  function follow(reference: string): unknown {
    if (/^\$[$Dn]/.test(reference)) return reference.slice(reference[1] === "$" ? 1 : 2);
    if (reference.startsWith("$S")) return reference.slice(2);
    const [, id, path = ""] = /^\$[L@QW]?([\da-f]+)(:.*)?$/s.exec(reference) ?? [];
    const row = id ? rows.get(id) : undefined;
    const start = row?.tag === "E" ? undefined : valueOf(row);
    return path
      .split(":")
      .slice(1)
      .reduce((value, key) => Object(resolve(value))[isElement(resolve(value)) ? 3 : key], start);
  }

  function resolve(value: unknown, depth = 0): unknown {
    const isReference = typeof value === "string" && value.startsWith("$") && value.length > 1;
    if (!isReference || depth > MAX_DEPTH) return value;
    return value.startsWith("$$") ? value.slice(1) : resolve(follow(value), depth + 1);
  }

  /** The value as plain data. Elements within it are noted, and left out. */
  function read(given: unknown, around: unknown[], isShown = false): unknown {
    const value = resolve(given);
    if (isShown && /string|number/.test(typeof value)) texts.add(String(value));
    if (typeof value !== "object" || !value) return value;
    if (around.includes(value) || around.length > MAX_DEPTH) return undefined;
    const inside = [...around, value];
    if (isElement(value)) return void readElement(value, inside);
    if (Array.isArray(value)) return value.map((item) => read(item, inside, isShown));
    if ("bound" in value && "id" in value) return undefined;
    const fields = Object.entries(value).map(([key, field]) => [key, read(field, inside)]);
    return Object.fromEntries(fields.filter(([, field]) => field !== undefined));
  }

  const seen = new Set<unknown>();
  function readElement(element: unknown[], around: unknown[]): void {
    if (seen.has(element)) return;
    seen.add(element);
    const type = resolve(element[1]);
    const { children, notFound, ...rest } = Object(resolve(element[3]));
    if (typeof type === "string" && NOT_SHOWN.test(type)) return;
    const data = read(rest, around) as object;
    // A client component is `[module, chunks, name]`.
    const [module, , name] = Array.isArray(type) ? type.map((part) => String(resolve(part))) : [];
    if (module && !FRAMEWORK_MODULE.test(module) && Object.keys(data).length)
      (props[!name || name === "default" ? "component" : name] ??= []).push(data);
    if (type !== "title") read(children, around, true);
  }

  const root = valueOf(rows.get("0"));
  if (!isRecord(root)) throw new Error("not React's flight format");
  const { a: returned } = read(root, []) as { a?: unknown };
  const components = Object.entries(props).map(([name, all]) => [name, all.length > 1 ? all : all[0]]);
  return {
    ...(errors.length && { threw: errors[0] }),
    ...(returned !== undefined && { returned }),
    ...Object.fromEntries(components),
    ...(texts.size && { texts: [...texts] }),
  };
}

function isElement(value: unknown): value is unknown[] {
  return Array.isArray(value) && value[0] === "$";
}
