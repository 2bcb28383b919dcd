import { resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { AnyMap, encodedMappings } from "@jridgewell/trace-mapping";
import { openSources } from "@showtell/library";
import type { Build } from "../config/options";
import { isAppFile, projectPath } from "../config/paths";

export const SCRIPT = /\.[cm]?js$/;

/** Our own files, which are outside `node_modules` when the package is linked. */
const OWN_FOLDER = fileURLToPath(new URL(".", import.meta.url));

/**
 * Keeps the map of one built script, with neither source text nor absolute paths. `pathOf` gives the file that a name
 * in its `sources` stands for.
 */
export function keepSourceMap(
  build: Build,
  script: string,
  json: string,
  pathOf: (source: string) => string,
): void {
  const map = new AnyMap(json);
  const paths = map.sources.map((source) => resolve(build.root, pathOf((source ?? "").split("?")[0]!)));
  const isApps = paths.map(
    (path, index) =>
      isAppFile(build.root, path) && !path.startsWith(OWN_FOLDER) && !map.ignoreList?.includes(index),
  );
  const sources = paths.map((path) => projectPath(build.root, path));

  openSources(build.root, build.sourcesDir).addSourceMap(script, {
    version: 3,
    sources: sources.map((source, index) => (isApps[index] ? source : shorten(source))),
    names: [...map.names],
    mappings: encodedMappings(map),
    ignoreList: [...sources.keys()].filter((index) => !isApps[index]),
  });
}

/** The name of a library's file, or of a virtual module, can spell out a path on the build machine. */
function shorten(source: string): string {
  const start = source.lastIndexOf("node_modules/");
  return start < 0 ? source.split(/\/|%2F/).at(-1)! : source.slice(start);
}
