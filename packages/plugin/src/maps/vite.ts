import { existsSync } from "node:fs";
import { dirname, resolve } from "node:path";
import type { Rollup } from "vite";
import type { Build } from "../config/options";
import { keepSourceMap, SCRIPT } from "./keep";

export function keepViteMaps(bundle: Rollup.OutputBundle, outDir: string, build: Build): void {
  for (const [script, file] of Object.entries(bundle)) {
    const map = bundle[`${script}.map`];
    if (!SCRIPT.test(script) || map?.type !== "asset") continue;
    const modules = file.type === "chunk" ? file.moduleIds.map((id) => id.split("?")[0]!) : [];

    keepSourceMap(build, script, Buffer.from(map.source).toString(), (source) => {
      const path = resolve(outDir, dirname(script), source);
      // Nuxt makes the names relative to where the script will be copied, so only their ends can be trusted.
      const end = source.replace(/^(?:\.\.\/)*/, "/");
      const candidates = new Set(existsSync(path) ? [] : modules.filter((id) => id.endsWith(end)));
      return [...candidates].sort((a, b) => a.length - b.length)[0] ?? path;
    });
  }
}

export function removeViteMaps(bundle: Rollup.OutputBundle): void {
  for (const name of Object.keys(bundle)) if (/\.(?:[cm]?js|css)\.map$/.test(name)) delete bundle[name];
}
