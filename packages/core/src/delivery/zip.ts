// fflate, since this loads into the app, and the libraries that read a zip piece by piece are several times its size.
import { Zip, type ZipInputFile } from "fflate";
import { createPacer } from "../platform/pace";
import { crc32 } from "./crc";
import { createBlobBuilder, totalSize, ZIP_TOO_LARGE, type Files, type OnProgress } from "./files";

interface Piece {
  path: string;
  slice: Blob;
  isFirst: boolean;
  isLast: boolean;
}

interface Deflater {
  push(bytes: Uint8Array<ArrayBuffer>): Promise<void>;
  end(): Promise<void>;
}

/** Past these a zip needs the Zip64 extension, which fflate does not write. */
const MAX_BYTES = 2 ** 32 - 2 ** 24;
const MAX_FILES = 0xffff;
const READ_SIZE = 4 * 1024 * 1024;
const READS_AHEAD = 6;
const PUSH_SIZE = 64 * 1024;
const [STORED, DEFLATED] = [0, 8];
const DIRECTORY_ENTRY = 0x02014b50;
const SIZES_FOLLOW = 8;

export async function zipFiles(files: Files, onProgress?: OnProgress): Promise<Blob> {
  const total = totalSize(files);
  if (total > MAX_BYTES || Object.keys(files).length >= MAX_FILES) {
    const message =
      "The session is too large for a zip (4 GB). Try again to save it to a folder, in Chrome or Edge.";
    throw Object.assign(new Error(message), { name: ZIP_TOO_LARGE });
  }
  const pace = createPacer();
  const output = createBlobBuilder();
  // Stored bytes go into the zip as a slice of their file, which copies nothing.
  const slices = new WeakMap<Uint8Array, Blob>();
  const zip = new Zip((error, bytes, isDirectory) => {
    if (error) throw error;
    if (isDirectory) markStreamed(bytes);
    output.add(slices.get(bytes) ?? bytes);
  });

  let entry!: ZipInputFile;
  let deflater: Deflater | undefined;
  let done = 0;
  for await (const { path, slice, bytes, isFirst, isLast } of readAhead(piecesOf(files))) {
    if (isFirst) {
      // Images and media are compressed already.
      const isText = /\.(?:json|md|ts)$/.test(path);
      zip.add((entry = { filename: path, compression: isText ? DEFLATED : STORED, size: 0, crc: 0 }));
      deflater = isText ? createDeflater(entry) : undefined;
    }
    Object.assign(entry, { crc: crc32(bytes, entry.crc), size: entry.size + bytes.length });
    if (deflater) {
      for (let offset = 0; offset < bytes.length; offset += PUSH_SIZE) {
        await deflater.push(bytes.subarray(offset, offset + PUSH_SIZE));
        await pace();
      }
      if (isLast) await deflater.end();
    } else {
      slices.set(bytes, slice);
      entry.ondata!(null, bytes, isLast);
    }
    done += bytes.length;
    onProgress?.(done / total);
    await pace();
  }
  zip.end();
  return output.build("application/zip");
}

/** The browser's own, which is faster than a library's and costs no download. */
function createDeflater(entry: ZipInputFile): Deflater {
  const { readable, writable } = new CompressionStream("deflate-raw");
  const writer = writable.getWriter();
  const written = readable.pipeTo(
    new WritableStream({ write: (bytes) => entry.ondata!(null, bytes, false) }),
  );
  return {
    push: (bytes) => writer.write(bytes),
    async end() {
      await Promise.all([writer.close(), written]);
      entry.ondata!(null, new Uint8Array(), true);
    },
  };
}

function* piecesOf(files: Files): Iterable<Piece> {
  for (const [path, file] of Object.entries(files)) {
    for (let start = 0; start === 0 || start < file.size; start += READ_SIZE) {
      const end = start + READ_SIZE;
      yield {
        path,
        slice: file.size > READ_SIZE ? file.slice(start, end) : file,
        isFirst: start === 0,
        isLast: end >= file.size,
      };
    }
  }
}

/** Each read is a trip to the browser's storage, so several are kept under way. */
async function* readAhead(
  pieces: Iterable<Piece>,
): AsyncIterable<Piece & { bytes: Uint8Array<ArrayBuffer> }> {
  const reads: Promise<Piece & { bytes: Uint8Array<ArrayBuffer> }>[] = [];
  for (const piece of pieces) {
    const read = piece.slice.arrayBuffer().then((buffer) => ({ ...piece, bytes: new Uint8Array(buffer) }));
    // Its failure is met when its turn comes.
    read.catch(() => {});
    if (reads.push(read) === READS_AHEAD) yield reads.shift()!;
  }
  yield* reads;
}

/** fflate says "sizes follow the data" in an entry's own header but not in the directory, which strict readers refuse. */
function markStreamed(directory: Uint8Array): void {
  const view = new DataView(directory.buffer, directory.byteOffset, directory.length);
  for (let at = 0; view.getUint32(at, true) === DIRECTORY_ENTRY;) {
    directory[at + 8]! |= SIZES_FOLLOW;
    at += [28, 30, 32].reduce((length, field) => length + view.getUint16(at + field, true), 46);
  }
}
