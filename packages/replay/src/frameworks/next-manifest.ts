// Next names a page's chunks only to someone who is signed in. But it compiles the page for anyone, and lists them on disk.
import { existsSync, readdirSync, readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { runInNewContext } from "node:vm";

interface Manifest {
  clientModules: Record<string, { id: string; chunks: string[] }>;
  entryCSSFiles?: Record<string, (string | { path: string })[]>;
}

const FOLDERS = [".next/dev/server/app", ".next/server/app"];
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
  const folder = FOLDERS.map((path) => join(root, path)).find((path) => existsSync(path));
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
