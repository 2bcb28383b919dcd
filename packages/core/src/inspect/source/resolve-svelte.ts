import { findShift, positionsIn, type Position } from "./find-shift";
import type { Origin } from "./locate";
import { loadSourceFile } from "./source-file";
import type { SvelteSite } from "./svelte";

export async function resolveSvelteSite({ components, isUsage, ...site }: SvelteSite): Promise<Origin> {
  const [line, column] = [site.line, site.column + 1];
  const { file, text, served } = await loadSourceFile(site.file);
  const shift = text ? findShift(text, [[line, column], ...compiledPositions(served!.text)]) : 0;
  if (shift === undefined)
    return { components, source: { file, line: null, column: null, confidence: "owner" } };
  const confidence = isUsage ? "owner" : text ? "exact" : "heuristic";
  return { components, source: { file, line: line + shift, column, confidence } };
}

/** Svelte 5 lists the positions of a module's elements, and Svelte 4 has a call for each. */
function compiledPositions(code: string): Position[] {
  const lists = code.match(/\.FILENAME\],\s*\[[\d\s,[\]]*/g)?.join("") ?? "";
  return [
    ...positionsIn(lists, /\[\s*(\d+),\s*(\d+)/g, [0, 1]),
    ...positionsIn(code, /add_location\(\w+, \w+, (\d+), (\d+)/g, [1, 1]),
  ];
}
