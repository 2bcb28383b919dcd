import { createWriteStream, realpathSync, statSync } from "node:fs";
import { mkdtemp, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import { basename, join } from "node:path";
import { pipeline } from "node:stream/promises";
import { checkTextSize, describeUnknownTypes, findRoot, readSession } from "@showtell/analysis";
import { describeNonSession, kindOfFile, SCHEMA_VERSION, SNIFFED_BYTES } from "@showtell/format";
import type { SavedSession } from "../saved/saved-session";
import {
  fileInMemory,
  readAt,
  readBytes,
  withDescriptor,
  type Container,
  type StoredFile,
} from "./container";
import { fileOnDisk, openFolder } from "./folder";
import { locateSession } from "./locate";
import { markAsWritten } from "./write-session";
import { openZip } from "./zip";

interface OpenOptions {
  /** Where WSL mounts `C:` and the other drives. Default `/mnt`. */
  windowsDrives?: string;
}

/** Uploads are opened here too, so no archive is unpacked into memory. */
const UNPACK_IT = "unpack it first, or drop it on the viewer";

/** Opens a session's folder or zip, a file in that folder, or a tape. Rejects, with the reason, if it cannot. */
export async function openSession(given: string, options: OpenOptions = {}): Promise<SavedSession> {
  try {
    const path = locateSession(given, options.windowsDrives);
    if (path === undefined) throw new Error("there is no such file or folder");
    return await read(path, await openContainer(path));
  } catch (cause) {
    throw new Error(`${given} cannot be opened: ${(cause as Error).message}.`, { cause });
  }
}

/** Tells a zip from a tape by content, since files get renamed. */
async function openContainer(path: string): Promise<Container> {
  const stats = statSync(path);
  if (stats.isDirectory()) return openFolder(path);
  if (!stats.isFile()) throw new Error("it is not a file or a folder");
  const kind = kindOfFile(withDescriptor(path, (file) => readAt(file, 0, SNIFFED_BYTES)));
  if (kind === "zip") return refuseNested(await openZip(path, stats.size));
  if (kind === "gzip" || kind === "tar") throw new Error(`it is a ${kind} file; ${UNPACK_IT}`);
  if (kind !== "json") throw new Error(describeNonSession(kind));
  return { files: new Map([["the file", fileOnDisk(realpathSync.native(path), stats.size)]]), warnings: [] };
}

function refuseNested(zip: Container): Container {
  const names = [...zip.files.keys()];
  const isNested = findRoot(names) === undefined && names.some((name) => /\.(?:zip|tar|t?gz)$/i.test(name));
  if (isNested) throw new Error(`it holds another archive; ${UNPACK_IT}`);
  return zip;
}

async function read(path: string, container: Container): Promise<SavedSession> {
  const {
    session,
    warnings,
    root,
    extra = {},
    replaced = [],
  } = await readSession({
    names: [...container.files.keys()],
    bytes(name) {
      const file = container.files.get(name)!;
      checkTextSize(name, file.size);
      return readBytes(file);
    },
    tail(name, length) {
      const file = container.files.get(name)!;
      return readBytes(file, { start: Math.max(file.size - length, 0), end: file.size });
    },
  });
  const files = new Map<string, StoredFile>();
  for (const [name, file] of container.files)
    if (name.startsWith(root)) files.set(name.slice(root.length), file);
  for (const name of replaced) files.delete(name);
  for (const [name, bytes] of Object.entries(extra)) files.set(name, fileInMemory(bytes));
  // A later version's report covers event types that this version does not know, so that report is kept.
  const isLater = session.info.schema_version.localeCompare(SCHEMA_VERSION, "en", { numeric: true }) > 0;
  const harmless = warnings.length && isLater ? describeUnknownTypes(session.events) : undefined;
  if (warnings.every((warning) => warning === harmless) && !replaced.length) markAsWritten(session);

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
  if (file.path) return use(await file.path());
  const folder = await mkdtemp(join(tmpdir(), "showtell-"));
  try {
    await pipeline(await file.open(), createWriteStream(join(folder, name)));
    return await use(join(folder, name));
  } finally {
    await rm(folder, { recursive: true, force: true });
  }
}
