import { constants, lstatSync, readdirSync, realpathSync } from "node:fs";
import { open } from "node:fs/promises";
import { join } from "node:path";
import { entryPath } from "@showtell/analysis";
import { checkFileCount, readAt, withDescriptor, type Container, type StoredFile } from "./container";

const MAX_DEPTH = 16;
const CHUNK_BYTES = 1024 ** 2;
const MAX_WRAPPERS = 4;
const NO_LINK = constants.O_RDONLY | constants.O_NOFOLLOW;

export function openFolder(path: string): Container {
  const container: Container = { files: new Map(), warnings: [] };
  let seen = 0;

  function walk(folder: string, prefix: string, depth: number): void {
    if (depth > MAX_DEPTH) throw new Error(`its folders are nested more than ${MAX_DEPTH} deep`);
    const entries = readdirSync(folder, { withFileTypes: true });
    checkFileCount((seen += entries.length));
    for (const entry of entries) {
      const name = entryPath(prefix + entry.name);
      const inner = join(folder, entry.name);
      if (name === undefined) continue;
      if (entry.isDirectory()) walk(inner, `${name}/`, depth + 1);
      else if (entry.isFile()) container.files.set(name, fileOnDisk(inner, lstatSync(inner).size));
      else container.warnings.push(`${JSON.stringify(name)} is a link or a special file, and was left out.`);
    }
  }

  walk(unwrap(realpathSync.native(path)), "", 0);
  return container;
}

/** Goes down through wrapping folders only, so that a path to the wrong place fails without a search of it. */
export function unwrap(folder: string, depth = 0): string {
  const entries = readdirSync(folder, { withFileTypes: true }).filter(
    ({ name }) => !/^\.|^__MACOSX$/.test(name),
  );
  if (entries.some(({ name }) => /(?:^|\\)(?:session|events)\.json$/.test(name))) return folder;
  const [only, ...others] = entries.filter((entry) => entry.isDirectory());
  if (others.length)
    throw new Error("it has no session.json; if it holds several sessions, name one of them");
  if (!only || depth === MAX_WRAPPERS) throw new Error("it has no session.json");
  return unwrap(join(folder, only.name), depth + 1);
}

/** `path` must have no symbolic link in it. A link that is put there later is refused when the file is read. */
export function fileOnDisk(path: string, size: number): StoredFile {
  function checkedPath(): string {
    if (realpathSync.native(path) !== path) throw new Error(`${path} has been replaced by a link`);
    return path;
  }

  return {
    size,
    path: async () => checkedPath(),
    readAtOnce() {
      const bytes = withDescriptor(checkedPath(), (file) => readAt(file, 0, size + 1), NO_LINK);
      return bytes.length === size ? bytes : undefined;
    },
    async open(range) {
      const file = await open(checkedPath(), NO_LINK);
      return file.createReadStream({ ...range, highWaterMark: CHUNK_BYTES });
    },
  };
}
