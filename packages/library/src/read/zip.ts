// yauzl, since it reads the index of a file on disk, also with Zip64, where fflate needs the whole zip in memory.
import { isUtf8 } from "node:buffer";
import { closeSync, openSync, readSync } from "node:fs";
import { entryPath } from "@showtell/analysis";
import yauzl from "yauzl";
import { checkFileCount, type Container } from "./container";
import { salvageEntries } from "./salvage";
import { fileInZip, isDeflated, type ZipEntry } from "./zip-entry";

const ALWAYS_ALLOWED_BYTES = 512 * 1024 ** 2;
const MAX_RATIO = 100;
const UNIX_LINK = 0xa;

/** yauzl makes two small reads for each entry, which its own reader sends through the thread pool. */
class IndexReader extends yauzl.RandomAccessReader {
  constructor(private readonly file: number) {
    super();
  }

  override read(
    buffer: Buffer,
    offset: number,
    length: number,
    position: number,
    done: (error: Error | null, bytesRead?: number) => void,
  ): void {
    try {
      process.nextTick(done, null, readSync(this.file, buffer, offset, length, position));
    } catch (error) {
      process.nextTick(done, error);
    }
  }
}

export async function openZip(path: string, size: number): Promise<Container> {
  const file = openSync(path, "r");
  try {
    return await readIndex(path, size, new IndexReader(file));
  } finally {
    closeSync(file);
  }
}

async function readIndex(path: string, size: number, reader: IndexReader): Promise<Container> {
  const container: Container = { files: new Map(), warnings: [] };
  const allowed = Math.max(ALWAYS_ALLOWED_BYTES, size * MAX_RATIO);
  const zip = await yauzl
    .fromRandomAccessReaderPromise(reader, size, { decodeStrings: false })
    .catch(() => undefined);
  if (!zip) container.warnings.push("The zip is cut short or damaged; this is what could be read of it.");

  let total = 0;
  for await (const entry of zip
    ? listEntries(zip, container.warnings)
    : salvageEntries(path, size, allowed)) {
    total += entry.size;
    if (total > allowed)
      throw new Error(`it unpacks to more than ${MAX_RATIO} times its size, like a zip bomb`);
    const name = entryPath(entry.name);
    if (name !== undefined) container.files.set(name, fileInZip(path, entry));
  }
  if (!zip && !container.files.size)
    throw new Error("the zip is cut short or damaged, and nothing in it can be read");
  return container;
}

export async function* listEntries(zip: yauzl.ZipFile, warnings: string[]): AsyncIterable<ZipEntry> {
  try {
    checkFileCount(zip.entryCount);
    for await (const entry of zip.eachEntry()) {
      const { fileNameRaw: raw, generalPurposeBitFlag: flags } = entry;
      // macOS writes UTF-8 names without saying so.
      const name = isUtf8(raw)
        ? raw.toString()
        : yauzl.getFileNameLowLevel(flags, raw, entry.extraFields, false);
      if (entry.externalFileAttributes >>> 28 === UNIX_LINK) {
        warnings.push(`${JSON.stringify(name)} is a link, and was left out.`);
        continue;
      }
      yield {
        name,
        offset: entry.relativeOffsetOfLocalHeader,
        deflated: isDeflated(flags, entry.compressionMethod),
        packedSize: entry.compressedSize,
        size: entry.uncompressedSize,
        crc: entry.crc32,
      };
    }
  } finally {
    zip.close();
  }
}
