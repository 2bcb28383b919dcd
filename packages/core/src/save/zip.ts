import { Zip, ZipDeflate, ZipPassThrough } from "fflate";
import { createPacer } from "../tools/pace";
import { createBlobBuilder, totalSize, ZIP_TOO_LARGE, type Files, type OnProgress } from "./files";

/** Past these a zip needs the Zip64 extension, which fflate does not write. */
const MAX_BYTES = 2 ** 32 - 2 ** 24;
const MAX_FILES = 0xffff;
const READ_SIZE = 4 * 1024 * 1024;
const PUSH_SIZE = 128 * 1024;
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
  const zip = new Zip((error, bytes, isDirectory) => {
    if (error) throw error;
    if (isDirectory) markStreamed(bytes);
    output.add(bytes);
  });

  let done = 0;
  for (const [path, file] of Object.entries(files)) {
    // Images and media are compressed already.
    const entry = /\.(?:json|md|ts)$/.test(path)
      ? new ZipDeflate(path, { level: 4 })
      : new ZipPassThrough(path);
    zip.add(entry);
    for (let start = 0; start < file.size; start += READ_SIZE) {
      const bytes = new Uint8Array(await file.slice(start, start + READ_SIZE).arrayBuffer());
      for (let offset = 0; offset < bytes.length; offset += PUSH_SIZE) {
        entry.push(bytes.subarray(offset, offset + PUSH_SIZE));
        await pace();
      }
      onProgress?.((done += bytes.length) / total);
    }
    entry.push(new Uint8Array(), true);
  }
  zip.end();
  return output.build("application/zip");
}

/** fflate says "sizes follow the data" in an entry's own header but not in the directory, which strict readers refuse. */
function markStreamed(directory: Uint8Array): void {
  const view = new DataView(directory.buffer, directory.byteOffset, directory.length);
  for (let at = 0; view.getUint32(at, true) === DIRECTORY_ENTRY;) {
    directory[at + 8]! |= SIZES_FOLLOW;
    at += [28, 30, 32].reduce((length, field) => length + view.getUint16(at + field, true), 46);
  }
}
