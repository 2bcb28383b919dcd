import { entryPath } from "@showtell/analysis/read/paths";
import yauzl from "yauzl";
import { checkFileCount, type Container } from "./container";
import { fileInZip } from "./zip-entry";

export async function openZip(path: string): Promise<Container> {
  const container: Container = { files: new Map(), warnings: [] };
  const zip = await yauzl.openPromise(path);
  checkFileCount(zip.entryCount);
  for await (const entry of zip.eachEntry()) {
    const name = entryPath(entry.fileName);
    if (name === undefined) continue;
    container.files.set(
      name,
      fileInZip(path, {
        name,
        offset: entry.relativeOffsetOfLocalHeader,
        deflated: entry.compressionMethod === 8,
        packedSize: entry.compressedSize,
        size: entry.uncompressedSize,
        crc: entry.crc32,
      }),
    );
  }
  return container;
}
