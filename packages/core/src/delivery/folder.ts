import type { Files, OnProgress } from "./files";

/** Writes the session into a folder of its own, and reads each size back. If that fails, none of it is left. */
export async function writeFolder(
  parent: FileSystemDirectoryHandle,
  name: string,
  files: Files,
  onProgress: OnProgress,
): Promise<void> {
  const folder = await parent.getDirectoryHandle(name, { create: true });
  // The report goes last, so whoever is watching for it finds the session whole.
  const entries = Object.entries(files).reverse();
  try {
    for (const [index, [path, content]] of entries.entries()) {
      await writeFile(folder, path, content);
      onProgress((index + 1) / entries.length);
    }
  } catch (error) {
    await parent.removeEntry(name, { recursive: true }).catch(() => {});
    throw error;
  }
}

async function writeFile(folder: FileSystemDirectoryHandle, path: string, content: Blob): Promise<void> {
  const [name, ...rest] = path.split("/") as [string, ...string[]];
  if (rest.length)
    return writeFile(await folder.getDirectoryHandle(name, { create: true }), rest.join("/"), content);
  const file = await folder.getFileHandle(name, { create: true });
  const writable = await file.createWritable();
  await writable.write(content);
  await writable.close();
  if ((await file.getFile()).size !== content.size) throw new Error(`${name} was not written whole`);
}
