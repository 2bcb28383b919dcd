import { isAbsolute, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { AnyMap, encodedMappings } from "@jridgewell/trace-mapping";
import { openSources } from "@showtell/library";
import type { Build } from "../options";
import { isDependency, projectPath } from "../paths";

export const SCRIPT = /\.[cm]?js$/;

/** Our own files, which are outside `node_modules` when the package is linked. */
const OWN_FOLDER = fileURLToPath(new URL(".", import.meta.url));
const BUNDLER_CODE = /^\W*(?:webpack\/|vite\/|rolldown[:/]|virtual:|turbopack\]|next\])|\0/;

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
  const names = map.sources.map((source) => (source ?? "").split("?")[0]!);
  const paths = names.map((name) => resolve(build.root, pathOf(name)));
  const sources = paths.map((path) => projectPath(build.root, path));
  const isLibrary = (index: number): boolean =>
    Boolean(map.ignoreList?.includes(index)) ||
    isDependency(paths[index]!) ||
    paths[index]!.startsWith(OWN_FOLDER) ||
    isAbsolute(sources[index]!) ||
    BUNDLER_CODE.test(sources[index]!);

  openSources(build.root, build.sourcesDir).addSourceMap(script, {
    version: 3,
    sources,
    names: [...map.names],
    mappings: encodedMappings(map),
    ignoreList: [...sources.keys()].filter(isLibrary),
  });
}
