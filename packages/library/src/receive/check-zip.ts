import { finished } from "node:stream/promises";
import yauzl from "yauzl";
import { readBytes } from "../read/container";
import { fileOnDisk } from "../read/folder";
import { listEntries } from "../read/zip";
import { fileInZip, type ZipEntry } from "../read/zip-entry";
import { Refusal, tooLarge } from "./refusal";

/** Media is only ever streamed. Anything else may be parsed, and so held in memory many times over. */
const MEDIA = /\.(?:webm|mp4|jpg|png)$/i;
const MAX_TEXT_BYTES = 128e6;

/** Stricter than reading, which salvages what it can: the sender still has the original, and should be told. */
export async function checkZip(
  path: string,
  size: number,
  maxBytes: number,
  maxTextBytes = MAX_TEXT_BYTES,
): Promise<void> {
  const start = await readBytes(fileOnDisk(path, size), { start: 0, end: 1 });
  if (start.toString("latin1") !== "PK") throw new Refusal(400, size ? "it is not a zip" : "it is empty");
  const zip = await yauzl
    .openPromise(path, { decodeStrings: false })
    .catch((error: NodeJS.ErrnoException) => {
      throw error.syscall ? error : new Refusal(400, "the zip is cut short or damaged");
    });

  const entries: ZipEntry[] = [];
  for await (const entry of listEntries(zip, [])) entries.push(entry);
  if (totalSize(entries) > maxBytes) throw tooLarge("the unpacked session", maxBytes);
  if (totalSize(entries.filter(({ name }) => !MEDIA.test(name))) > maxTextBytes)
    throw tooLarge("the session's text", maxTextBytes);

  // Reading each entry to its end checks its stated size and its checksum.
  for (const entry of entries) await finished((await fileInZip(path, entry).open()).resume());
}

function totalSize(entries: ZipEntry[]): number {
  return entries.reduce((sum, { size, packedSize }) => sum + Math.max(size, packedSize), 0);
}
