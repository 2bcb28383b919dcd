/** By path within the session. */
export type Files = Record<string, Blob>;

/** Hears a fraction from 0 to 1. */
export type OnProgress = (fraction: number) => void;

/** The name of the error after which only a folder will do. */
export const ZIP_TOO_LARGE = "ZipTooLargeError";

export function totalSize(files: Files): number {
  return Object.values(files).reduce((sum, file) => sum + file.size, 0);
}

const BATCH_SIZE = 2 * 1024 * 1024;
/** Each Blob within a Blob costs a message to the browser's storage. */
const BATCH_BLOBS = 100;

/** Builds a large Blob a batch at a time, so that its bytes leave the JavaScript heap as they come. */
export function createBlobBuilder(): {
  add(part: string | Uint8Array | Blob): void;
  build(type?: string): Blob;
} {
  const batches: Blob[] = [];
  let parts: BlobPart[] = [];
  let size = 0;
  let blobs = 0;
  return {
    add(part) {
      parts.push(part as BlobPart);
      if (part instanceof Blob) blobs++;
      else size += part.length;
      if (size < BATCH_SIZE && blobs < BATCH_BLOBS) return;
      batches.push(new Blob(parts));
      parts = [];
      size = blobs = 0;
    },
    build: (type) => new Blob([...batches, ...parts], { type }),
  };
}
