import { basename, dirname, extname, relative } from "node:path";

export function projectPath(root: string, path: string): string {
  return relative(root, path).replaceAll("\\", "/");
}

export function isDependency(path: string): boolean {
  return /(?:^|[\\/])node_modules[\\/]/.test(path);
}

/** The name of a component that has none but its file's. */
export function nameAfterFile(path: string): string {
  const name = basename(path, extname(path));
  return name === "index" ? basename(dirname(path)) : name;
}
