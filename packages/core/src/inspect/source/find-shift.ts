/** 1-based. */
export type Position = [line: number, column: number];

/**
 * A compiler gives positions in the text that reached it, and a plugin before it may have added or removed lines.
 * This is the number of lines by which the first position, and most of the file's others, land on a tag as it was written.
 */
export function findShift(text: string, positions: [Position, ...Position[]]): number | undefined {
  const lines = text.split("\n");
  const landsOnTag = ([line, column]: Position, shift: number): boolean =>
    /^<[^/\s]/.test(lines[line - 1 + shift]?.slice(column - 1, column + 1) ?? "");
  const [best, next] = lines
    .map((_, index) => index + 1 - positions[0][0])
    .filter((shift) => landsOnTag(positions[0], shift))
    .map((shift) => ({ shift, hits: positions.filter((position) => landsOnTag(position, shift)).length }))
    .sort((a, b) => b.hits - a.hits || Math.abs(a.shift) - Math.abs(b.shift));
  if (!best || best.hits <= positions.length / 2) return undefined;
  return best.shift === 0 || best.hits > (next?.hits ?? 0) ? best.shift : undefined;
}

/** The positions that a pattern's two groups match, each moved by `offset` to make it 1-based. */
export function positionsIn(code: string, pattern: RegExp, offset: Position = [0, 0]): Position[] {
  return [...code.matchAll(pattern)].map(([, line, column]) => [
    Number(line) + offset[0],
    Number(column) + offset[1],
  ]);
}
