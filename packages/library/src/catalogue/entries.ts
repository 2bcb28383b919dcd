import { existsSync, lstatSync, readdirSync } from "node:fs";
import { join } from "node:path";

/** Something in the directory that looks like a session. */
export interface Entry {
  name: string;
  path: string;
  kind: "folder" | "file" | "link";
  /** Changes when its content does. */
  version: string;
}

const SESSION_FILE = /\.(?:zip|tape(?: ?\(\d+\))?\.json)$/i;
const SESSION_NAME = /^(?:showtell|riffrec)-\d/;
const CLUTTER = /^(?:\.DS_Store|\._.*|__MACOSX|Thumbs\.db|desktop\.ini)$/;
const JSON_FILES = ["session.json", "events.json", "remarks.json"];
const MAX_WRAPPINGS = 3;

/** Synchronous, since thousands of small calls take a fraction of the time that way. */
export function findEntries(dir: string): Entry[] {
  if (!existsSync(dir)) return [];
  return readdirSync(dir, { withFileTypes: true }).flatMap((item): Entry[] => {
    const { name } = item;
    const path = join(dir, name);
    if (name.startsWith(".") || name === "sources") return [];
    if (item.isSymbolicLink()) return [{ name, path, kind: "link", version: "" }];
    if (item.isFile())
      return SESSION_FILE.test(name) ? [{ name, path, kind: "file", version: versionOf([path]) }] : [];
    const root = item.isDirectory() && (sessionRoot(path) ?? (SESSION_NAME.test(name) && path));
    if (!root) return [];
    return [
      {
        name,
        path,
        kind: "folder",
        version: versionOf([root, ...[...JSON_FILES, "screenshots"].map((part) => join(root, part))]),
      },
    ];
  });
}

/** Where a folder's session is, if the folder wraps nothing else. */
export function sessionRoot(folder: string, depth = 0): string | undefined {
  if (JSON_FILES.some((file) => existsSync(join(folder, file)))) return folder;
  try {
    const [only, other] = readdirSync(folder, { withFileTypes: true }).filter(
      ({ name }) => !CLUTTER.test(name),
    );
    if (!only?.isDirectory() || other || depth === MAX_WRAPPINGS) return undefined;
    return sessionRoot(join(folder, only.name), depth + 1);
  } catch {
    return undefined;
  }
}

export function versionOf(paths: string[]): string {
  return paths
    .map((path) => {
      try {
        const stats = lstatSync(path, { throwIfNoEntry: false });
        // A copy can preserve a file's mtime, so its ctime counts too.
        return stats ? `${stats.size}@${stats.mtimeMs}@${stats.ctimeMs}` : "";
      } catch {
        return "";
      }
    })
    .join();
}
