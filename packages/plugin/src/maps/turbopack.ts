import { existsSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import type { Build } from "../config/options";
import { projectPath } from "../config/paths";
import { keepSourceMap, SCRIPT } from "./keep";

const MAP_COMMENT = /\n*(?:\/\/# sourceMappingURL=(\S+)|\/\*# sourceMappingURL=\S+?\s*\*\/)\s*$/;
const IN_PROJECT = /^turbopack:\/\/\/\[project\]\//;

/** Keeps the maps that Turbopack has written beside the browser's scripts. */
export function keepTurbopackMaps(distDir: string, build: Build): void {
  for (const script of publicFiles(distDir).filter((path) => SCRIPT.test(path))) {
    const name = MAP_COMMENT.exec(readFileSync(script, "utf8"))?.[1];
    const map = name && join(dirname(script), decodeURIComponent(name));
    if (!map || !existsSync(map)) continue;
    keepSourceMap(build, projectPath(distDir, script), readFileSync(map, "utf8"), (source) =>
      pathOf(source, build.root),
    );
  }
}

/** Takes the maps, and the comments that point to them, out of the public build. */
export function removeTurbopackMaps(distDir: string, mayEdit: boolean): void {
  for (const path of publicFiles(distDir)) {
    if (/\.(?:js|css)\.map$/.test(path)) rmSync(path);
    else if (mayEdit && /\.(?:js|css)$/.test(path)) {
      writeFileSync(path, readFileSync(path, "utf8").replace(MAP_COMMENT, ""));
    }
  }
}

function publicFiles(distDir: string): string[] {
  const folder = join(distDir, "static");
  if (!existsSync(folder)) return [];
  return readdirSync(folder, { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile())
    .map((entry) => join(entry.parentPath, entry.name));
}

/** Turbopack's `[project]` is the workspace, which is the app's folder or one above it. */
function pathOf(source: string, root: string): string {
  if (source.startsWith("file:")) return fileURLToPath(source);
  const name = decodeURI(source);
  if (!IN_PROJECT.test(name)) return name.replace(/^turbopack:\/+/, "");
  const path = name.replace(IN_PROJECT, "");
  for (let folder = root; folder !== dirname(folder); folder = dirname(folder)) {
    if (existsSync(resolve(folder, path))) return resolve(folder, path);
  }
  return path;
}
