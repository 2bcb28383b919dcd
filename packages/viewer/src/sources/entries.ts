/** A file that is read only when asked for. */
export interface Entry {
  size: number;
  blob(): Promise<Blob>;
}

/** By path. */
export type Entries = Map<string, Entry>;

export function entryOf(blob: Blob): Entry {
  return { size: blob.size, blob: async () => blob };
}
