// What IndexedDB holds and JSON does not, as an object with the one key `$type` beside its `value`.

const VIEWS = { Uint8Array, Uint8ClampedArray, Int32Array, Uint32Array, Float32Array, Float64Array };
/** A key or a picture cannot be redacted, so only a few bytes are kept, such as those of an id. */
const MAX_ITEMS = 8;

/** `onLoss` hears of each value that is left out, such as a Blob or a key for encryption. */
export function encodeStored(data: unknown, onLoss: () => void): string {
  return JSON.stringify(data, function (this: Record<string, unknown>, key, converted: unknown) {
    const value = this[key];
    const tag = ($type: string, inner: unknown): object => ({ $type, value: inner });
    if (typeof value === "bigint") return tag("BigInt", String(value));
    if (typeof value === "number" && !Number.isFinite(value)) return tag("Number", String(value));
    if (typeof value !== "object" || !value || Array.isArray(value)) return converted;
    const type = Object.prototype.toString.call(value).slice(8, -1);
    if (type === "Object") return converted;
    if (type === "Date") return tag(type, converted);
    const items = type === "Map" || type === "Set" || (type in VIEWS && (value as []).length <= MAX_ITEMS);
    if (items) return tag(type, [...(value as Iterable<unknown>)]);
    onLoss();
    return undefined;
  });
}

export function decodeStored(json: string): unknown {
  return JSON.parse(json, (_key, item: { $type?: string; value: never } | null) => {
    const { $type = "", value } = Object(item) as NonNullable<typeof item>;
    if ($type === "BigInt") return BigInt(value);
    if ($type === "Number") return Number(value);
    const makers = { Date, Map, Set, ...VIEWS } as Record<string, new (value: never) => unknown>;
    return Object.hasOwn(makers, $type) ? new makers[$type]!(value) : item;
  });
}
