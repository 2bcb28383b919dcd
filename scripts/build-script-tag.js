import { createHash } from "node:crypto";
import { copyFileSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { buildSync } from "esbuild";
import { minify } from "vite";
import { root } from "./run.js";

const chunks = join(root, ".tmp/script-tag");

/** In one file, whatever loads lazily gets a wrapper. Joining chunks, and not source files, takes far fewer of them. */
export async function buildScriptTag(dist) {
  const outfile = join(dist, "showtell.js");
  const engineHash = createHash("sha256")
    .update(readFileSync(join(chunks, "showtell-test.txt")))
    .digest("base64");
  buildSync({
    entryPoints: [join(chunks, "showtell.js")],
    outfile,
    bundle: true,
    format: "iife",
    globalName: "showtell",
    target: "es2022",
    minify: true,
    // Here and not in the chunks' build, since each file that it goes into gets a call.
    inject: [join(root, "packages/vanilla/src/engine-file.ts")],
    define: { ENGINE_INTEGRITY: JSON.stringify(`sha256-${engineHash}`) },
    logOverride: { "ignored-bare-import": "silent" },
    sourcemap: true,
  });
  copyFileSync(join(chunks, "showtell-test.txt"), join(dist, "showtell-test.txt"));
  await minifyAgain(outfile);
}

/** Oxc takes a further 4% off what esbuild has minified. The licences and the source map stay with the file. */
async function minifyAgain(path) {
  const source = readFileSync(path, "utf8");
  const ending = source.slice(source.indexOf("\n/*!") + 1);
  const { code, map, errors } = await minify("showtell.js", source.slice(0, -ending.length), {
    compress: { target: "es2022" },
    sourcemap: true,
    inputMap: JSON.parse(readFileSync(`${path}.map`, "utf8")),
  });
  if (errors.length) throw new Error(`${path} could not be minified: ${errors[0].message}`);
  writeFileSync(path, `${code}\n${ending}`);
  writeFileSync(`${path}.map`, JSON.stringify(map));
}
