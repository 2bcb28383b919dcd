import { entryPath, readSession } from "@showtell/analysis";
import { messageOf } from "../parts/dom";
import type { Opened } from "../parts/screen";
import { isZip, zipEntries, type Entries } from "./zip";

const MAX_FILES = 100_000;
const MAX_JSON_MEGABYTES = 256;

/** What a person dropped or chose, by path. */
export type Picked = [path: string, file: File][];

export function chosenFiles(files: FileList): Picked {
  return [...files].map((file) => [file.webkitRelativePath || file.name, file]);
}

/** Must be called during the drop, after which its items are gone. */
export async function droppedFiles({ items, files }: DataTransfer): Promise<Picked> {
  const entries = [...items].flatMap((item) => item.webkitGetAsEntry() ?? []);
  if (!entries.some((entry) => entry.isDirectory)) return chosenFiles(files);
  const picked: Picked = [];
  // The list grows as folders are read.
  for (const entry of entries) {
    if (entries.length > MAX_FILES) throw new Error("That folder holds too many files to be a session.");
    if (entry.isDirectory) entries.push(...(await childrenOf(entry as FileSystemDirectoryEntry)));
    else picked.push([entry.fullPath.slice(1), await fileOf(entry as FileSystemFileEntry)]);
  }
  return picked;
}

function fileOf(entry: FileSystemFileEntry): Promise<File> {
  return new Promise((resolve, reject) => entry.file(resolve, reject));
}

async function childrenOf(folder: FileSystemDirectoryEntry): Promise<FileSystemEntry[]> {
  const reader = folder.createReader();
  const children: FileSystemEntry[] = [];
  for (;;) {
    const batch = await new Promise<FileSystemEntry[]>((resolve, reject) =>
      reader.readEntries(resolve, () =>
        reject(new Error("This browser cannot read a dropped folder here. Choose it instead.")),
      ),
    );
    if (!batch.length) return children;
    children.push(...batch);
  }
}

export async function openFiles(picked: Picked): Promise<Opened> {
  const [path = "The folder", file] = picked[0] ?? [];
  try {
    if (file && picked.length === 1 && (await isZip(file))) return await openEntries(await zipEntries(file));
    return await openEntries(new Map(picked.map(([name, blob]) => [name, entryOf(blob)])));
  } catch (cause) {
    throw new Error(`${path.split("/")[0]}: ${messageOf(cause)}`, { cause });
  }
}

function entryOf(blob: Blob): { size: number; blob(): Promise<Blob> } {
  return { size: blob.size, blob: async () => blob };
}

async function openEntries(entries: Entries): Promise<Opened> {
  const { session, warnings, root, extra } = await readSession({
    names: [...entries.keys()],
    async bytes(name) {
      const { size, blob } = entries.get(name)!;
      if (size > MAX_JSON_MEGABYTES * 2 ** 20) throw new Error(`${name} is over ${MAX_JSON_MEGABYTES} MB`);
      return new Uint8Array(await (await blob()).arrayBuffer());
    },
  });
  const files: Entries = new Map();
  for (const [name, entry] of entries) {
    const path = entryPath(name);
    if (path?.startsWith(root)) files.set(path.slice(root.length), entry);
  }
  for (const [name, bytes] of Object.entries(extra ?? {}))
    files.set(name, entryOf(new Blob([bytes.slice()])));

  const urls = new Map<string, Promise<string>>();
  async function toUrl(name: string): Promise<string> {
    const blob = await files.get(name)!.blob();
    // Browsers tell kinds of picture apart by content. None of these types can run, even in a tab of its own.
    const container = /\.(webm|mp4)$/.exec(name)?.[1];
    return URL.createObjectURL(blob.slice(0, blob.size, container ? `video/${container}` : "image/jpeg"));
  }
  return {
    session,
    warnings,
    files: new Set(files.keys()),
    urlOf(name) {
      if (!urls.has(name)) urls.set(name, toUrl(name));
      return urls.get(name)!;
    },
    close: () => urls.forEach((url) => url.then(URL.revokeObjectURL, () => {})),
  };
}
