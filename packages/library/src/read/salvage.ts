import { open, type FileHandle } from "node:fs/promises";
import { checkFileCount } from "./container";
import { fileInZip, isDeflated, LOCAL_HEADER_BYTES, type ZipEntry } from "./zip-entry";

const HAS_DESCRIPTOR = 8;
const DESCRIPTOR = Buffer.from("PK\x07\x08", "latin1");
const DESCRIPTOR_BYTES = 16;
const ZIP64_DESCRIPTOR_BYTES = 24;
const ZIP64_MARK = 0xffffffff;
const WINDOW = 256 * 1024;

type Extent = Pick<ZipEntry, "packedSize" | "size" | "crc"> & { next: number };

/** Reads a zip's entries from the front, since a broken download loses the index at the end. */
export async function* salvageEntries(
  path: string,
  zipSize: number,
  maxBytes: number,
): AsyncIterable<ZipEntry> {
  const file = await open(path);
  try {
    for (let offset = 0, count = 1; ; count++) {
      checkFileCount(count);
      const header = await readAt(file, offset, LOCAL_HEADER_BYTES);
      if (header.length < LOCAL_HEADER_BYTES || header.toString("latin1", 0, 4) !== "PK\x03\x04") return;
      const [flags, nameLength] = [header.readUInt16LE(6), header.readUInt16LE(26)];
      const start = offset + LOCAL_HEADER_BYTES + nameLength + header.readUInt16LE(28);
      if (start >= zipSize) return;
      const variable = await readAt(file, offset + LOCAL_HEADER_BYTES, start - offset - LOCAL_HEADER_BYTES);
      const entry = {
        name: variable.toString("utf8", 0, nameLength),
        offset,
        deflated: isDeflated(flags, header.readUInt16LE(8)),
      };
      const extent =
        flags & HAS_DESCRIPTOR
          ? await findDescriptor(file, start, zipSize)
          : statedExtent(header, variable.subarray(nameLength), start);
      if (extent && extent.next <= zipSize) {
        yield { ...entry, ...extent };
        offset = extent.next;
        continue;
      }
      // Half a recording plays and half a list is read, but half a picture is of no use.
      if (/\.(?:jpg|png)$/i.test(entry.name)) return;
      const rest = { ...entry, packedSize: zipSize - start, size: zipSize - start };
      yield entry.deflated ? { ...rest, size: await unpackedSize(path, rest, maxBytes) } : rest;
      return;
    }
  } finally {
    await file.close();
  }
}

/** Asynchronous, since the search for a descriptor may read a whole video and must not block a server. */
async function readAt(file: FileHandle, position: number, length: number): Promise<Buffer> {
  const { buffer, bytesRead } = await file.read(Buffer.alloc(length), 0, length, position);
  return buffer.subarray(0, bytesRead);
}

function statedExtent(header: Buffer, extra: Buffer, start: number): Extent {
  const isZip64 = header.readUInt32LE(18) === ZIP64_MARK;
  const field = isZip64 ? extra.indexOf(Buffer.from([1, 0, 16, 0])) : -1;
  const [size, packedSize] =
    field >= 0 && field + 20 <= extra.length
      ? [Number(extra.readBigUInt64LE(field + 4)), Number(extra.readBigUInt64LE(field + 12))]
      : [header.readUInt32LE(22), header.readUInt32LE(18)];
  return { crc: header.readUInt32LE(14), packedSize, size, next: start + packedSize };
}

/** A streamed zip gives an entry's sizes after its data. A real descriptor's packed size matches its position. */
async function findDescriptor(file: FileHandle, start: number, zipSize: number): Promise<Extent | undefined> {
  for (let position = start; position < zipSize; position += WINDOW) {
    const bytes = await readAt(file, position, WINDOW + ZIP64_DESCRIPTOR_BYTES + 2);
    for (let at = bytes.indexOf(DESCRIPTOR); at >= 0 && at < WINDOW; at = bytes.indexOf(DESCRIPTOR, at + 1)) {
      const packedSize = position + at - start;
      if (at + DESCRIPTOR_BYTES > bytes.length || bytes.readUInt32LE(at + 8) !== packedSize) continue;
      const isZip64 =
        bytes.toString("latin1", at + ZIP64_DESCRIPTOR_BYTES, at + ZIP64_DESCRIPTOR_BYTES + 2) === "PK";
      const next = position + at + (isZip64 ? ZIP64_DESCRIPTOR_BYTES : DESCRIPTOR_BYTES);
      return {
        crc: bytes.readUInt32LE(at + 4),
        packedSize,
        size: bytes.readUInt32LE(at + (isZip64 ? 16 : 12)),
        next,
      };
    }
  }
  return undefined;
}

/** Stops counting once past `maxBytes`. */
async function unpackedSize(path: string, entry: ZipEntry, maxBytes: number): Promise<number> {
  let size = 0;
  for await (const chunk of await fileInZip(path, { ...entry, size: Infinity }).open()) {
    size += (chunk as Buffer).length;
    if (size > maxBytes) break;
  }
  return size;
}
