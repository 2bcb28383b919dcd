import { join } from "node:path";
import { buildSync } from "esbuild";
import { minifySync } from "vite";
import { root } from "./run.js";

/** With `name`, the script leaves that export in a variable called `engine`. */
function bundle(entry, { name, ...options }) {
  const contents = `import { ${name} } from "./${entry}"; engine = { ${name} };`;
  const resolveDir = join(root, "packages");
  const [{ text }] = buildSync({
    ...(name
      ? { stdin: { contents, resolveDir }, banner: { js: '"use strict"; var engine;' } }
      : { entryPoints: [join(resolveDir, entry)] }),
    bundle: true,
    minify: true,
    write: false,
    format: "iife",
    target: "es2022",
    legalComments: "none",
    ...options,
  }).outputFiles;
  return minifySync("engine.js", text, { compress: { target: "es2022" } }).code.trim();
}

/** The replay engine travels as text: its script into a page, and all of it into an exported test. */
export function engineTexts() {
  const IN_PAGE_SCRIPT = JSON.stringify(bundle("replay/src/in-page/index.ts", { name: "install" }));
  const ENGINE_TEXT = JSON.stringify(
    bundle("replay/src/exported-test.ts", { name: "replay", platform: "node", define: { IN_PAGE_SCRIPT } }),
  );
  return { IN_PAGE_SCRIPT, ENGINE_TEXT };
}

/** The recorder's workers, and the start of Look back, travel as text too, from the dev server to the page. */
export function devServerTexts() {
  const worker = (name) => [
    name,
    bundle(`core/src/entries/${name}-worker.ts`, { define: { window: "self" } }),
  ];
  return {
    WORKER_SCRIPTS: JSON.stringify(JSON.stringify(Object.fromEntries(["storing", "redacting"].map(worker)))),
    EARLY_SCRIPT: JSON.stringify(bundle("core/src/entries/early.ts", {})),
  };
}
