// zip.js, since it reads one entry of a Blob at a time, where fflate needs the whole zip in memory.
import { BlobReader, BlobWriter, ZipReader, type FileEntry } from "@zip.js/zip.js/lib/zip-core-custom.js";
import type { Entries } from "./entries";

const LOCAL_HEADER_BYTES = 30;
const STORED = 0;

/** Reads the zip's index and nothing more. */
export async function zipEntries(zip: Blob): Promise<Entries> {
  // As lenient as `unzip`. `readSession` judges the names, as it does everywhere else.
  const reader = new ZipReader(new BlobReader(zip), { useWebWorkers: false, strictness: "tolerant" });
  const entries = await reader.getEntries().catch((cause: unknown) => {
    throw new Error("the zip is damaged or cut short. `showtell view FILE` reads what is left of it", {
      cause,
    });
  });
  if (entries.some(({ encrypted }) => encrypted)) throw new Error("the zip has a password; unzip it first");
  return new Map(
    entries
      .filter((entry) => !entry.directory)
      .map((entry) => [entry.filename, { size: entry.uncompressedSize, blob: () => blobOf(zip, entry) }]),
  );
}

/** Media are stored uncompressed, so a slice of the zip plays straight from the disk. */
async function blobOf(zip: Blob, entry: FileEntry): Promise<Blob> {
  if (entry.compressionMethod !== STORED) return entry.getData(new BlobWriter());
  const header = new DataView(await zip.slice(entry.offset, entry.offset + LOCAL_HEADER_BYTES).arrayBuffer());
  const start = entry.offset + LOCAL_HEADER_BYTES + header.getUint16(26, true) + header.getUint16(28, true);
  return zip.slice(start, start + entry.compressedSize);
}
