import { join } from "node:path";
import { buildSync } from "esbuild";
import { ROOT } from "./saved";

/** A script of `test/host/` with the real libraries that it imports, as one classic script. */
export function bundle(name) {
  const options = {
    bundle: true,
    write: false,
    jsx: "automatic",
    define: { "process.env.NODE_ENV": '"production"' },
  };
  return buildSync({ entryPoints: [join(ROOT, "test/host", name)], ...options }).outputFiles[0].text;
}
