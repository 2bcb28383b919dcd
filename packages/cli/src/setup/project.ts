import { existsSync, readdirSync, readFileSync } from "node:fs";
import { dirname, join, resolve } from "node:path";

// Paths here are relative to the working directory, which is the project.

export type Framework = "Next" | "Nuxt" | "SvelteKit" | "React" | "Vue" | "Svelte" | "plain";

export interface Project {
  framework: Framework;
  /** Each dependency's version range. */
  dependencies: Record<string, string>;
}

/** A framework comes before the one that it is built on. */
const PACKAGES: [string, Framework][] = [
  ["next", "Next"],
  ["nuxt", "Nuxt"],
  ["@sveltejs/kit", "SvelteKit"],
  ["react", "React"],
  ["vue", "Vue"],
  ["svelte", "Svelte"],
];
export const NOT_SOURCE = /^(?:\..*|node_modules|dist|build|out|coverage|vendor)$/;
const SOURCE_FILE = /\.(?:[cm]?[jt]sx?|vue|svelte|astro|html)$/;
const MAX_DEPTH = 6;

export function detectProject(): Project {
  if (!firstFile(["package.json", "index.html"]))
    throw new Error(`${resolve()} has no package.json or index.html. Run this in your app's folder.`);
  try {
    const manifest = JSON.parse(readText("package.json")?.trimStart() ?? "{}");
    const dependencies = { ...manifest.dependencies, ...manifest.devDependencies };
    return { framework: PACKAGES.find(([name]) => name in dependencies)?.[1] ?? "plain", dependencies };
  } catch (cause) {
    throw new Error(`Cannot read package.json: ${(cause as Error).message}`, { cause });
  }
}

export function readText(file: string | undefined): string | undefined {
  return file && existsSync(file) ? readFileSync(file, "utf8") : undefined;
}

export function firstFile(files: string[]): string | undefined {
  return files.find((file) => existsSync(file));
}

/** The first of these that exists with a script's extension. */
export function firstScript(...stems: string[]): string | undefined {
  const extensions = ["js", "mjs", "ts", "mts", "cjs", "cts", "tsx", "jsx"];
  return firstFile(stems.flatMap((stem) => extensions.map((extension) => `${stem}.${extension}`)));
}

/** In the project or, as in a workspace, in a folder above it. */
export function existsUpwards(path: string, folder = resolve()): boolean {
  return (
    existsSync(join(folder, path)) || (dirname(folder) !== folder && existsUpwards(path, dirname(folder)))
  );
}

export function findInSource(pattern: RegExp, folder = ".", depth = 0): string | undefined {
  for (const entry of readdirSync(folder, { withFileTypes: true })) {
    if (NOT_SOURCE.test(entry.name)) continue;
    const path = join(folder, entry.name);
    if (entry.isFile() && SOURCE_FILE.test(path) && pattern.test(readText(path)!)) return path;
    const found = entry.isDirectory() && depth < MAX_DEPTH && findInSource(pattern, path, depth + 1);
    if (found) return found;
  }
  return undefined;
}
