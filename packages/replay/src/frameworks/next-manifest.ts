// Next names a page's chunks only to someone who is signed in. But it compiles the page for anyone, and lists them on disk.
import { existsSync, readdirSync, readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { runInNewContext } from "node:vm";
import { parseJson } from "@showtell/analysis/values";

interface Manifest {
  clientModules: Record<string, { id: string; chunks: string[] }>;
  entryCSSFiles?: Record<string, (string | { path: string })[]>;
}

type ActionManifest = Record<"node" | "edge", Record<string, { filename?: string; exportedName?: string }>>;

const FOLDERS = [".next/dev/server", ".next/server"];
const MODULE_ID = /"[^"]*\[app-client\][^"]*"/g;

/** The chunks of the page that was last compiled, of those that have the most of this flight's modules. */
export function compiledChunks(root: string, flight: string): string[] {
  const wanted = new Set(flight.match(MODULE_ID)?.map((id) => id.slice(1, -1)));
  const pages = manifestsIn(root).map(({ clientModules, entryCSSFiles = {} }) => ({
    modules: Object.values(clientModules).filter(({ id }) => wanted.has(id)),
    styles: Object.values(entryCSSFiles).flat(),
  }));
  const countOf = ({ modules }: (typeof pages)[number]): number => new Set(modules.map(({ id }) => id)).size;
  const [{ modules = [], styles = [] } = {}] = pages.sort((a, b) => countOf(b) - countOf(a));
  const paths = [
    ...modules.flatMap(({ chunks }) => chunks),
    ...styles.map((style) => (typeof style === "string" ? style : style.path)),
  ];
  return [...new Set(paths.map((path) => (path.startsWith("/") ? path : `/_next/${path}`)))];
}

/** Newest first. */
function manifestsIn(root: string): Manifest[] {
  const folder = builtIn(root, "app");
  const paths = (folder ? readdirSync(folder, { recursive: true, encoding: "utf8" }) : [])
    .filter((path) => path.endsWith("page_client-reference-manifest.js"))
    .map((path) => join(folder!, path))
    .sort((a, b) => statSync(b).mtimeMs - statSync(a).mtimeMs);
  return paths.flatMap((path) => {
    // The file is a script of the project's own build, which sets a global.
    const global: { __RSC_MANIFEST?: Record<string, Manifest> } = {};
    runInNewContext(readFileSync(path, "utf8"), global);
    return Object.values(global.__RSC_MANIFEST ?? {});
  });
}

/** By a Server Action's id, which is another in each checkout, its file and name. */
export function actionNames(root: string): Record<string, string> {
  const path = builtIn(root, "server-reference-manifest.json");
  const { node, edge } = (parseJson(path && readFileSync(path, "utf8")) ?? {}) as Partial<ActionManifest>;
  const named = Object.entries({ ...node, ...edge }).filter(([, { exportedName }]) => exportedName);
  return Object.fromEntries(
    named.map(([id, { filename, exportedName }]) => [id, `${filename}#${exportedName}`]),
  );
}

function builtIn(root: string, name: string): string | undefined {
  return FOLDERS.map((folder) => join(root, folder, name)).find((path) => existsSync(path));
}
