// Frameworks send data as a flat list, in which an object holds the indexes of its values. SvelteKit and Nuxt use
// devalue, as in `[{"token":1},"abc"]`. React Router uses turbo-stream, whose keys are indexes too: `[{"_1":2},"token","abc"]`.
import { Secrecy, type SecrecyOf } from "./credential-rule";
import { REDACTED } from "./secret-shapes";

/** Where a value stands: under which key, and how secret that and the keys around it make it. */
export interface Place {
  key: string;
  secrecy: number;
}

type Pointer = [name: string, index: number];

/** How such a list begins, also inside a JSON string. */
const BEGINNING =
  /\[(?:\{\\*"[^"\\]{1,80}\\*":1(?:\}|,\\*"[^"\\]{1,80}\\*":-?\d)|\{\\*"_1\\*":|\[\\*"\w+\\*",1\],[[{])/;

/** The place of each index, the most secret one if it has several. Undefined for an ordinary list. */
export function placesInFlatList(
  list: unknown[],
  root: Place,
  secrecyOf: SecrecyOf,
): Map<number, Place> | undefined {
  if (!pointersIn(list[0], list)?.length || list.every((item) => typeof item === "object")) return undefined;
  const places = new Map([[0, root]]);
  const queue = [0];
  for (const index of queue) {
    const parent = places.get(index)!;
    const pointers = pointersIn(list[index], list) ?? [];
    const record = Object.fromEntries(pointers.map(([name, target]) => [name, list[target]]));
    for (const [name, target] of pointers) {
      const place = placeWithin(parent, name, secrecyOf, labelIn(record, name));
      // A negative index stands for a constant such as undefined.
      if (target < 0 || (places.get(target)?.secrecy ?? -1) >= place.secrecy) continue;
      places.set(target, place);
      queue.push(target);
    }
  }
  return places;
}

/** The sibling field that names a value, as in `{ name: "api_key", value }`, a JSON patch or a validation error. */
export function labelIn(record: Record<string, unknown>, key: string): unknown {
  if (!/^(?:(?:rejected)?value|input)$/i.test(key)) return undefined;
  const label = Object.keys(record).find((other) => /^(?:name|key|field|path|loc|param)$/i.test(other));
  return label && [record[label]].flat().at(-1);
}

export function placeWithin(parent: Place, key: string, secrecyOf: SecrecyOf, label?: unknown): Place {
  const place = key ? { key, secrecy: secrecyOf(key, parent.secrecy) } : parent;
  const secrecy = typeof label === "string" && label ? secrecyOf(label) : Secrecy.none;
  return secrecy > place.secrecy ? { key: label as string, secrecy } : place;
}

/** Undefined for an item that is a value itself, such as a string or `["Date", "2030-01-01"]`. */
export function pointersIn(item: unknown, list: unknown[]): Pointer[] | undefined {
  if (typeof item !== "object" || item === null) return undefined;
  const pointers = Array.isArray(item) ? partsOf(item, list) : entriesOf(item, list);
  const isIndex = (target: unknown): boolean => Number.isInteger(target) && (target as number) < list.length;
  return pointers.every(([, target]) => isIndex(target)) ? (pointers as Pointer[]) : undefined;
}

function entriesOf(item: object, list: unknown[]): [name: string, target: unknown][] {
  return Object.entries(item).map(([key, target]) => [
    /^_\d+$/.test(key) ? nameAt(Number(key.slice(1)), list) : key,
    target,
  ]);
}

function partsOf(item: unknown[], list: unknown[]): [name: string, target: unknown][] {
  const [type, ...parts] = item;
  if (typeof type !== "string") return item.map((target) => ["", target]);
  if (!parts.length) return [["", type]];
  // An object without a prototype, in turbo-stream and in devalue.
  if (type === "N") return entriesOf(Object(parts[0]), list);
  if (type === "null") return parts.flatMap((part, at) => (at % 2 ? [[String(parts[at - 1]), part]] : []));
  const isMap = type === "Map" || type === "M";
  return parts.map((part, at) => [isMap && at % 2 ? nameAt(parts[at - 1] as number, list) : "", part]);
}

function nameAt(index: number, list: unknown[]): string {
  return typeof list[index] === "string" ? list[index] : "";
}

/** Redacts all of an unparsable flat list that has a secret key, since the key's value cannot be located. */
export function withoutUnreadList(text: string, secrecyOf: SecrecyOf): string {
  const start = text.search(BEGINNING);
  if (start < 0) return text;
  const list = text.slice(start);
  for (const [, word] of list.matchAll(/"([^"\\,:]{1,80})\\*"(?!:\\*")/g))
    if (secrecyOf(word!) >= Secrecy.signIn) return text.slice(0, start) + REDACTED;
  return text;
}
