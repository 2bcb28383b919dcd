import { decodedMappings, encodedMap, presortedDecodedMap, type TraceMap } from "@jridgewell/trace-mapping";
import { positionsIn } from "./source-maps";

/** Texts to put into a script. None has a line break, so every line keeps its number. */
export interface Insertions {
  /** What is wrapped later goes inside what was wrapped before. */
  wrap(range: { start: number; end: number }, before: string, after: string): void;
  insert(offset: number, text: string): void;
  toString(): string;
  /** The script's source map, with each column moved past what was put before it. */
  moveMap(map: TraceMap): object;
}

export function insertionsIn(code: string): Insertions {
  const texts = new Map<number, string>();
  const insert = (offset: number, text: string): void =>
    void texts.set(offset, (texts.get(offset) ?? "") + text);
  const inOrder = (): [number, string][] => [...texts].sort(([a], [b]) => a - b);

  return {
    insert,
    wrap({ start, end }, before, after) {
      insert(start, before);
      texts.set(end, after + (texts.get(end) ?? ""));
    },
    toString() {
      const all = inOrder();
      const parts = all.map(([offset, text], index) => code.slice(all[index - 1]?.[0] ?? 0, offset) + text);
      return parts.join("") + code.slice(all.at(-1)?.[0] ?? 0);
    },
    moveMap(map) {
      const positionAt = positionsIn(code);
      const mappings = [...decodedMappings(map)];
      // From the right, so that a column which has moved is not compared with a later insertion's.
      for (const [offset, { length }] of inOrder().reverse()) {
        const { lineNumber, columnNumber } = positionAt(offset);
        mappings[lineNumber] &&= mappings[lineNumber].map(([column, ...rest]) => [
          column + (column >= columnNumber ? length : 0),
          ...rest,
        ]);
      }
      return encodedMap(presortedDecodedMap({ ...encodedMap(map), mappings }));
    },
  };
}
