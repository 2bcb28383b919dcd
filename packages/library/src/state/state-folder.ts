import { randomUUID } from "node:crypto";
import { existsSync, mkdirSync, readdirSync, readFileSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { homedir } from "node:os";
import { dirname, join } from "node:path";
import type * as z from "zod/mini";

/** A path in the user's own state folder, which lies outside every project. */
export function statePath(...parts: string[]): string {
  const { XDG_STATE_HOME, LOCALAPPDATA } = process.env;
  const systemDefault = (process.platform === "win32" && LOCALAPPDATA) || join(homedir(), ".local/state");
  return join(XDG_STATE_HOME || systemDefault, "showtell", ...parts);
}

export function filesIn(folder: string): string[] {
  return existsSync(folder) ? readdirSync(folder).map((name) => join(folder, name)) : [];
}

/** Writes a file atomically, and so that only its owner can ever read it. */
export function writePrivately(path: string, value: object): void {
  const draft = join(dirname(path), `.writing-${randomUUID()}`);
  mkdirSync(dirname(path), { recursive: true, mode: 0o700 });
  try {
    writeFileSync(draft, Buffer.isBuffer(value) ? value : JSON.stringify(value), { mode: 0o600, flag: "wx" });
    renameSync(draft, path);
  } finally {
    rmSync(draft, { force: true });
  }
}

/** Undefined for a missing or damaged file. It never throws, since a parser's message quotes the content. */
export function readChecked<Value>(path: string, schema: z.ZodMiniType<Value>): Value | undefined {
  try {
    return schema.parse(JSON.parse(readFileSync(path, "utf8")));
  } catch {
    return undefined;
  }
}
