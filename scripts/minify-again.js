import { readFileSync, writeFileSync } from "node:fs";
import { basename } from "node:path";
import { minify } from "vite";

/** Oxc takes a further 4% off what esbuild has minified. The licences and the source map stay with the file. */
export async function minifyAgain(path) {
  const source = readFileSync(path, "utf8");
  const ending = source.slice(source.lastIndexOf("/*! Bundled license information"));
  const { code, map, errors } = await minify(basename(path), source.slice(0, -ending.length), {
    compress: { target: "es2022" },
    sourcemap: true,
    inputMap: JSON.parse(readFileSync(`${path}.map`, "utf8")),
  });
  if (errors.length) throw new Error(`${path} could not be minified: ${errors[0].message}`);
  writeFileSync(path, `${code}\n${ending}`);
  writeFileSync(`${path}.map`, JSON.stringify(map));
}
