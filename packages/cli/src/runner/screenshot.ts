import {
  installInPage,
  locate,
  privateParts,
  realTime,
  visit,
  watchActivity,
  type Tab,
} from "@showtell/replay";
import { DEFAULT_VIEWPORT, withBrowser, type BrowserOptions } from "./browser";

interface ScreenshotOptions extends BrowserOptions {
  selector?: string;
  fullPage?: boolean;
  width?: number;
  height?: number;
  maxTiles: number;
}

const MAX_SIDE = 2000;
const PATIENCE_MS = 10_000;

/** PNGs of at most 2,000 px a side, row by row from the top, and how many more there would have been. */
export function screenshot(options: ScreenshotOptions): Promise<{ tiles: Buffer[]; leftOut: number }> {
  const viewport = {
    width: options.width ?? DEFAULT_VIEWPORT.width,
    height: options.height ?? DEFAULT_VIEWPORT.height,
  };
  return withBrowser(options, (withTab) =>
    withTab({ viewport }, async (tab) => {
      const { page } = tab;
      await installInPage(tab, {});
      const { settle } = watchActivity(page);
      await visit(tab, options.url);
      await settle();
      const area = await areaOf(tab, options, viewport);
      const clips = [];
      for (let y = 0; y < area.height; y += MAX_SIDE) {
        for (let x = 0; x < area.width; x += MAX_SIDE)
          clips.push({
            x: area.x + x,
            y: area.y + y,
            width: Math.min(MAX_SIDE, area.width - x),
            height: Math.min(MAX_SIDE, area.height - y),
          });
      }
      const tiles = [];
      for (const clip of clips.slice(0, options.maxTiles))
        tiles.push(
          await page.screenshot({
            clip,
            fullPage: Boolean(options.selector ?? options.fullPage),
            mask: await privateParts(page),
          }),
        );
      return { tiles, leftOut: clips.length - tiles.length };
    }),
  );
}

async function areaOf(
  tab: Tab,
  { selector, fullPage }: ScreenshotOptions,
  viewport: { width: number; height: number },
): Promise<{ x: number; y: number; width: number; height: number }> {
  if (!selector) {
    const size = fullPage
      ? await tab.page.evaluate(() => ({
          width: document.documentElement.scrollWidth,
          height: document.documentElement.scrollHeight,
        }))
      : viewport;
    return { x: 0, y: 0, ...size };
  }
  const actor = { tab, time: realTime(tab), origin: "", patience: PATIENCE_MS };
  const { element } = await locate(actor, { selectors: [[selector]], frame: [] });
  await element.scrollIntoViewIfNeeded();
  return element.evaluate((found) => {
    const { x, y, width, height } = found.getBoundingClientRect();
    return {
      x: Math.floor(x + scrollX),
      y: Math.floor(y + scrollY),
      width: Math.ceil(width),
      height: Math.ceil(height),
    };
  });
}
