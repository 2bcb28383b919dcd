import { cpSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { root, run } from "./run.js";

/** Packs `dist` as it is into `folder`, and returns the tarball's path. */
export function pack(folder) {
  const manifest = JSON.parse(readFileSync(join(root, "package.json"), "utf8"));
  // From a copy with no `prepare`, which npm runs even under `--ignore-scripts`, rebuilding `dist` while it is in use.
  delete manifest.scripts.prepare;
  const copy = mkdtempSync(join(tmpdir(), "showtell-pack-"));
  writeFileSync(join(copy, "package.json"), JSON.stringify(manifest, null, 2));
  for (const name of [...manifest.files, "README.md", "LICENSE"]) {
    cpSync(join(root, name), join(copy, name), { recursive: true });
  }
  run("npm", ["pack", copy, "--silent"], { cwd: folder, stdio: ["ignore", "ignore", "inherit"] });
  rmSync(copy, { recursive: true });
  return join(folder, `${manifest.name}-${manifest.version}.tgz`);
}
