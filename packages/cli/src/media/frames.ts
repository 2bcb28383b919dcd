import { createWriteStream } from "node:fs";
import { mkdir, mkdtemp, stat } from "node:fs/promises";
import { tmpdir } from "node:os";
import { basename, join, resolve } from "node:path";
import { pipeline } from "node:stream/promises";
import type { SavedSession } from "@showtell/library";
import { warn } from "../terminal/output";

/** A lasting path for each screenshot. Those of a zip are unpacked beside `out`, or else into a temporary folder. */
export async function framePaths(saved: SavedSession, out?: string): Promise<Map<string, string>> {
  const names = [...saved.files.keys()].filter((name) => name.startsWith("screenshots/"));
  const paths = new Map<string, string>();
  if (!names.length || (await stat(saved.path)).isDirectory()) {
    for (const name of names) paths.set(name, await saved.withFile(name, async (path) => resolve(path)));
    return paths;
  }
  const folder = out ? resolve(`${out}.frames`) : await mkdtemp(join(tmpdir(), "showtell-frames-"));
  await mkdir(folder, { recursive: true });
  for (const name of names) {
    const path = join(folder, basename(name));
    await pipeline(await saved.stream(name), createWriteStream(path));
    paths.set(name, path);
  }
  warn(`The frames are in ${folder}`);
  return paths;
}
