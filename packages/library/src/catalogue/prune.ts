import type { PruneOptions } from "../saved/saved-session";
import { startOf, type Catalogued } from "./catalogue";
import { sessionRoot } from "./entries";

/** `copies` is newest first, and so is the result. */
export function chooseToPrune(copies: Catalogued[], { before, maxBytes }: PruneOptions): Catalogued[] {
  if (before === undefined && maxBytes === undefined) throw new Error("Pruning needs an age or a size.");
  let bytes = 0;
  return copies.filter((copy) => {
    bytes += copy.bytes;
    const isDue = bytes > (maxBytes ?? Infinity) || startOf(copy) < (before?.getTime() ?? -Infinity);
    return isDue && (copy.kind === "file" || sessionRoot(copy.path));
  });
}
