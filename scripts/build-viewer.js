import { createHash } from "node:crypto";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { buildSync } from "esbuild";
import { root } from "./run.js";

const BUNDLED = ["@zip.js/zip.js", "modern-tar", "preact", "zod"];

/** esbuild escapes `</script` and `</style`, so what it writes can go inline. */
function bundle(entry) {
  const entryPoints = [join(root, "packages/viewer/src", entry)];
  const options = { bundle: true, minify: true, write: false, format: "esm", target: "es2022" };
  return buildSync({ entryPoints, ...options }).outputFiles[0].text;
}

const licenceOf = (name) => `${name}\n${readFileSync(join(root, "node_modules", name, "LICENSE"), "utf8")}`;
const hashOf = (text) => `'sha256-${createHash("sha256").update(text).digest("base64")}'`;

/** One file that needs no other. It carries its own policy, which therefore holds under `file://` too. */
export function buildViewer(path) {
  const script = bundle("main.tsx");
  const styles = bundle("styles/index.css");
  const policy = [
    "default-src 'none'",
    `script-src ${hashOf(script)}`,
    `style-src ${hashOf(styles)}`,
    "img-src 'self' blob: data:",
    "media-src 'self' blob:",
    "connect-src 'self'",
    "base-uri 'none'",
    "form-action 'none'",
    "require-trusted-types-for 'script'",
  ];
  const dot =
    "<svg xmlns='http://www.w3.org/2000/svg' viewBox='0 0 8 8'><circle cx='4' cy='4' r='3' fill='#e5383f'/></svg>";
  writeFileSync(
    path,
    `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="${policy.join("; ")}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>showtell</title>
<link rel="icon" href="data:image/svg+xml,${encodeURIComponent(dot)}">
<style>${styles}</style>
<body>
<script type="module">${script}</script>
<!--
${BUNDLED.map(licenceOf).join("\n")}-->
</html>
`,
  );
}
