import { isIgnored, originalPositionFor, sourceContentFor } from "@jridgewell/trace-mapping";
import type { RawFrame } from "./parse-stack";
import { projectPath } from "./project-path";
import { loadScript } from "./scripts";

/** A position in a file as its author wrote it. */
export interface Original {
  file: string;
  line: number;
  column: number;
  library: boolean;
  /** The whole file, where the source map includes it. */
  text?: string;
  /** There was no source map, but the script looks as if it is served as written. */
  unmapped?: boolean;
}

export const LIBRARY = /node_modules|\/showtell\.js|\/@vite\/|@react-refresh|^[a-z-]+-extension:/;
const BUNDLED = /__webpack_require__|TURBOPACK|__commonJS|__toESM|^\/\/#region /m;

export async function originalOf({ url, line, column }: RawFrame): Promise<Original | undefined> {
  const script = LIBRARY.test(url) ? undefined : await loadScript(url);
  if (!script) return undefined;
  const { map, text } = script;
  if (!map) {
    if (BUNDLED.test(text) || text.split("\n").some((one) => one.length > 500)) return undefined;
    return {
      file: projectPath(new URL(url).pathname.split("/").pop()!, url),
      line,
      column,
      library: false,
      text,
      unmapped: true,
    };
  }
  const position = originalPositionFor(map, { line, column: column - 1 });
  if (position.source === null) return undefined;
  return {
    file: projectPath(position.source, url),
    line: position.line,
    column: position.column + 1,
    library: LIBRARY.test(position.source) || isIgnored(map, position.source),
    text: sourceContentFor(map, position.source) ?? undefined,
  };
}
