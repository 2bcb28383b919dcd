// A database that a server has open is copied only by SQLite itself, whose locks keep both sides whole.
import { execFile } from "node:child_process";
import { closeSync, openSync, readSync } from "node:fs";
import { devNull } from "node:os";
import { promisify } from "node:util";

interface NodeSqlite {
  DatabaseSync: new (
    path: string,
    options: object,
  ) => { close(): void; prepare(sql: string): { all(): object[] } };
  backup(source: object, path: string, options: object): Promise<unknown>;
}

const HEADER = "SQLite format 3\0";
const BUSY_MS = 10_000;
/** Copying in steps would start over whenever the server writes. */
const ALL_PAGES = 2 ** 31 - 1;

/** Never call this in the server's process: closing a file there drops the locks that SQLite holds on it. */
export function isDatabase(path: string): boolean {
  const [file, start] = [openSync(path, "r"), Buffer.alloc(HEADER.length)];
  readSync(file, start);
  closeSync(file);
  return String(start) === HEADER;
}

/** Replaces the content of one database with another's, in a single transaction. */
export async function copyDatabase(from: string, to: string): Promise<void> {
  const sqlite = builtIn();
  if (!sqlite) return void (await runCommand(to, `.restore ${JSON.stringify(from)}`));
  const source = new sqlite.DatabaseSync(from, { timeout: BUSY_MS });
  await sqlite.backup(source, to, { rate: ALL_PAGES }).finally(() => source.close());
}

export async function query(path: string, sql: string): Promise<object[]> {
  const sqlite = builtIn();
  if (!sqlite) return JSON.parse((await runCommand(path, ".mode json", sql)) || "[]");
  const database = new sqlite.DatabaseSync(path, { timeout: BUSY_MS });
  try {
    return database.prepare(sql).all();
  } finally {
    database.close();
  }
}

function builtIn(): NodeSqlite | undefined {
  const sqlite = process.getBuiltinModule("node:sqlite") as Partial<NodeSqlite> | undefined;
  return sqlite?.backup && (sqlite as NodeSqlite);
}

async function runCommand(path: string, ...commands: string[]): Promise<string> {
  const args = ["-init", devNull, "-bail", path, `.timeout ${BUSY_MS}`, ...commands];
  try {
    return (await promisify(execFile)("sqlite3", args, { maxBuffer: 2e8 })).stdout;
  } catch (cause) {
    const { code, stderr } = cause as { code?: string; stderr?: string };
    throw new Error(
      code === "ENOENT"
        ? "copying a SQLite database needs Node 22.16 or later, or the sqlite3 command"
        : `sqlite3 failed on ${path}: ${stderr?.trim()}`,
      { cause },
    );
  }
}
