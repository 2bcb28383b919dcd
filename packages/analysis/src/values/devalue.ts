// Reads the flat list in which SvelteKit and Nuxt send data. Unlike devalue's own reader, it makes plain data, and so
// needs to know none of the app's types.

/** Their first part is their text. Any other type holds indexes. */
const TEXT_TYPES = /^(?:Date|BigInt|RegExp|URL|ArrayBuffer|Temporal)/;

export function readDevalue(list: unknown[]): unknown {
  const known = new Map<number, unknown>();

  /** An index below 0 stands for `undefined`, or for a number that JSON lacks. */
  function at(given: unknown): unknown {
    const index = given as number;
    // Set first, so that a value which holds itself ends.
    if (!known.has(index)) known.set(index, undefined).set(index, read(list[index]));
    return known.get(index);
  }

  function read(item: unknown): unknown {
    if (typeof item !== "object" || !item) return item;
    if (!Array.isArray(item)) return recordOf(Object.entries(item).flat());
    const [type, ...parts] = item as unknown[];
    if (typeof type !== "string") return item.map(at);
    if (TEXT_TYPES.test(type)) return parts[0];
    if (type === "null") return recordOf(parts);
    // Vue's wrappers, and the app's own types, hold one value.
    return type === "Set" || type === "Map" ? parts.map(at) : at(parts[0]);
  }

  /** `parts` has each key, followed by the index of its value. */
  function recordOf(parts: unknown[]): object {
    const fields = parts.flatMap((key, place) => (place % 2 ? [] : [[key, at(parts[place + 1])]]));
    return Object.fromEntries(fields.filter(([, value]) => value !== undefined));
  }

  return at(0);
}
