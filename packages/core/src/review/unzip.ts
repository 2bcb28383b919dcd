import { entryPath, findRoot } from "@showtell/analysis";
import { unzipSync } from "fflate";
import type { Files } from "../delivery/files";

/** The whole zip is opened in memory. */
const MAX_BYTES = 1024 ** 3;
const TYPES = new Map([
  ["jpg", "image/jpeg"],
  ["webm", "video/webm"],
  ["mp4", "video/mp4"],
]);

/** The files beside `session.json`, which a person who zipped the folder again will have moved down a level. */
export async function unzipSession(zip: Blob): Promise<Files> {
  const entries = Object.entries(await unzip(zip)).flatMap(([name, bytes]) => {
    const path = entryPath(name);
    return path === undefined ? [] : { path, bytes };
  });
  const root = findRoot(entries.map(({ path }) => path));
  if (root === undefined) throw new Error("it has no session.json");

  const files = entries.flatMap(({ path, bytes }) => {
    if (!path.startsWith(root)) return [];
    const name = path.slice(root.length);
    const type = TYPES.get(name.split(".").pop()!)?.replace(
      "video",
      name.startsWith("voice") ? "audio" : "video",
    );
    return [[name, new Blob([bytes as BlobPart], { type })] as const];
  });
  return Object.fromEntries(files);
}

async function unzip(zip: Blob): Promise<Record<string, Uint8Array>> {
  let size = 0;
  try {
    function fits({ originalSize }: { originalSize: number }): boolean {
      size += originalSize;
      return size <= MAX_BYTES;
    }
    const files =
      zip.size <= MAX_BYTES && unzipSync(new Uint8Array(await zip.arrayBuffer()), { filter: fits });
    if (files && size <= MAX_BYTES) return files;
  } catch (cause) {
    throw new Error("it is not a zip, or is damaged", { cause });
  }
  throw new Error("it is larger than 1 GB");
}
