import { isElement, tagOf } from "../../platform/dom";
import { orUndefined } from "../../platform/guard";

const MAX_DEPTH = 5;
const MAX_ITEMS = 50;
/** What a value costs of the size budget, beside its text. */
const VALUE_COST = 8;
const MIN_TEXT = 40;
/** It is the end of a key that marks its value as secret. */
const MIN_KEY = 200;

/** Shortens a string to a length; the redactor's `excerpt`, so that no cut can split a secret. */
export type Cut = (text: string, max: number) => string;

/** A JSON-safe copy of anything that an app may log, within about `size` characters. No getter is run. */
export function serialize(input: unknown, size: number, cut: Cut): unknown {
  const ancestors: object[] = [];
  let budget = size;

  function copy(value: unknown): unknown {
    budget -= VALUE_COST;
    if (typeof value === "string") return copyText(value);
    if (typeof value === "function") return copyText(describeFunction(value));
    if (typeof value !== "object" || value === null) return describePrimitive(value);
    if (ancestors.includes(value)) return "[circular]";
    ancestors.push(value);
    try {
      const description = describeBuiltIn(value);
      return description === undefined ? copyContainer(value) : copyText(description);
    } catch {
      return "[unreadable]";
    } finally {
      ancestors.pop();
    }
  }

  function copyText(text: string, atLeast = MIN_TEXT): string {
    const max = Math.max(budget, atLeast);
    const kept = text.length > max ? cut(text, max) : text;
    budget -= kept.length;
    return kept;
  }

  function copyContainer(value: object): unknown {
    if (ancestors.length > MAX_DEPTH) return Array.isArray(value) ? "[array]" : "[object]";
    if (Array.isArray(value)) return copyItems(ownItems(value), value.length);
    if (hasBrand(Set, value))
      return { "[Set]": copyItems(Set.prototype.values.call(value), sizeOf(Set, value)) };
    if (hasBrand(Map, value))
      return { "[Map]": copyItems(Map.prototype.entries.call(value), sizeOf(Map, value)) };
    const keys = Object.keys(value);
    if (!isError(value)) return copyFields(value, keys);
    const extras = [...new Set([...keys, "cause", "errors"])].filter(
      (key) => Object.hasOwn(value, key) && !/^(?:name|message|stack)$/.test(key),
    );
    return { "[Error]": copyText(describeError(value)), ...copyFields(value, extras) };
  }

  function copyItems(items: Iterable<unknown>, count: number): unknown[] {
    const copies: unknown[] = [];
    for (const item of items) {
      if (copies.length >= MAX_ITEMS || budget <= 0) return [...copies, `[${count - copies.length} more]`];
      copies.push(copy(item));
    }
    return copies;
  }

  function copyFields(owner: object, keys: string[]): Record<string, unknown> {
    const fields: [string, unknown][] = [];
    for (const key of keys) {
      if (fields.length >= MAX_ITEMS || budget <= 0) {
        fields.push(["…", `[${keys.length - fields.length} more]`]);
        break;
      }
      fields.push([copyText(key, MIN_KEY), copy(ownValue(owner, key))]);
    }
    return Object.fromEntries(fields);
  }

  return copy(input);
}

function ownValue(owner: object, key: PropertyKey): unknown {
  const descriptor = Object.getOwnPropertyDescriptor(owner, key);
  return descriptor?.get ? "[getter]" : descriptor?.value;
}

function* ownItems(array: unknown[]): Iterable<unknown> {
  for (let index = 0; index < array.length; index++) yield ownValue(array, index);
}

function describeFunction(value: object): string {
  const name = orUndefined(() => ownValue(value, "name"));
  return `[function ${(typeof name === "string" && name) || "anonymous"}]`;
}

function describePrimitive(value: unknown): unknown {
  if (typeof value === "bigint") return `${value}n`;
  if (typeof value === "number" && !Number.isFinite(value)) return String(value);
  return value === undefined || typeof value === "symbol" ? String(value) : value;
}

/** Objects whose keys say nothing. A node is named by its tag alone, as its content may be private. */
function describeBuiltIn(value: object): string | undefined {
  const prototype: unknown = Object.getPrototypeOf(value);
  if (prototype === Object.prototype || prototype === Array.prototype || prototype === null) return undefined;
  if (value instanceof Date) return Number.isNaN(value.getTime()) ? "Invalid Date" : value.toISOString();
  if (value instanceof RegExp || value instanceof URL || value instanceof URLSearchParams)
    return String(value);
  if (ArrayBuffer.isView(value) || value instanceof ArrayBuffer) return `[${value.byteLength} bytes]`;
  if (value instanceof Response) return `[Response ${value.status} ${value.url}]`;
  if (value instanceof Event) return `[${value.type} event]`;
  if (isElement(value)) return `<${tagOf(value)}>`;
  const kind = ownValue(prototype as object, Symbol.toStringTag);
  const isOpaque = typeof kind === "string" && !/^(?:Map|Set|DOMException|\[getter\])$/.test(kind);
  return isOpaque ? `[${kind}]` : undefined;
}

function sizeOf(Collection: MapConstructor | SetConstructor, value: object): number {
  return Reflect.get(Collection.prototype, "size", value);
}

function hasBrand(Collection: MapConstructor | SetConstructor, value: object): boolean {
  const prototype: unknown = Object.getPrototypeOf(value);
  return prototype !== Object.prototype && orUndefined(() => sizeOf(Collection, value)) !== undefined;
}

/** Also true of an error from another frame. */
export function isError(value: unknown): value is Error {
  if (typeof value !== "object" || value === null) return false;
  const isForeignError = (): boolean =>
    !(value instanceof Object) && /Error|Exception/.test(Object.prototype.toString.call(value));
  return orUndefined(() => value instanceof Error || isForeignError()) ?? false;
}

export function describeError(error: Error): string {
  const name = String(error.name || "Error");
  return error.message ? `${name}: ${String(error.message)}` : name;
}
