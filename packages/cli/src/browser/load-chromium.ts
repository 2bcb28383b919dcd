import { createRequire } from "node:module";
import type { BrowserType } from "playwright-core";

const require = createRequire(import.meta.url);

export const HOW_TO_INSTALL_PLAYWRIGHT = "Install it with: npm install --save-dev playwright-core";

/** Playwright is an optional peer, and may be installed under any of its names. */
export function findPlaywright(): string | undefined {
  for (const name of ["playwright-core", "playwright", "@playwright/test"]) {
    try {
      return require.resolve(name, { paths: [process.cwd(), import.meta.dirname] });
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== "MODULE_NOT_FOUND") throw error;
    }
  }
  return undefined;
}

export function loadChromium(): BrowserType {
  const path = findPlaywright();
  if (path) return (require(path) as { chromium: BrowserType }).chromium;
  throw new Error(`This needs Playwright, which drives your own browser. ${HOW_TO_INSTALL_PLAYWRIGHT}`);
}
