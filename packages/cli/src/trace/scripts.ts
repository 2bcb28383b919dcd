import { existsSync } from "node:fs";
import { readFile } from "node:fs/promises";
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
import type { CDPSession } from "playwright-core";

/** Both count from 0, as the debugger's do. */
export interface Position {
  lineNumber: number;
  columnNumber?: number;
}

/** A script that the page has parsed, which may hold the app's own code. */
export interface Script {
  positionAt(offset: number): Position;
  /** Undefined for a library's code, and for what a compiler added. */
  originalOf(position: Position): { file: string; line: number; text: string } | undefined;
  /** From the first to the last generated line that has code of this original one. */
  rangeOf(isFile: (file: string) => boolean, line: number): [Position, Position] | undefined;
}

interface Parsed {
  scriptId: string;
  url: string;
  sourceMapURL?: string;
  startLine: number;
  startColumn: number;
}

const NOT_THE_APP =
  /node_modules|_next_dist_|\/showtell\.js|\/@(?:vite|id)\/|@react-refresh|\/\.(?:svelte-kit|nuxt)\/|^\0|\[turbopack\]|webpack\/(?:runtime|bootstrap)/;
const MAX_LINE = 500;

/** Reads each script as soon as it is parsed, since its source is lost when the page navigates. */
export function watchScripts(
  cdp: CDPSession,
  tab: Tab,
  root: string,
): Map<string, Promise<Script | undefined>> {
  const scripts = new Map<string, Promise<Script | undefined>>();
  cdp.on("Debugger.scriptParsed", (parsed) => {
    if (/^(?:https?|webpack[\w-]*):/.test(parsed.url) && !NOT_THE_APP.test(parsed.url))
      scripts.set(
        parsed.scriptId,
        readScript(parsed).catch(() => undefined),
      );
  });

  async function readMap({ url, sourceMapURL }: Parsed): Promise<TraceMap | undefined> {
    if (!sourceMapURL) return undefined;
    if (sourceMapURL.startsWith("data:"))
      return new AnyMap(Buffer.from(sourceMapURL.split(",")[1]!, "base64").toString());
    const address = new URL(sourceMapURL, url);
    if (address.origin !== tab.base.origin) return undefined;
    const response = await tab.page.request.get(address.href, { maxRedirects: 0 });
    return response.ok() ? new AnyMap(await response.text()) : undefined;
  }

  async function readScript(parsed: Parsed): Promise<Script | undefined> {
    const { scriptId, url, startLine, startColumn } = parsed;
    const [{ scriptSource }, map] = await Promise.all([
      cdp.send("Debugger.getScriptSource", { scriptId }),
      readMap(parsed),
    ]);
    const lines = scriptSource.split("\n");
    // With no map, only a script that is served as it was written has lines that mean anything.
    if (
      !map &&
      (!url.startsWith(tab.base.origin) ||
        /__webpack_require__|TURBOPACK|__sveltekit/.test(scriptSource) ||
        lines.some(({ length }) => length > MAX_LINE))
    )
      return undefined;
    const starts = [0, ...[...scriptSource.matchAll(/\n/g)].map(({ index }) => index + 1)];
    const positionAt = (offset: number): Position => {
      const line = starts.findLastIndex((start) => start <= offset);
      return {
        lineNumber: startLine + line,
        columnNumber: offset - starts[line]! + (line ? 0 : startColumn),
      };
    };
    if (map) return { positionAt, ...mappedBy(map, (source) => projectPath(source, url, root)) };
    const file = projectPath(new URL(url).pathname.replace(/\/$/, "/index.html"), url, root);
    // A dev server adds lines to a page, above the scripts in it.
    const written = startLine ? await readFile(join(root, file), "utf8").catch(() => "") : "";
    const firstLine = written.includes(scriptSource)
      ? written.split(scriptSource)[0]!.split("\n").length
      : startLine + 1;
    return {
      positionAt,
      originalOf: ({ lineNumber }) => ({
        file,
        line: firstLine + lineNumber - startLine,
        text: lines[lineNumber - startLine] ?? "",
      }),
      rangeOf(isFile, line) {
        const lineNumber = startLine + line - firstLine;
        return isFile(file) && lines[line - firstLine] !== undefined
          ? [{ lineNumber }, { lineNumber: lineNumber + 1 }]
          : undefined;
      },
    };
  }

  return scripts;
}

function mappedBy(map: TraceMap, pathOf: (source: string) => string): Omit<Script, "positionAt"> {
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
function projectPath(source: string, scriptUrl: string, root: string): string {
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
