import { CUT } from "@showtell/analysis/values";
import { LOOKAHEAD, type Work } from "@showtell/redact";
import { orUndefined } from "../platform/guard";
import { own, sourceTextOf } from "./own";

/** How many values a copy may still take, and whether it has left any out. */
export interface Room {
  values: number;
  wasCut?: boolean;
  /** The copies that have been made of objects which never change, and how many values each took. */
  copies?: WeakMap<object, { copy: unknown; values: number }>;
}

export const MAX_TEXT = 200;
const MAX_ITEMS = 200;
const MAX_DEPTH = 10;
const VALUES_PER_SLICE = 200;
/** Keys by which the insides of React and Vue are known. */
const MACHINERY = ["$$typeof", "__v_isVNode", "__v_skip", "_isVue", "appContext", "memoizedProps"];

/**
 * The app's data as plain JSON, which holds on to none of the app's objects. It runs no getter, and leaves out functions,
 * DOM nodes and the frameworks' own objects.
 */
export function* copyOf(given: unknown, room: Room, ancestors: unknown[] = []): Work<unknown> {
  const value = unwrap(given);
  if (--room.values < 0 || ancestors.length > MAX_DEPTH) return cut(room);
  if (room.values % VALUES_PER_SLICE === 0) yield;
  if (typeof value !== "object" || value === null) return primitiveOf(value);
  if (ancestors.includes(value)) return "[circular]";
  const known = room.copies?.get(value);
  if (known && known.values < room.values) {
    room.values -= known.values;
    return known.copy;
  }
  const roomAtStart = room.values;
  const copy = yield* copyOfObject(value, room, [...ancestors, value]);
  if (room.values > 0) room.copies?.set(value, { copy, values: roomAtStart - room.values });
  return copy;
}

function* copyOfObject(value: object, room: Room, inside: unknown[]): Work<unknown> {
  const items = orUndefined(() => itemsOf(value));
  if (items) {
    const copy: unknown[] = [];
    for (const item of items.first)
      if (room.values > 0) copy.push((yield* copyOf(item, room, inside)) ?? null);
    return copy.length < items.count ? [...copy, `${cut(room)} ${items.count - copy.length} more`] : copy;
  }
  const fields = orUndefined(() => fieldsOf(value));
  if (!Array.isArray(fields)) return fields;
  const entries: [string, unknown][] = [];
  for (const [index, [key, field]] of fields.entries()) {
    if (index === MAX_ITEMS || room.values <= 0) return Object.fromEntries([...entries, [CUT, cut(room)]]);
    const copy = yield* copyOf(field, room, inside);
    if (copy !== undefined) entries.push([key, copy]);
  }
  return Object.fromEntries(entries);
}

/** One field or item of a value, by the rules of `copyOf`. */
export function fieldOf(given: unknown, key: string): unknown {
  const value = unwrap(given);
  if (key === "value" && value !== given) return value;
  if (typeof value !== "object" || value === null) return own(Object(value), key);
  if (value instanceof Map) return Map.prototype.get.call(rawCollection(value), key);
  return own(value, key) ?? new Map(runeFieldsOf(value)).get(key);
}

function cut(room: Room): string {
  room.wasCut = true;
  return CUT;
}

/** What a ref of Vue's or a signal of Svelte's holds. A computed one is not computed anew. */
function unwrap(value: unknown): unknown {
  if (typeof value !== "object" || value === null) return value;
  if (own(value, "__v_isRef")) return own(value, "_rawValue") ?? own(value, "_value");
  const isSignal = typeof own(value, "equals") === "function" && own(value, "reactions") !== undefined;
  return isSignal ? own(value, "v") : value;
}

function primitiveOf(value: unknown): unknown {
  if (typeof value === "string") return value.slice(0, MAX_TEXT + LOOKAHEAD);
  if (typeof value === "bigint" || (typeof value === "number" && !Number.isFinite(value)))
    return String(value);
  return typeof value === "function" || typeof value === "symbol" ? undefined : value;
}

/** Vue's proxy of a collection has none of its insides, and gives the collection under this name. */
function rawCollection<Collection extends object>(collection: Collection): Collection {
  return (collection as { __v_raw?: Collection }).__v_raw ?? collection;
}

function firstOf<Item>(items: Iterable<Item>, count: number): Item[] {
  const first: Item[] = [];
  for (const item of items) if (first.push(item) === count) break;
  return first;
}

function itemsOf(value: object): { first: unknown[]; count: number } | undefined {
  if (Array.isArray(value))
    return {
      first: Array.from({ length: Math.min(value.length, MAX_ITEMS) }, (_, at) => own(value, at)),
      count: value.length,
    };
  if (!(value instanceof Set)) return undefined;
  const set = rawCollection(value);
  return {
    first: firstOf(Set.prototype.values.call(set), MAX_ITEMS),
    count: Reflect.get(Set.prototype, "size", set),
  };
}

/** Its fields, up to one more than is kept; or a text that stands for it; or undefined for what is not data. */
function fieldsOf(value: object): [string, unknown][] | string | undefined {
  if (value instanceof Map) {
    const entries = firstOf(Map.prototype.entries.call(rawCollection(value)), MAX_ITEMS + 1);
    return entries.map(([key, item], at) => [
      String(typeof key === "object" ? at : key).slice(0, MAX_TEXT + LOOKAHEAD),
      item,
    ]);
  }
  if (value instanceof Date)
    return orUndefined(() => Date.prototype.toISOString.call(value)) ?? "Invalid Date";
  if (value instanceof Error) return primitiveOf(`Error: ${own(value, "message") ?? ""}`) as string;
  if (value instanceof URL) return primitiveOf(Reflect.get(URL.prototype, "href", value)) as string;
  if (value instanceof URLSearchParams) return [...URLSearchParams.prototype.entries.call(value)];
  const isBuiltIn = [EventTarget, Event, Promise, Blob, ArrayBuffer, WeakMap].some(
    (kind) => value instanceof kind,
  );
  // Before any key is asked for: Next's `searchParams` is a proxy of a promise, which logs an error then.
  if (isBuiltIn || ArrayBuffer.isView(value)) return undefined;
  // Vue's proxy of a component warns when its keys are listed.
  const isMachinery =
    MACHINERY.some((key) => own(value, key)) || (!Object.hasOwn(value, "$el") && "$el" in value);
  if (isMachinery) return undefined;
  const keys = Object.keys(value).slice(0, MAX_ITEMS + 1);
  return [...keys.map((key): [string, unknown] => [key, own(value, key)]), ...runeFieldsOf(value)];
}

const runeNames = new WeakMap<object, string[]>();

/** Svelte turns a class's `$state` field into a getter of its own making, which only reads. */
function runeFieldsOf(instance: object): [string, unknown][] {
  const prototype = Object.getPrototypeOf(instance) as object | null;
  if (!prototype) return [];
  if (!runeNames.has(prototype)) {
    const declared = sourceTextOf(own(prototype, "constructor")).matchAll(
      /#(\w+) = (?:\$\.tag\(\s*)?\$\.state\(/g,
    );
    const isGenerated = (name: string): boolean =>
      sourceTextOf(Object.getOwnPropertyDescriptor(prototype, name)?.get).replace(/\s/g, "") ===
      `get${name}(){return$.get(this.#${name});}`;
    runeNames.set(prototype, [...declared].map(([, name]) => name!).filter(isGenerated));
  }
  return runeNames.get(prototype)!.map((name) => [name, Reflect.get(instance, name)]);
}
