import { readFile } from "node:fs/promises";
import { join } from "node:path";
import type { Tab } from "@showtell/replay";
import type { CDPSession } from "playwright-core";
import {
  isAsWritten,
  mappedBy,
  NOT_THE_APP,
  positionsIn,
  projectPath,
  readMap,
  type Mapping,
  type Position,
} from "../probes/source-maps";

/** A script that the page has parsed, which may hold the app's own code. */
export interface Script extends Mapping {
  positionAt(offset: number): Position;
}

interface Parsed {
  scriptId: string;
  url: string;
  sourceMapURL?: string;
  startLine: number;
  startColumn: number;
}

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

  async function readScript(parsed: Parsed): Promise<Script | undefined> {
    const { scriptId, url, startLine, startColumn } = parsed;
    const [{ scriptSource }, map] = await Promise.all([
      cdp.send("Debugger.getScriptSource", { scriptId }),
      readMap(tab, url, parsed.sourceMapURL),
    ]);
    const lines = scriptSource.split("\n");
    if (!map && !(url.startsWith(tab.base.origin) && isAsWritten(scriptSource))) return undefined;
    const withinScript = positionsIn(scriptSource);
    const positionAt = (offset: number): Position => {
      const { lineNumber, columnNumber } = withinScript(offset);
      return {
        lineNumber: startLine + lineNumber,
        columnNumber: columnNumber + (lineNumber ? 0 : startColumn),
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
