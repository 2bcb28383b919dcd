import { readFileSync } from "node:fs";
import { extname } from "node:path";
import {
  opaqueStamp,
  openSources,
  readableStamp,
  STAMP_ATTRIBUTE,
  type ManifestSite,
} from "@showtell/library";
import MagicString, { type SourceMap } from "magic-string";
import type { Build } from "../config/options";
import { isAppFile, projectPath } from "../config/paths";
import { findInHtml } from "./html";
import { findInJsx } from "./jsx";
import { withProbes } from "./server-probes";
import { findInSvelte } from "./svelte";
import type { Finder, Target } from "./target";
import { findInVue } from "./vue";

interface Stamped {
  code: string;
  map: SourceMap;
  sites: ManifestSite[];
  /** The file that the stamps are resolved from, if they are opaque. */
  manifest?: string;
}

const FINDERS: Record<string, Finder> = { ".vue": findInVue, ".svelte": findInSvelte, ".html": findInHtml };

/** Stamps one of the app's own files, and adds probes to one for the server. Undefined when it is best left alone. */
export function stamp(
  path: string,
  code: string,
  build: Build,
  warn: (message: string) => void,
): Stamped | undefined {
  if (!isAppFile(build.root, path) || code.includes(` ${STAMP_ATTRIBUTE}="`)) return undefined;
  const file = projectPath(build.root, path);
  let found: ReturnType<typeof findSites>;
  try {
    found = findSites(path, code, build);
  } catch (error) {
    warn(
      `showtell left ${file} unstamped, so its elements may lack source lines: ${(error as Error).message}`,
    );
  }
  const isWatched = build.dev && build.isServer && build.handOff !== false;
  // The lines that probes report are right only if no other plugin has changed the file.
  const hasProbes = isWatched && readFileSync(path, "utf8") === code;
  if (!found && !hasProbes) return undefined;

  const { targets = [], sites = [] } = found ?? {};
  const isOpaque = !build.dev && !build.readable;
  const manifest = isOpaque ? openSources(build.root, build.sourcesDir).addManifest(file, sites) : undefined;
  const output = hasProbes ? withProbes(file, code) : new MagicString(code);
  for (const [index, target] of targets.entries()) {
    const value = manifest ? opaqueStamp(manifest.hash, index) : readableStamp({ file, ...sites[index]! });
    for (const [offset, text] of target.insert(value)) {
      // What opens at an offset comes after whatever closes there.
      if (offset === target.start) output.appendRight(offset, text);
      else output.prependLeft(offset, text);
    }
  }
  for (const helper of new Set(targets.flatMap((target) => target.helper ?? [])))
    output.append(`\n${helper}\n`);
  if (!output.hasChanged()) return undefined;
  return {
    code: output.toString(),
    map: output.generateMap({ source: path, includeContent: true, hires: "boundary" }),
    sites,
    manifest: manifest?.path,
  };
}

/** Positions come from the file on disk, since another plugin may already have moved things in `code`. */
function findSites(
  path: string,
  code: string,
  { root, dev }: Build,
): { targets: Target[]; sites: ManifestSite[] } | undefined {
  const finder = FINDERS[extname(path)] ?? findInJsx;
  // Some parsers drop a byte order mark, and then count from after it.
  const find = (text: string): Target[] =>
    finder({ path, root, dev, code: text.replace(/^\ufeff/, " ") }).sort((a, b) => a.start - b.start);

  const targets = find(code);
  if (!targets.length) return undefined;
  const written = readFileSync(path, "utf8");
  const originals = written === code ? targets : find(written);
  const tagsOf = (list: Target[]): string => list.map(({ tag }) => `<${tag}>`).join("");
  return tagsOf(originals) === tagsOf(targets) ? { targets, sites: sitesOf(originals, written) } : undefined;
}

function sitesOf(targets: Target[], text: string): ManifestSite[] {
  const lineStarts = [0, ...[...text.matchAll(/\r\n?|\n/g)].map((end) => end.index + end[0].length)];
  let line = 1;
  return targets.map(({ start, tag, component }) => {
    while (lineStarts[line]! <= start) line++;
    return { line, column: start - lineStarts[line - 1]! + 1, tag, component };
  });
}
