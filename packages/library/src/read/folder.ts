import { constants } from "node:fs";
import { lstat, open, readdir, realpath } from "node:fs/promises";
import { join } from "node:path";
import { entryPath } from "@showtell/analysis/read/paths";
import { checkFileCount, type Container, type StoredFile } from "./container";

const MAX_DEPTH = 16;
const CHUNK_BYTES = 1024 ** 2;
const MAX_WRAPPERS = 4;

export async function openFolder(path: string): Promise<Container> {
  const container: Container = { files: new Map(), warnings: [] };
  let seen = 0;

  async function walk(folder: string, prefix: string, depth: number): Promise<void> {
    if (depth > MAX_DEPTH) throw new Error(`its folders are nested more than ${MAX_DEPTH} deep`);
    const entries = await readdir(folder, { withFileTypes: true });
    checkFileCount((seen += entries.length));
    for (const entry of entries) {
      const name = entryPath(prefix + entry.name);
      const inner = join(folder, entry.name);
      if (name === undefined) continue;
      if (entry.isDirectory()) await walk(inner, `${name}/`, depth + 1);
      else if (entry.isFile()) container.files.set(name, fileOnDisk(inner, (await lstat(inner)).size));
      else container.warnings.push(`${JSON.stringify(name)} is a link or a special file, and was left out.`);
    }
  }

  await walk(await unwrap(await realpath(path)), "", 0);
  return container;
}

/** Goes down through wrapping folders only, so that a path to the wrong place fails without a search of it. */
export async function unwrap(folder: string, depth = 0): Promise<string> {
  const entries = (await readdir(folder, { withFileTypes: true })).filter(
    ({ name }) => !/^\.|^__MACOSX$/.test(name),
  );
  if (entries.some(({ name }) => /(?:^|\\)(?:session|events)\.json$/.test(name))) return folder;
  const [only, ...others] = entries.filter((entry) => entry.isDirectory());
  if (others.length)
    throw new Error("it has no session.json; if it holds several sessions, name one of them");
  if (!only || depth === MAX_WRAPPERS) throw new Error("it has no session.json");
  return unwrap(join(folder, only.name), depth + 1);
}

/** `path` has no link in it. One that has been put there since is refused. */
export function fileOnDisk(path: string, size: number): StoredFile {
  async function checkedPath(): Promise<string> {
    if ((await realpath(path)) !== path) throw new Error(`${path} has been replaced by a link`);
    return path;
  }

  return {
    size,
    path: checkedPath,
    async open(range) {
      const file = await open(await checkedPath(), constants.O_RDONLY | constants.O_NOFOLLOW);
      return file.createReadStream({ ...range, highWaterMark: CHUNK_BYTES });
    },
  };
}
