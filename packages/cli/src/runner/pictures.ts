import { writeFile } from "node:fs/promises";
import type { RemarkView } from "@showtell/analysis/replay";
import type { Box, Remark } from "@showtell/format";
import { readPicture, type SavedSession } from "@showtell/library";
import { maskedScreenshot } from "@showtell/replay";
import type { Page } from "playwright-core";

const CROP_MARGIN = 16;
const MIN_CROP = { width: 480, height: 160 };
const DRAWN = /^(?:canvas|svg|img|video|path|rect|circle|g)$/;
/** How many pixels the picture of a drawing reaches on each side of the spot that was pointed at. */
const NEAR_POINT = 200;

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
  view.frame = isAboutPage(remark) ? undefined : unionOf(regions);
  view.picture = await maskedScreenshot(page, `${stem}.png`, view.frame);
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
  // A caption beside a chart is not what the chart shows.
  view.frame = remark.region ?? (near && element ? overlapOf(near, element.box) : (near ?? element?.box));
  view.drawing = await maskedScreenshot(page, `${stem}-drawing.png`, view.frame);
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

/** The first box, if the two have nothing in common. */
function overlapOf(one: Box, other: Box): Box {
  const [x, y] = [Math.max(one.x, other.x), Math.max(one.y, other.y)];
  const width = Math.min(one.x + one.width, other.x + other.width) - x;
  const height = Math.min(one.y + one.height, other.y + other.height) - y;
  return width >= 1 && height >= 1 ? { x, y, width, height } : one;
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
