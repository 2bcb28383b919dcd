// From a script as it is served to the project's own files.
import { existsSync } from "node:fs";
import { isAbsolute, join, posix, relative } from "node:path";
import {
  AnyMap,
  eachMapping,
  isIgnored,
  LEAST_UPPER_BOUND,
  originalPositionFor,
  sourceContentFor,
  type TraceMap,
} from "@jridgewell/trace-mapping";
import type { Tab } from "@showtell/replay";

/** Both count from 0, as the debugger's do. */
export interface Position {
  lineNumber: number;
  columnNumber?: number;
}

export interface Mapping {
  /** Undefined for a library's code, and for what a compiler added. */
  originalOf(position: Position): { file: string; line: number; text: string } | undefined;
  /** From the first to the last generated line that has code of this original one. */
  rangeOf(isFile: (file: string) => boolean, line: number): [Position, Position] | undefined;
}

export const NOT_THE_APP =
  /node_modules|_next_dist_|\/showtell\.js|\/@(?:vite|id)\/|@react-refresh|\/\.(?:svelte-kit|nuxt)\/|^\0|\[turbopack\]|webpack\/(?:runtime|bootstrap)/;
const MAX_LINE = 500;

export async function readMap(tab: Tab, scriptUrl: string, mapUrl?: string): Promise<TraceMap | undefined> {
  if (!mapUrl) return undefined;
  if (mapUrl.startsWith("data:")) return new AnyMap(Buffer.from(mapUrl.split(",")[1]!, "base64").toString());
  const address = new URL(mapUrl, scriptUrl);
  if (address.origin !== tab.base.origin) return undefined;
  const response = await tab.page.request.get(address.href, { maxRedirects: 0 });
  return response.ok() ? new AnyMap(await response.text()) : undefined;
}

/** With no map, only a script that is served as it was written has lines that mean anything. */
export function isAsWritten(code: string): boolean {
  return (
    !/__webpack_require__|TURBOPACK|__sveltekit/.test(code) &&
    code.split("\n").every(({ length }) => length <= MAX_LINE)
  );
}

export function positionsIn(code: string): (offset: number) => Required<Position> {
  const starts = [0, ...[...code.matchAll(/\n/g)].map(({ index }) => index + 1)];
  return (offset) => {
    let [low, high] = [0, starts.length - 1];
    while (low < high) {
      const middle = Math.ceil((low + high) / 2);
      [low, high] = starts[middle]! <= offset ? [middle, high] : [low, middle - 1];
    }
    return { lineNumber: low, columnNumber: offset - starts[low]! };
  };
}

export function mappedBy(map: TraceMap, pathOf: (source: string) => string): Mapping {
  const own = new Map(
    map.resolvedSources
      .filter((source) => !NOT_THE_APP.test(source) && !isIgnored(map, source))
      .map((source) => [source, { file: pathOf(source), lines: sourceContentFor(map, source)?.split("\n") }]),
  );
  return {
    originalOf({ lineNumber, columnNumber: column = 0 }) {
      const before = originalPositionFor(map, { line: lineNumber + 1, column });
      const { source, line } = before.source
        ? before
        : originalPositionFor(map, { line: lineNumber + 1, column, bias: LEAST_UPPER_BOUND });
      const known = own.get(source ?? "");
      return known && line ? { file: known.file, line, text: known.lines?.[line - 1] ?? "" } : undefined;
    },
    rangeOf(isFile, line) {
      if (![...own.values()].some(({ file }) => isFile(file))) return undefined;
      const lines: number[] = [];
      eachMapping(map, ({ source, originalLine, generatedLine }) => {
        if (originalLine === line && isFile(own.get(source ?? "")?.file ?? "")) lines.push(generatedLine);
      });
      return lines.length ? [{ lineNumber: lines[0]! - 1 }, { lineNumber: lines.at(-1)! }] : undefined;
    },
  };
}

/** A name from a source map as a path in the project, which a dev server may serve under a base of its own. */
export function projectPath(source: string, scriptUrl: string, root: string): string {
  const named = source
    .replace(/^(?:webpack[\w-]*:\/\/[^/]*\/(?:\([\w-]+\)\/)?|turbopack:\/\/\/\[project\]\/)/, "/")
    .replace(/^file:\/\//, "");
  const folder = /^http/.test(scriptUrl) ? posix.dirname(decodeURI(new URL(scriptUrl).pathname)) : "/";
  const path = posix
    .resolve(folder, (source.startsWith("file:") ? decodeURI(named) : named).split("?")[0]!)
    .replace(/^.*\/@fs(?=\/)/, "");
  if (isAbsolute(path) && existsSync(path) && !relative(root, path).startsWith(".."))
    return relative(root, path).replaceAll("\\", "/");
  const parts = path.split("/").filter(Boolean);
  const tails = parts
    .map((_, index) => parts.slice(index).join("/"))
    .flatMap((tail) => [tail, `app/${tail}`]);
  return (
    tails.find((tail) => existsSync(join(root, tail))) ??
    (existsSync(path) ? relative(root, path) : parts.join("/"))
  );
}
