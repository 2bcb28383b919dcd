import { cpSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { ROOT, scratchFolder } from "./saved";

/** A scratch project made of these files. */
export function project(files) {
  const root = scratchFolder("project");
  const read = (name) => readFileSync(join(root, name), "utf8");
  function write(name, text) {
    mkdirSync(dirname(join(root, name)), { recursive: true });
    writeFileSync(join(root, name), text);
  }
  for (const [name, text] of Object.entries(files)) write(name, text);
  return {
    root,
    read,
    write,
    /** The `source` of the place where this text begins. */
    at(file, text, confidence = "exact") {
      const offset = files[file].indexOf(text);
      if (offset < 0) throw new Error(`${file} has no ${text}`);
      const lines = files[file].slice(0, offset).split("\n");
      return { file, line: lines.length, column: lines.at(-1).length + 1, confidence };
    },
  };
}

/** The text of every file under a folder, by its path there. */
export function filesIn(folder) {
  const paths = readdirSync(folder, { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile())
    .map((entry) => join(entry.parentPath, entry.name));
  return Object.fromEntries(paths.map((path) => [path.slice(folder.length + 1), readFileSync(path, "utf8")]));
}

/** Puts showtell into a project's node_modules, as an install would leave it. */
export function installShowtell(root) {
  for (const part of ["dist", "package.json"])
    cpSync(join(ROOT, part), join(root, "node_modules/showtell", part), { recursive: true });
}
