import { spawnSync } from "node:child_process";
import { existsSync } from "node:fs";
import { homedir } from "node:os";
import { dirname, join, relative, resolve, sep } from "node:path";
import { readText } from "./project";

/** Where the app lies in the folder that an agent is started in. Both paths are empty if they are the same. */
export interface Repository {
  /** From the app to the root, such as `../..`. */
  root: string;
  /** From the root to the app, such as `apps/web`. */
  app: string;
}

export function findRepository(): Repository {
  const here = resolve();
  const root = gitRoot(here) ?? nearest(here, isWorkspace) ?? here;
  const between = (from: string, to: string): string => relative(from, to).replaceAll(sep, "/");
  return { root: between(here, root), app: between(root, here) };
}

/** A folder that git ignores is no part of the repository around it, and so is a root itself. */
function gitRoot(here: string): string | undefined {
  const root = nearest(here, (folder) => existsSync(join(folder, ".git")));
  return root && spawnSync("git", ["check-ignore", "--quiet", here]).status === 0 ? here : root;
}

function isWorkspace(folder: string): boolean {
  return (
    existsSync(join(folder, "pnpm-workspace.yaml")) ||
    /"workspaces"\s*:/.test(readText(join(folder, "package.json")) ?? "")
  );
}

/** Never the home folder, where an agent's config is that of all projects. */
function nearest(folder: string, isRoot: (folder: string) => boolean): string | undefined {
  if (folder === homedir() || folder === dirname(folder)) return undefined;
  return isRoot(folder) ? folder : nearest(dirname(folder), isRoot);
}
