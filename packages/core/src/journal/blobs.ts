interface Bytes {
  bytes: ArrayBuffer;
  type: string;
}

/**
 * In a private window WebKit cannot store a Blob, and leaves the transaction that tried hanging.
 * https://bugs.webkit.org/show_bug.cgi?id=156347
 */
export function storesBlobs(): boolean {
  return !navigator.vendor?.startsWith("Apple");
}

/** A record with the bytes of each Blob in the Blob's place. */
export async function withBytes<Value extends object>(record: Value): Promise<Value> {
  const fields = Object.entries(record).map(async ([name, value]) => [
    name,
    value instanceof Blob ? ({ bytes: await value.arrayBuffer(), type: value.type } satisfies Bytes) : value,
  ]);
  return Object.fromEntries(await Promise.all(fields));
}

export function withBlobs(record: object): object {
  for (const [name, value] of Object.entries(record) as [string, Partial<Bytes> | null][]) {
    if (value?.bytes instanceof ArrayBuffer)
      Reflect.set(record, name, new Blob([value.bytes], { type: value.type }));
  }
  return record;
}
