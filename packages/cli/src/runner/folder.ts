import { mkdtemp, readdir, rm } from "node:fs/promises";
import { join, relative } from "node:path";
import { makeIgnoredFolder, type Library } from "@showtell/library";

const KEPT_RUNS = 30;

/** A new folder for one run's files, as a path from the working directory. The oldest runs are removed. */
export function newRunFolder({ dir }: Library): Promise<string> {
  return makeRunFolder(dir).catch((error: NodeJS.ErrnoException) => {
    throw new Error(
      `A replay needs to write in ${dir}, and cannot (${error.code}). Name another folder with --dir.`,
      {
        cause: error,
      },
    );
  });
}

async function makeRunFolder(dir: string): Promise<string> {
  const runs = join(dir, ".runs");
  await makeIgnoredFolder(dir);
  await makeIgnoredFolder(runs);
  const old = (await readdir(runs))
    .filter((name) => /^\d{14}-/.test(name))
    .sort()
    .slice(0, -KEPT_RUNS);
  await Promise.all(old.map((name) => rm(join(runs, name), { recursive: true, force: true })));
  return relative(
    ".",
    await mkdtemp(join(runs, `${new Date().toISOString().replace(/\D/g, "").slice(0, 14)}-`)),
  );
}
