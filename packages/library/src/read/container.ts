import type { Readable } from "node:stream";

/** `end` is inclusive. */
export interface Range {
  start: number;
  end: number;
}

export interface StoredFile {
  size: number;
  /** Where it is on disk, if it is a file of its own. */
  path?: string;
  open(range?: Range): Promise<Readable>;
}

/** The files of a folder or zip, by clean path. It holds nothing open between reads. */
export interface Container {
  files: Map<string, StoredFile>;
  warnings: string[];
}

export const MAX_FILES = 100_000;

export function checkFileCount(count: number): void {
  if (count > MAX_FILES) throw new Error(`it holds more than ${MAX_FILES.toLocaleString("en")} files`);
}
