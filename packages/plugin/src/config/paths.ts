import { statSync } from "node:fs";
import { relative } from "node:path";

const NOT_WRITTEN = /(?:^|\/)(?:node_modules|\.yarn|\.next|\.nuxt|\.svelte-kit)\//;

export function projectPath(root: string, path: string): string {
  return relative(root, path).replaceAll("\\", "/");
}

/** Whether the app's authors wrote this file, as opposed to a package or a framework's generator. */
export function isAppFile(root: string, path: string): boolean {
  return !NOT_WRITTEN.test(projectPath(root, path)) && isFile(path);
}

/** A bundler's name for a virtual module may not even be a valid path. */
function isFile(path: string): boolean {
  try {
    return statSync(path).isFile();
  } catch {
    return false;
  }
}
