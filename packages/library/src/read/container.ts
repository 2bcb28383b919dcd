import { closeSync, constants, openSync, readSync } from "node:fs";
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
  /** The whole file, much faster than a stream. Undefined if the file is damaged, and `open` then says how. */
  readAtOnce?(): Buffer | undefined;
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
  const whole = range ? undefined : file.readAtOnce?.();
  return whole ?? Buffer.concat((await (await file.open(range)).toArray()) as Buffer[]);
}

/** Synchronous, like the rest of opening a session: thousands of small calls take a fraction of the time that way. */
export function withDescriptor<Result>(
  path: string,
  use: (descriptor: number) => Result,
  flags = constants.O_RDONLY,
): Result {
  const descriptor = openSync(path, flags);
  try {
    return use(descriptor);
  } finally {
    closeSync(descriptor);
  }
}

/** Shorter than `length` where the file ends. */
export function readAt(descriptor: number, position: number, length: number): Buffer {
  const bytes = Buffer.allocUnsafe(length);
  return bytes.subarray(0, readSync(descriptor, bytes, 0, length, position));
}

export function fileInMemory(bytes: Uint8Array): StoredFile {
  return {
    size: bytes.length,
    open: async (range) =>
      Readable.from(Buffer.from(bytes.subarray(range?.start, range && range.end + 1)), { objectMode: false }),
  };
}
