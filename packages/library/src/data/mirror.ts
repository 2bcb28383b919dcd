import { createHash } from "node:crypto";
import { createReadStream, existsSync, lstatSync, readdirSync, type Stats } from "node:fs";
import { copyFile, mkdir, open, readlink, rm, rmdir, symlink, utimes } from "node:fs/promises";
import { basename, dirname, join } from "node:path";
import { pipeline } from "node:stream/promises";
import { copyDatabase, isDatabase } from "./sqlite";

/** SQLite's own files beside a database. */
const SIDECAR = /-(?:wal|shm|journal)$/;
/** The marks of PostgreSQL, MySQL, MongoDB, LevelDB and LMDB, whose files break if they are replaced while in use. */
const OTHER_ENGINE = /^(?:PG_VERSION|ibdata1|WiredTiger|MANIFEST-\d+|lock\.mdb)$/;

const statsOf = (path: string): Stats | undefined => lstatSync(path, { throwIfNoEntry: false });
const holdsDatabase = (path: string): boolean => Boolean(statsOf(path)?.isFile()) && isDatabase(path);
const namesIn = (path: string): string[] => (statsOf(path)?.isDirectory() ? readdirSync(path) : []);

/**
 * Makes `to` hold what `from` holds, be that a file, a folder or nothing. What is equal already is not touched. Resolves
 * to whether it wrote over a plain file, which a server may hold in its memory too.
 */
export async function mirror(from: string, to: string): Promise<boolean> {
  const [source, target] = [statsOf(from), statsOf(to)];
  const isSameKind =
    (source?.isFile() && target?.isFile()) || (source?.isDirectory() && target?.isDirectory());
  if (!isSameKind) await remove(to);
  if (!source) return false;
  await mkdir(dirname(to), { recursive: true });
  if (source.isSymbolicLink()) await symlink(await readlink(from), to);
  if (source.isFile()) return mirrorFile(from, to, source);
  if (!source.isDirectory()) return false;
  await mkdir(to, { recursive: true, mode: source.mode | 0o700 });
  let hasOverwritten = false;
  for (const name of new Set([...namesIn(from), ...namesIn(to)]))
    if (!isSidecar(join(from, name)) && !isSidecar(join(to, name)))
      hasOverwritten = (await mirror(join(from, name), join(to, name))) || hasOverwritten;
  return hasOverwritten;
}

async function mirrorFile(from: string, to: string, { atime, mtime }: Stats): Promise<boolean> {
  if (isDatabase(from) || holdsDatabase(to)) return copyDatabase(from, to).then(() => false);
  if (OTHER_ENGINE.test(basename(from)) || existsSync(`${from}-wal`))
    throw new Error(
      `${from} belongs to a database that only its own tools can copy. Give commands in \`data\``,
    );
  const existed = existsSync(to);
  if (existed && (await digestOf(from)) === (await digestOf(to))) return false;
  // In place, since the server may have the file open.
  await copyFile(from, to);
  await utimes(to, atime, mtime);
  await flush(to);
  return existed;
}

/** A database is never removed: a server that has it open would go on writing to a file that is gone. */
async function remove(path: string): Promise<void> {
  const stats = statsOf(path);
  if (!stats || holdsDatabase(path) || isSidecar(path)) return;
  if (!stats.isDirectory()) return stats.isFile() || stats.isSymbolicLink() ? rm(path) : undefined;
  for (const name of namesIn(path)) await remove(join(path, name));
  if (!namesIn(path).length) await rmdir(path);
}

function isSidecar(path: string): boolean {
  return SIDECAR.test(path) && holdsDatabase(path.replace(SIDECAR, ""));
}

async function digestOf(path: string): Promise<string> {
  const hash = createHash("sha256");
  await pipeline(createReadStream(path), hash);
  return hash.digest("hex");
}

/** Has the file written to the disk, so that it outlasts a power cut. */
export async function flush(path: string): Promise<void> {
  // Windows flushes only a file that is open for writing, and a read-only one cannot be.
  const file = await open(path, "r+").catch(() => undefined);
  await file?.sync().finally(() => file.close());
}

export function sizeOf(path: string): number {
  return namesIn(path).reduce((sum, name) => sum + sizeOf(join(path, name)), statsOf(path)?.size ?? 0);
}
