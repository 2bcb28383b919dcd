import { createHash } from "node:crypto";
import { existsSync, readFileSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import {
  SOURCES_VERSION,
  sourcesPath,
  type Manifest,
  type ManifestSite,
  type ScriptBuilds,
  type StoredMap,
} from "@showtell/format";
import { makeIgnoredFolder, OWN_FOLDER, writeWhole } from "../disk/files";

/** The folder in which builds leave their manifests and source maps. A build only ever adds to it. */
interface Sources {
  /** What `resolveSession` takes. */
  read(path: string): string | undefined;
  /** Returns the hash that the manifest's stamps begin with, and where it is kept. */
  addManifest(file: string, sites: ManifestSite[]): { hash: string; path: string };
  /** `script` is a path within the build's output. */
  addSourceMap(script: string, map: StoredMap): void;
}

/** `folder` is relative to the project's `root`. */
export function openSources(root: string, folder = `${OWN_FOLDER}/sources`): Sources {
  const base = resolve(root, folder);

  function read(path: string): string | undefined {
    return existsSync(join(base, path)) ? readFileSync(join(base, path), "utf8") : undefined;
  }

  function write(path: string, text: string): void {
    try {
      writeWhole(join(base, path), text);
      // A folder of the user's choosing may be one that they mean to commit.
      if (dirname(base) === resolve(root, OWN_FOLDER)) makeIgnoredFolder(dirname(base));
    } catch (cause) {
      throw new Error(`showtell cannot write to ${base}. Name another folder in its \`sourcesDir\` option.`, {
        cause,
      });
    }
  }

  /** Named after its content, so no build overwrites another's, and parallel loaders need share nothing. */
  function keep(pathOf: (hash: string) => string, content: Manifest | StoredMap): string {
    const text = JSON.stringify(content);
    const hash = createHash("sha256").update(text).digest("hex").slice(0, 10);
    if (!existsSync(join(base, pathOf(hash)))) write(pathOf(hash), text);
    return hash;
  }

  return {
    read,
    addManifest(file, sites) {
      const hash = keep(sourcesPath.manifest, { version: SOURCES_VERSION, file, sites });
      return { hash, path: join(base, sourcesPath.manifest(hash)) };
    },
    addSourceMap(script, map) {
      const hash = keep(sourcesPath.map, map);
      const known = read(sourcesPath.script(script));
      const list: ScriptBuilds = known ? JSON.parse(known) : { version: SOURCES_VERSION, builds: [] };
      if (list.builds.findLast(({ path }) => path === script)?.map === hash) return;
      list.builds.push({ path: script, built_at: new Date().toISOString(), map: hash });
      write(sourcesPath.script(script), JSON.stringify(list));
    },
  };
}
