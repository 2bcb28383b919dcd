import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, mkdirSync, realpathSync, renameSync, rmSync, statSync } from "node:fs";
import { basename, dirname, join, relative, resolve } from "node:path";
import type { Tables } from "@showtell/analysis";
import { withoutServerSecrets } from "../disk/server-secrets";
import { filesIn } from "../state/state-folder";
import type { Lock } from "./lock";
import { flush, mirror, sizeOf } from "./mirror";
import { copiesFolder, type ProjectData } from "./project-data";
import { readTables } from "./tables";

const MAX_COPY_BYTES = 1e9;
const MAX_FOLDER_BYTES = 2e9;
const MAX_COPIES = 10;
const LIFETIME_MS = 30 * 24 * 60 * 60 * 1000;
const DRAFT = ".saving";

/** Saves the data into a new folder, which exists only once the copy is whole. */
export async function saveCopy(project: ProjectData, folder: string, lock: Lock): Promise<void> {
  const { root, data } = project;
  const draft = join(dirname(folder), DRAFT);
  const removeDraft = (): void => rmSync(draft, { recursive: true, force: true });
  removeDraft();
  mkdirSync(draft, { recursive: true, mode: 0o700 });
  try {
    if (Array.isArray(data)) {
      const places = placesOf(root, data, draft);
      checkSize(places.reduce((sum, { live }) => sum + sizeOf(live), 0));
      if (!places.some(({ live }) => existsSync(live))) throw new Error(`there is no ${places[0]!.live}`);
      for (const { live, copy } of places) await mirror(live, copy);
    } else {
      await run("save", data.save, root, dumpIn(draft), lock);
      if (!sizeOf(dumpIn(draft))) throw new Error("the `save` command wrote nothing to $SHOWTELL_FILE");
      checkSize(sizeOf(dumpIn(draft)));
      await flush(dumpIn(draft));
    }
    renameSync(draft, folder);
  } finally {
    removeDraft();
  }
}

/** Resolves to whether it wrote over a plain file. */
export async function restoreCopy({ root, data }: ProjectData, folder: string, lock: Lock): Promise<boolean> {
  // A missing copy would look like one of no files at all.
  if (!existsSync(folder)) throw new Error(`the copy in ${folder} is gone`);
  if (!Array.isArray(data)) return run("restore", data.restore, root, dumpIn(folder), lock).then(() => false);
  const overwrites: boolean[] = [];
  for (const { live, copy } of placesOf(root, data, folder)) overwrites.push(await mirror(copy, live));
  return overwrites.includes(true);
}

/** The rows in a copy, or with no folder in the data itself. There are none for data that commands save. */
export async function tablesOf({ root, data }: ProjectData, folder?: string): Promise<Tables> {
  const tables: Tables = new Map();
  for (const { live, copy } of Array.isArray(data)
    ? placesOf(root, data, folder ?? copiesFolder({ root, data }))
    : [])
    await readTables(folder ? copy : live, basename(live), tables);
  return tables;
}

/** What a person would do in place of `restoreCopy`. */
export function howToRestore({ root, data }: ProjectData, folder: string): string {
  if (!Array.isArray(data))
    return `run the \`restore\` command of the plugin's \`data\` option in ${root}, with SHOWTELL_FILE=${dumpIn(folder)}`;
  const moves = placesOf(root, data, folder).map(({ live, copy }) => `${copy} over ${live}`);
  return `stop the server, copy ${moves.join(" and ")}, and delete the -wal and -shm files of any SQLite database`;
}

/** Removes the oldest copies in a folder, but never the newest. */
export function pruneCopies(folder: string): void {
  const ageOf = (path: string): number => Date.now() - statSync(path).mtimeMs;
  const newestFirst = filesIn(folder).sort((a, b) => ageOf(a) - ageOf(b));
  let total = 0;
  for (const [index, path] of newestFirst.entries()) {
    total += sizeOf(path);
    if (index && (index >= MAX_COPIES || total > MAX_FOLDER_BYTES || ageOf(path) > LIFETIME_MS))
      rmSync(path, { recursive: true, force: true });
  }
}

const dumpIn = (folder: string): string => join(folder, "dump");

function placesOf(root: string, paths: string[], folder: string): { live: string; copy: string }[] {
  return paths.map((path, index) => {
    const live = existsSync(resolve(root, path)) ? realpathSync(resolve(root, path)) : resolve(root, path);
    const holds = (other: string): boolean => !relative(live, other).startsWith("..");
    if (holds(realpathSync(root)) || holds(folder))
      throw new Error(
        `\`data\` names ${path}, which holds more than data. Name only the files and folders of data`,
      );
    return { live, copy: join(folder, `${index + 1}-${basename(path)}`) };
  });
}

function checkSize(bytes: number): void {
  if (bytes > MAX_COPY_BYTES)
    throw new Error(`it is ${Math.round(bytes / 1e6)} MB, over the limit of ${MAX_COPY_BYTES / 1e6} MB`);
}

async function run(name: string, command: string, cwd: string, file: string, lock: Lock): Promise<void> {
  const env = { ...process.env, SHOWTELL_FILE: file };
  const child = spawn(command, {
    shell: true,
    cwd,
    env,
    stdio: ["ignore", "ignore", "pipe"],
    windowsHide: true,
  });
  lock.shareWith(child.pid);
  let said = "";
  child.stderr.on("data", (text) => (said += said.length < 10_000 ? text : ""));
  const [code, signal] = await once(child, "close");
  lock.shareWith();
  if (code !== 0)
    throw new Error(
      `the \`${name}\` command ended with ${code ?? signal}: ${withoutServerSecrets(said.trim(), env)}`,
    );
}
