import { createRequire } from "node:module";
import type { BrowserType } from "playwright-core";

const require = createRequire(import.meta.url);

/** Playwright is an optional peer, and may be installed under any of its names. */
export function loadChromium(): BrowserType {
  for (const name of ["playwright-core", "playwright", "@playwright/test"]) {
    try {
      return (
        require(require.resolve(name, { paths: [process.cwd(), import.meta.dirname] })) as {
          chromium: BrowserType;
        }
      ).chromium;
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== "MODULE_NOT_FOUND") throw error;
    }
  }
  throw new Error(
    "This needs Playwright, which drives your own browser. Install it with: npm install --save-dev playwright-core",
  );
}
