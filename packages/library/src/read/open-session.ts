import { createWriteStream } from "node:fs";
import { mkdtemp, rm, stat } from "node:fs/promises";
import { tmpdir } from "node:os";
import { basename, join, resolve } from "node:path";
import { pipeline } from "node:stream/promises";
import { readSession } from "@showtell/analysis";
import type { SavedSession } from "../saved-session";
import type { StoredFile } from "./container";
import { openFolder } from "./folder";
import { openZip } from "./zip";

/** Opens a session's folder or zip. Rejects, with the reason, if it is not one. */
export async function openSession(given: string): Promise<SavedSession> {
  const path = resolve(given);
  const container = await ((await stat(path)).isDirectory() ? openFolder(path) : openZip(path));
  const { session, warnings, root } = await readSession({
    names: [...container.files.keys()],
    bytes: async (name) => Buffer.concat(await (await container.files.get(name)!.open()).toArray()),
  });
  const files = new Map<string, StoredFile>();
  for (const [name, file] of container.files)
    if (name.startsWith(root)) files.set(name.slice(root.length), file);

  function find(name: string): StoredFile {
    const file = files.get(name);
    if (!file) throw new Error(`The session has no file ${JSON.stringify(name)}.`);
    return file;
  }

  return {
    path,
    session,
    warnings: [...container.warnings, ...warnings],
    files: new Map([...files].map(([name, { size }]) => [name, { size }])),
    stream: async (name, range) => find(name).open(range),
    withFile: async (name, use) => lend(find(name), basename(name), use),
  };
}

async function lend<Result>(
  file: StoredFile,
  name: string,
  use: (path: string) => Promise<Result>,
): Promise<Result> {
  if (file.path) return use(file.path);
  const folder = await mkdtemp(join(tmpdir(), "showtell-"));
  try {
    await pipeline(await file.open(), createWriteStream(join(folder, name)));
    return await use(join(folder, name));
  } finally {
    await rm(folder, { recursive: true, force: true });
  }
}
