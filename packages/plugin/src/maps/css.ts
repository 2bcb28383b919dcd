import type { UserConfig } from "vite";

/** Turns on CSS source maps in development, which give a rule's file and line, unless the app sets them itself. */
export function cssMapsConfig({ css, dev }: UserConfig, viteVersion = "0"): UserConfig {
  const chosen = typeof dev?.sourcemap === "object" ? dev.sourcemap.css : dev?.sourcemap;
  if ((chosen ?? css?.devSourcemap) !== undefined) return {};
  const warnsOfOldName = viteVersion.localeCompare("8.4", "en", { numeric: true }) >= 0;
  return warnsOfOldName ? { dev: { sourcemap: { css: true } } } : { css: { devSourcemap: true } };
}
