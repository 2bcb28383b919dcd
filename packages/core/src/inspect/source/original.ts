import { isIgnored, originalPositionFor, sourceContentFor } from "@jridgewell/trace-mapping";
import type { RawFrame } from "@showtell/format";
import { isNextDev, viteBase } from "./dev-server";
import { EVALUATED, loadEvaluated } from "./evaluated";
import { projectPath } from "./project-path";
import { loadScript, type Script } from "./scripts";
import { inCurrentChunk } from "./turbopack";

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
  /** For a position that the JSX compiler gave: `sound` needs no checking, and `adrift` fits nothing in the text. */
  compiled?: "sound" | "adrift";
}

export const LIBRARY = /node_modules|_next_dist_|\/showtell\.js|\/@vite\/|@react-refresh|^[a-z-]+-extension:/;
const BUNDLED = /__webpack_require__|TURBOPACK|__commonJS|__toESM|^\/\/#region /m;

async function scriptOf(frame: RawFrame): Promise<{ script?: Script; line: number }> {
  const { url, line } = frame;
  if (EVALUATED.test(url)) return { script: await loadEvaluated(url), line };
  return url.includes("/_next/static/") && isNextDev()
    ? inCurrentChunk(frame)
    : { script: await loadScript(url), line };
}

export async function originalOf(frame: RawFrame): Promise<Original | undefined> {
  const { url, column } = frame;
  if (LIBRARY.test(url)) return undefined;
  const { script, line } = await scriptOf(frame);
  if (!script) return undefined;
  const { map, text } = script;
  if (!map) {
    if (BUNDLED.test(text) || text.split("\n").some((one) => one.length > 500)) return undefined;
    return {
      file: await projectPath(new URL(url).pathname.split("/").pop()!, url),
      line,
      column,
      library: false,
      text,
      unmapped: true,
    };
  }
  const position = originalPositionFor(map, { line, column: column - 1 });
  if (position.source === null) return undefined;
  const original: Original = {
    file: await projectPath(position.source, url),
    line: position.line,
    column: position.column + 1,
    library: LIBRARY.test(position.source) || isIgnored(map, position.source),
    text: sourceContentFor(map, position.source) ?? undefined,
  };
  if (original.text && !original.library) rememberText(original.file, original.text);
  return original;
}

const MAX_TEXTS = 100;
const texts = new Map<string, { text: string; at: number }>();
/** About as long as one step's look-ups take. The file may be edited after that. */
const CURRENT_MS = 1000;

function rememberText(file: string, text: string): void {
  if (texts.size >= MAX_TEXTS) texts.delete(texts.keys().next().value!);
  texts.set(file, { text, at: performance.now() });
}

/** A file that a position was just mapped into. Only Vite would give it to us by its name. */
export function recallText(file: string): string | undefined {
  const known = texts.get(file);
  return known && (!viteBase() || performance.now() - known.at <= CURRENT_MS) ? known.text : undefined;
}
