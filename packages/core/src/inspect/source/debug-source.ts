import { findShift, positionsIn } from "./find-shift";
import { LIBRARY, type Original } from "./original";
import type { DebugSource } from "./react";
import { loadSourceFile } from "./source-file";

const POSITION = /lineNumber: (\d+),\s+columnNumber: (\d+)/g;

/** The position that the JSX compiler wrote into an element, for React 17 and 18. */
export async function originalOfDebugSource({
  fileName,
  lineNumber: line,
  columnNumber: column = 1,
}: DebugSource): Promise<Original | undefined> {
  if (LIBRARY.test(fileName)) return undefined;
  const { file, text, served } = await loadSourceFile(fileName);
  const shift = text ? findShift(text, [[line, column], ...positionsIn(served!.text, POSITION)]) : 0;
  return {
    file,
    line: line + (shift ?? 0),
    column,
    library: false,
    text,
    compiled: shift === undefined ? "adrift" : "sound",
  };
}
