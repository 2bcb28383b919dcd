// The browser deflates, and a file goes in as the Blob that it is. That leaves only the headers, which weigh a tenth of
// the smallest library. https://pkware.cachefly.net/webdocs/casestudies/APPNOTE.TXT
import { createPacer } from "../platform/pace";
import { crc32 } from "./crc";
import { createBlobBuilder, totalSize, ZIP_TOO_LARGE, type Files, type OnProgress } from "./files";

/** A little-endian number, and how many bytes it takes. */
type Field = [value: number, bytes: 2 | 4];

/** Past these a zip needs the Zip64 extension. */
const MAX_BYTES = 2 ** 32 - 2 ** 24;
const MAX_FILES = 0xffff;
const READ_SIZE = 4 * 1024 * 1024;
const READS_AHEAD = 6;
const [FILE_HEADER, DIRECTORY_ENTRY, DIRECTORY_END] = [0x04034b50, 0x02014b50, 0x06054b50];
const [VERSION, NAMES_ARE_UTF8, STORED, DEFLATED] = [20, 0x800, 0, 8];

const short = (value: number): Field => [value, 2];
const long = (value: number): Field => [value, 4];

export async function zipFiles(files: Files, onProgress?: OnProgress): Promise<Blob> {
  if (totalSize(files) > MAX_BYTES || Object.keys(files).length >= MAX_FILES) {
    const message =
      "The session is too large for a zip (4 GB). Try again to save it to a folder, in Chrome or Edge.";
    throw Object.assign(new Error(message), { name: ZIP_TOO_LARGE });
  }
  const checksums = await checksumsOf(files, onProgress);
  const [output, directory] = [createBlobBuilder(), createBlobBuilder()];
  let offset = 0;
  for (const [path, file] of Object.entries(files)) {
    // Images and media are compressed already.
    const data = /\.(?:json|md|ts)$/.test(path) ? await deflate(file) : file;
    const name = new TextEncoder().encode(path);
    const about = [
      ...[VERSION, NAMES_ARE_UTF8, data === file ? STORED : DEFLATED].map(short),
      ...[dosTimeOf(new Date()), checksums.get(path) ?? 0, data.size, file.size].map(long),
      ...[name.length, 0].map(short),
    ];
    const header = pack([long(FILE_HEADER), ...about]);
    // The zeros are for a comment, a disk's number and the file's attributes.
    directory.add(
      pack([long(DIRECTORY_ENTRY), short(VERSION), ...about, short(0), long(0), long(0), long(offset)]),
    );
    directory.add(name);
    for (const part of [header, name, data]) output.add(part);
    offset += header.length + name.length + data.size;
  }
  const [entries, count] = [directory.build(), short(Object.keys(files).length)];
  output.add(entries);
  output.add(pack([long(DIRECTORY_END), long(0), count, count, long(entries.size), long(offset), short(0)]));
  return output.build("application/zip");
}

function pack(fields: Field[]): Uint8Array {
  return Uint8Array.from(
    fields.flatMap(([value, bytes]) => [0, 8, 16, 24].slice(0, bytes).map((shift) => value >>> shift)),
  );
}

function dosTimeOf(date: Date): number {
  const day = ((date.getFullYear() - 1980) << 9) | ((date.getMonth() + 1) << 5) | date.getDate();
  return (day << 16) | (date.getHours() << 11) | (date.getMinutes() << 5) | (date.getSeconds() >> 1);
}

function deflate(file: Blob): Promise<Blob> {
  return new Response(file.stream().pipeThrough(new CompressionStream("deflate-raw"))).blob();
}

/** Each read is a trip to the browser's storage, so several are kept under way. */
async function checksumsOf(files: Files, onProgress?: OnProgress): Promise<Map<string, number>> {
  const [checksums, total, pace] = [new Map<string, number>(), totalSize(files), createPacer()];
  const reads: [path: string, bytes: Promise<ArrayBuffer>][] = [];
  let done = 0;

  async function addNext(): Promise<void> {
    const [path, reading] = reads.shift()!;
    const bytes = new Uint8Array(await reading);
    checksums.set(path, crc32(bytes, checksums.get(path)));
    done += bytes.length;
    onProgress?.(done / total);
    await pace();
  }

  for (const [path, file] of Object.entries(files)) {
    for (let start = 0; start < file.size; start += READ_SIZE) {
      const reading = (file.size > READ_SIZE ? file.slice(start, start + READ_SIZE) : file).arrayBuffer();
      // Its failure is met when its turn comes.
      reading.catch(() => {});
      if (reads.push([path, reading]) === READS_AHEAD) await addNext();
    }
  }
  while (reads.length) await addNext();
  return checksums;
}
