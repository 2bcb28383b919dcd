import type { ParseResult } from "oxc-parser";

/** Which module each imported name comes from. */
export function importsOf({ module }: ParseResult): Map<string, string> {
  return new Map(
    module.staticImports.flatMap(({ entries, moduleRequest }) =>
      entries.map(({ localName }) => [localName.value, moduleRequest.value] as const),
    ),
  );
}
