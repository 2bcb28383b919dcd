import { readFile, writeFile } from "node:fs/promises";
import type { RemarkView } from "@showtell/analysis/replay";
import type { Box, Remark } from "@showtell/format";
import { readPicture, type SavedSession } from "@showtell/library";
import { callInPage } from "@showtell/replay";
import type { Locator, Page } from "playwright-core";

const SCREENSHOT_ATTEMPTS = 2;
const CROP_MARGIN = 16;
const MIN_CROP = { width: 480, height: 160 };
const DRAWN = /^(?:canvas|svg|img|video|path|rect|circle|g)$/;
/** How many pixels the picture of a drawing reaches on each side of the spot that was pointed at. */
const NEAR_POINT = 200;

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

/** A remark on a pressed control is about the control's effect, which may be anywhere on the page. */
function isAboutPage({ bound_by, elements }: Remark): boolean {
  return bound_by === "action" && Boolean(elements[0]?.pressable);
}

/** Adds pictures to a remark's view: of its region and, for a canvas or an image, of the spot pointed at. */
export async function takePictures(
  page: Page,
  remark: Remark,
  view: RemarkView,
  stem: string,
): Promise<void> {
  const regions = view.snapshot.subjects[0]?.regions ?? view.remains;
  view.picture = await maskedScreenshot(
    page,
    `${stem}.png`,
    isAboutPage(remark) ? undefined : unionOf(regions),
  );
  const [element] = remark.elements;
  const isDrawn = element ? DRAWN.test(element.tag) : (await page.locator("canvas:visible").count()) > 0;
  if (!isDrawn) return;
  const { point } = remark;
  const near = point && {
    x: point.x - NEAR_POINT,
    y: point.y - NEAR_POINT,
    width: 2 * NEAR_POINT,
    height: 2 * NEAR_POINT,
  };
  view.drawing = await maskedScreenshot(page, `${stem}-drawing.png`, remark.region ?? near ?? element?.box);
}

/** Cuts a remark's region out of the recording's own picture. */
export async function cropRecorded(
  saved: SavedSession,
  remark: Remark,
  stem: string,
): Promise<string | undefined> {
  const { screenshots, snapshot, elements } = remark;
  const name = [screenshots?.page, screenshots?.element].find((one) => one && saved.files.has(one));
  const box = isAboutPage(remark) ? undefined : unionOf(snapshot?.subjects[0]?.regions ?? elements);
  const part = name === screenshots?.page && box ? { box, viewport: saved.session.info.viewport } : undefined;
  // The verdict does not need this picture, so an unreadable one is left out.
  const picture = name && (await readPicture(saved, name, part).catch(() => undefined));
  if (!picture) return undefined;
  const path = stem + (picture.mimeType === "image/png" ? ".png" : ".jpg");
  await writeFile(path, picture.data);
  return path;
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

/** A box around all the regions, with enough margin to show where on the page they are. */
function unionOf(regions: { box: Box }[]): Box | undefined {
  if (!regions.length) return undefined;
  const span = (start: "x" | "y", size: "width" | "height"): [number, number] => {
    const from = Math.min(...regions.map(({ box }) => box[start]));
    const to = Math.max(...regions.map(({ box }) => box[start] + box[size]));
    const margin = Math.max(CROP_MARGIN, (MIN_CROP[size] - (to - from)) / 2);
    return [from - margin, to - from + 2 * margin];
  };
  const [[x, width], [y, height]] = [span("x", "width"), span("y", "height")];
  return { x, y, width, height };
}
