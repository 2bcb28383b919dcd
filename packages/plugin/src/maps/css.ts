import type { UserConfig } from "vite";

/** Turns on a dev server's maps of stylesheets, for the file and line of a rule, unless the app has chosen. */
export function cssMapsConfig({ css, dev }: UserConfig, viteVersion = "0"): UserConfig {
  const chosen = typeof dev?.sourcemap === "object" ? dev.sourcemap.css : dev?.sourcemap;
  if ((chosen ?? css?.devSourcemap) !== undefined) return {};
  const warnsOfOldName = viteVersion.localeCompare("8.4", "en", { numeric: true }) >= 0;
  return warnsOfOldName ? { dev: { sourcemap: { css: true } } } : { css: { devSourcemap: true } };
}
