import { createReadStream } from "node:fs";
import { pipeline, Readable } from "node:stream";
import { constants, crc32, createInflateRaw, inflateRawSync } from "node:zlib";
import { readAt, withDescriptor, type Range, type StoredFile } from "./container";

export interface ZipEntry {
  name: string;
  /** The offset of its local header. */
  offset: number;
  deflated: boolean;
  packedSize: number;
  size: number;
  /** Absent for an entry that was cut short. */
  crc?: number;
}

export const LOCAL_HEADER_BYTES = 30;

/** Opens the zip afresh for each read, so that a session needs no closing. */
export function fileInZip(zip: string, entry: ZipEntry): StoredFile {
  return {
    size: entry.size,
    readAtOnce: () => withDescriptor(zip, (file) => unpack(file, entry)),
    async open(range) {
      const { start = 0, end = Infinity } = range ?? {};
      const last = Math.min(end, entry.size - 1);
      if (last < start) return Readable.from([]);
      const data = withDescriptor(zip, (file) => dataOffset(file, entry));
      if (range && !entry.deflated) return createReadStream(zip, { start: data + start, end: data + last });
      const chunks = verified(zip, data, entry);
      return Readable.from(range ? slice(chunks, { start, end: last }) : chunks, { objectMode: false });
    },
  };
}

/** Unpacks an entry at once. Undefined if it is damaged, or does not have its stated size. */
function unpack(file: number, entry: ZipEntry): Buffer | undefined {
  const { size, packedSize, deflated, crc } = entry;
  if (!size || packedSize > 2 * size) return undefined;
  try {
    const packed = readAt(file, dataOffset(file, entry), packedSize);
    const chunkSize = Math.max(size + 1, constants.Z_MIN_CHUNK);
    const bytes = deflated ? inflateRawSync(packed, { chunkSize, maxOutputLength: size }) : packed;
    return bytes.length === size && crc32(bytes) === crc ? bytes : undefined;
  } catch {
    return undefined;
  }
}

function dataOffset(file: number, { name, offset }: ZipEntry): number {
  const header = readAt(file, offset, LOCAL_HEADER_BYTES);
  if (header.length < LOCAL_HEADER_BYTES || header.toString("latin1", 0, 4) !== "PK\x03\x04")
    throw new Error(`${name} is damaged in the zip`);
  return offset + LOCAL_HEADER_BYTES + header.readUInt16LE(26) + header.readUInt16LE(28);
}

/** Stops as soon as an entry outgrows its stated size, which is what the limits were checked against. */
async function* verified(zip: string, start: number, entry: ZipEntry): AsyncIterable<Buffer> {
  const packed = createReadStream(zip, { start, end: start + Math.max(entry.packedSize - 1, 0) });
  const inflate = { finishFlush: constants.Z_SYNC_FLUSH, chunkSize: 256 * 1024 };
  // A failure reaches the loop below through the stream itself.
  const chunks = entry.deflated ? pipeline(packed, createInflateRaw(inflate), () => {}) : packed;
  let size = 0;
  let crc = 0;
  try {
    for await (const chunk of chunks as AsyncIterable<Buffer>) {
      size += chunk.length;
      if (size > entry.size) throw new Error("it unpacks to more than its stated size");
      crc = crc32(chunk, crc);
      yield chunk;
    }
    if (crc !== (entry.crc ?? crc)) throw new Error("its checksum is wrong");
  } catch (cause) {
    throw new Error(`${entry.name} is damaged in the zip: ${(cause as Error).message}`, { cause });
  }
}

async function* slice(chunks: AsyncIterable<Buffer>, { start, end }: Range): AsyncIterable<Buffer> {
  let position = 0;
  for await (const chunk of chunks) {
    if (position + chunk.length > start)
      yield chunk.subarray(Math.max(start - position, 0), end + 1 - position);
    position += chunk.length;
    if (position > end) return;
  }
}

/** False for an entry that is stored as it is. Throws for one that cannot be unpacked. */
export function isDeflated(flags: number, method: number): boolean {
  if (flags & 1) throw new Error("the zip has a password; unzip it first");
  if (method !== 0 && method !== 8)
    throw new Error(`the zip uses compression method ${method}; unzip it first`);
  return method === 8;
}
