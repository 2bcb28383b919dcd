import { Readable } from "node:stream";

/** `end` is inclusive. */
export interface Range {
  start: number;
  end: number;
}

export interface StoredFile {
  size: number;
  /** Where it is on disk, if it is a file of its own. */
  path?(): Promise<string>;
  open(range?: Range): Promise<Readable>;
}

/** The files of a folder or zip, by clean path. It holds nothing open between reads. */
export interface Container {
  files: Map<string, StoredFile>;
  warnings: string[];
}

const MAX_FILES = 100_000;

export function checkFileCount(count: number): void {
  if (count > MAX_FILES) throw new Error(`it holds more than ${MAX_FILES.toLocaleString("en")} files`);
}

export async function readBytes(file: StoredFile, range?: Range): Promise<Buffer> {
  return Buffer.concat((await (await file.open(range)).toArray()) as Buffer[]);
}

export function fileInMemory(bytes: Uint8Array): StoredFile {
  return {
    size: bytes.length,
    open: async (range) =>
      Readable.from(Buffer.from(bytes.subarray(range?.start, range && range.end + 1)), { objectMode: false }),
  };
}
