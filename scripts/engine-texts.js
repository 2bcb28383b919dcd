import { join } from "node:path";
import { buildSync } from "esbuild";
import { minifySync } from "vite";
import { root } from "./run.js";

function bundle(entry, options) {
  const entryPoints = [join(root, "packages/replay/src", entry)];
  const settings = {
    bundle: true,
    minify: true,
    write: false,
    format: "iife",
    globalName: "engine",
    target: "es2022",
  };
  const [{ text }] = buildSync({ entryPoints, legalComments: "none", ...settings, ...options }).outputFiles;
  return minifySync("engine.js", text, { compress: { target: "es2022" } }).code.trim();
}

/** The replay engine travels as text: its script into a page, and all of it into an exported test. */
export function engineTexts() {
  const IN_PAGE_SCRIPT = JSON.stringify(bundle("in-page/index.ts", { platform: "browser" }));
  const ENGINE_TEXT = JSON.stringify(
    bundle("exported-test.ts", { platform: "node", define: { IN_PAGE_SCRIPT } }),
  );
  return { IN_PAGE_SCRIPT, ENGINE_TEXT };
}
