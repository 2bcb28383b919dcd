// SvelteKit and Nuxt send data as devalue's flat list, in which an object holds the indexes of its values, as in
// `[{"token":1},"abc"]`.
import type { KeyTest } from "./secret-keys";

type Pointer = [name: string, index: number];

/** Names each index after the key that points at it, a secret one if any does. Undefined for an ordinary list. */
export function keysOfFlatList(list: unknown[], isSecretKey: KeyTest): Map<number, string> | undefined {
  if (!pointersIn(list[0], list)?.length || list.every((item) => typeof item === "object")) return undefined;
  const keys = new Map<number, string>([[0, ""]]);
  const queue = [0];
  for (const index of queue) {
    const inherited = keys.get(index)!;
    for (const [name, target] of pointersIn(list[index], list) ?? []) {
      const key = isSecretKey(inherited) ? inherited : name || inherited;
      const known = keys.get(target);
      // A negative index stands for a constant such as undefined.
      if (target < 0 || (known !== undefined && (isSecretKey(known) || !isSecretKey(key)))) continue;
      keys.set(target, key);
      queue.push(target);
    }
  }
  return keys;
}

/** Undefined for an item that is a value itself, such as a string or `["Date", "2030-01-01"]`. */
export function pointersIn(item: unknown, list: unknown[]): Pointer[] | undefined {
  if (typeof item !== "object" || item === null) return undefined;
  const pointers = Array.isArray(item) ? partsOf(item, list) : Object.entries(item);
  const isIndex = (target: unknown): boolean => Number.isInteger(target) && (target as number) < list.length;
  return pointers.every(([, target]) => isIndex(target)) ? (pointers as Pointer[]) : undefined;
}

function partsOf(item: unknown[], list: unknown[]): [name: string, target: unknown][] {
  const [type, ...parts] = item;
  if (typeof type !== "string") return item.map((target) => ["", target]);
  if (!parts.length) return [["", type]];
  // An object without a prototype alternates keys and values. So does a map, whose keys are indexes too.
  if (type === "null") return parts.flatMap((part, at) => (at % 2 ? [[String(parts[at - 1]), part]] : []));
  return parts.map((part, at) => {
    const name = type === "Map" && at % 2 ? list[parts[at - 1] as number] : "";
    return [typeof name === "string" ? name : "", part];
  });
}
