import { createRequire } from "node:module";
import { dirname } from "node:path";
import type { SourceFile } from "./target";

/** The project's own copy of a compiler, which is sure to read the syntax that the project writes. */
export function loadCompiler<Compiler>(name: string, { path, root }: SourceFile): Compiler {
  const require = createRequire(path);
  try {
    return require(require.resolve(name, { paths: [dirname(path), root] })) as Compiler;
  } catch (cause) {
    throw new Error(`${name} cannot be loaded from ${root}`, { cause });
  }
}
