import { readFile } from "node:fs/promises";
import type { Box } from "@showtell/format";
import type { Locator, Page } from "playwright-core";
import { callInPage } from "./tab";

const SCREENSHOT_ATTEMPTS = 2;

/** The page's private elements, for Playwright to paint over in a screenshot. */
export async function privateParts(page: Page): Promise<Locator[]> {
  const selector = await callInPage(page, "privateSelector");
  return page.frames().map((frame) => frame.locator(`css=${selector}`));
}

/** Writes a picture with the private parts painted over, and resolves to its path if that worked. */
export async function maskedScreenshot(page: Page, path: string, box?: Box): Promise<string | undefined> {
  const viewport = page.viewportSize()!;
  const [x, y] = [Math.max(0, box?.x ?? 0), Math.max(0, box?.y ?? 0)];
  const width = box ? Math.min(box.x + box.width, viewport.width) - x : 0;
  const height = box ? Math.min(box.y + box.height, viewport.height) - y : 0;
  const clip = width > 0 && height > 0 ? { x, y, width, height } : undefined;
  for (let attempt = 0; attempt < SCREENSHOT_ATTEMPTS; attempt++) {
    // A screenshot fails if a frame is removed meanwhile, as the recorder's own blank frame is.
    const taking = privateParts(page).then((mask) => page.screenshot({ path, clip, mask }));
    if (await taking.catch(() => undefined)) return path;
  }
  return undefined;
}

/** How many pixels of two pictures differ to the eye. Undefined if either cannot be read. */
export async function countOtherPixels(first?: string, second?: string): Promise<number | undefined> {
  if (!first || !second) return undefined;
  const [{ PNG }, { default: pixelmatch }] = await Promise.all([import("pngjs"), import("pixelmatch")]);
  const files = await Promise.all([readFile(first), readFile(second)]).catch(() => undefined);
  if (!files) return undefined;
  const [a, b] = [PNG.sync.read(files[0]), PNG.sync.read(files[1])];
  if (a.width !== b.width || a.height !== b.height) return a.width * a.height;
  return pixelmatch(a.data, b.data, undefined, a.width, a.height, { threshold: 0.03 });
}
