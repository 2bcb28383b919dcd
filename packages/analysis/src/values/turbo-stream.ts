// Reads the answers of React Router's loaders and actions: one flat list, which each later line extends.

const CONSTANTS: Record<number, unknown> = {
  [-2]: NaN,
  [-3]: -Infinity,
  [-4]: -0,
  [-5]: null,
  [-6]: Infinity,
};
const MAX_DEPTH = 100;

/** Throws if the text is not such a stream. */
export function readTurboStream(text: string): unknown {
  const [first, ...later] = text.split("\n").filter(Boolean);
  const list = JSON.parse(first!) as unknown[];
  /** By the index of a promise, that of its value. */
  const settled = new Map<number, number>();
  for (const line of later) {
    const [, promise, json] = /^[PE](\d+):(.*)$/s.exec(line)!;
    const part = JSON.parse(json!) as unknown[] | number;
    settled.set(Number(promise), Array.isArray(part) ? list.length : part);
    if (Array.isArray(part)) list.push(...part);
  }
  const known = new Map<number, unknown>();

  function at(index: number, depth = 0): unknown {
    if (index < 0) return CONSTANTS[index];
    // Set first, so that a value which holds itself ends.
    if (!known.has(index) && depth < MAX_DEPTH)
      known.set(index, undefined).set(index, read(list[index], depth + 1));
    return known.get(index);
  }

  function read(item: unknown, depth: number): unknown {
    if (typeof item !== "object" || !item) return item;
    const inner = (index: unknown): unknown => at(index as number, depth);
    if (!Array.isArray(item))
      return Object.fromEntries(
        Object.entries(item).map(([key, value]) => [inner(Number(key.slice(1))), inner(value)]),
      );
    const [kind, ...parts] = item as unknown[];
    if (typeof kind !== "string") return item.map(inner);
    if (kind === "P") return inner(settled.get(parts[0] as number) ?? -1);
    if (kind === "D") return new Date(parts[0] as number).toJSON();
    if (kind === "N") return read(parts[0], depth);
    // An error, an address, a big number or a pattern holds its text. Any other kind holds indexes.
    const values = /^[EUBRY]$/.test(kind) ? parts.slice(0, 1) : parts.map(inner);
    return kind === "Z" || /^[EUBRY]$/.test(kind) ? values[0] : kind.length > 1 ? { [kind]: values } : values;
  }

  return at(0);
}
