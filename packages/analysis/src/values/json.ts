/** The way to a value: keys of objects, and indexes of arrays. */
export type Path = (string | number)[];

/** Marks where a copy was cut short. As a key or a last item, it says that there was more. */
export const CUT = "…";

/** How many items `shrink` keeps of a list of plain values. */
export const STORED_ITEMS = 10;

export function parseJson(text: string | null | undefined): unknown {
  try {
    return JSON.parse(text ?? "");
  } catch {
    return undefined;
  }
}

export function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

export function isContainer(value: unknown): value is Record<string, unknown> | unknown[] {
  return typeof value === "object" && value !== null;
}

export function isEqual(one: unknown, other: unknown): boolean {
  return JSON.stringify(one) === JSON.stringify(other);
}

/** How many items or characters two lists or texts begin with alike. */
export function sharedLength(one: ArrayLike<unknown>, other: ArrayLike<unknown>): number {
  let length = 0;
  while (length < one.length && isEqual(one[length], other[length])) length++;
  return length;
}

/** Such as `cart.lines[2].total`. */
export function formatPath(path: Path): string {
  const written = path.map((key) =>
    typeof key === "string" && /^[\p{L}_$][\p{L}\d_$ ]*$/u.test(key) ? `.${key}` : `[${JSON.stringify(key)}]`,
  );
  return written.join("").replace(/^\./, "");
}

/** Such as `version nonce`, for `versionNonce` or `version_nonce`. */
export function wordsIn(name: string): string {
  return name.replace(/_|(?<=[a-z])(?=[A-Z])/g, " ").toLowerCase();
}

/** The parts of a path such as `cart.items[0].price`. */
export function keysIn(path: string): string[] {
  return path.match(/[^.[\]]+/g) ?? [];
}

/** What tells a record from the others in its list. */
export function idOf(item: unknown): unknown {
  const id = isRecord(item) ? (item.id ?? item._id ?? item.uuid ?? item.key ?? item.path) : undefined;
  return isContainer(id) ? undefined : id;
}

/** The top of a value, small enough to store. */
export function shrink(value: unknown, depth = 3): unknown {
  if (!isContainer(value)) return value;
  if (Array.isArray(value)) {
    const items = value.slice(0, depth > 0 ? (value.some(isContainer) ? 3 : STORED_ITEMS) : 0);
    const more = lengthOf(value) - items.length;
    return [...items.map((item) => shrink(item, depth - 1)), ...(more > 0 ? [`${CUT} ${more} more`] : [])];
  }
  const entries = Object.entries(value);
  const kept = entries.slice(0, depth > 0 ? 20 : 0).map(([key, item]) => [key, shrink(item, depth - 1)]);
  return Object.fromEntries(kept.length < entries.length ? [...kept, [CUT, CUT]] : kept);
}

/** The length that a list had before it was cut. */
export function lengthOf(list: unknown[]): number {
  const more = typeof list.at(-1) === "string" && /^… (\d+) more$/.exec(list.at(-1) as string);
  return more ? list.length - 1 + Number(more[1]) : list.length;
}
