import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { buildSync } from "esbuild";
import { PNG } from "pngjs";
import { engineTexts } from "./engine-texts.js";
import { root } from "./run.js";

const ICON_SIZES = [16, 32, 48, 128];
const RED = [229, 56, 63];
const WHITE = [255, 255, 255];

const readJson = (path) => JSON.parse(readFileSync(join(root, path), "utf8"));

/** A record button: a red dot in a red ring, on white so that it shows on any toolbar. */
function drawIcon(size) {
  const png = new PNG({ width: size, height: size });
  const radius = size / 2;
  for (let y = 0; y < size; y++) {
    for (let x = 0; x < size; x++) {
      const distance = Math.hypot(x + 0.5 - radius, y + 0.5 - radius);
      const inside = (share) => Math.min(1, Math.max(0, share * radius - distance + 0.5));
      const white = inside(0.8) - inside(0.55);
      const color = RED.map((red, channel) => red + (WHITE[channel] - red) * white);
      png.data.set([...color, 255 * inside(1)], 4 * (y * size + x));
    }
  }
  return PNG.sync.write(png);
}

/** A folder that the browser loads as an unpacked extension. */
export function buildExtension(folder) {
  mkdirSync(join(folder, "icons"), { recursive: true });
  buildSync({
    absWorkingDir: join(root, "packages/extension/src"),
    entryPoints: { page: "page/index.ts", relay: "relay.ts", worker: "worker/index.ts" },
    outdir: folder,
    bundle: true,
    minify: true,
    format: "iife",
    target: "es2022",
    // As for the script tag, the page's address says which build it is.
    define: { "process.env.NODE_ENV": "undefined", ENGINE_TEXT: engineTexts().ENGINE_TEXT },
    logOverride: { "suspicious-define": "silent" },
  });

  const icons = Object.fromEntries(ICON_SIZES.map((size) => [size, `icons/${size}.png`]));
  for (const size of ICON_SIZES) writeFileSync(join(folder, icons[size]), drawIcon(size));

  const { version } = readJson("package.json");
  const manifest = {
    ...readJson("packages/extension/manifest.json"),
    // A manifest's version is numbers only.
    version: version.split(/[-+]/)[0],
    version_name: version,
    icons,
  };
  writeFileSync(join(folder, "manifest.json"), `${JSON.stringify(manifest, null, 2)}\n`);
}
