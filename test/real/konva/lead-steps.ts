// What the tuning bugs and the held-out ones both do in this app.
import { button } from "../steps";

export const canvas = (page) => page.locator(".board canvas");
export const layer = (page, name) => button(page.locator(".layers"), name);
export const saved = (page) => page.locator(".save-status", { hasText: "All changes saved" }).waitFor();
export const at = (x, y) => ({ x, y });

/** How long the hand rests between the legs of a drag. */
const REST_MS = 60;

/** Places are given from the top left corner of the canvas. */
export async function moveTo(page, { x, y }, steps = 1) {
  const box = await canvas(page).boundingBox();
  await page.mouse.move(box.x + x, box.y + y, { steps });
  await page.waitForTimeout(REST_MS);
}

export async function drag(page, start, ...legs) {
  await moveTo(page, start);
  await page.mouse.down();
  for (const leg of legs) await moveTo(page, leg, 6);
  await page.mouse.up();
  await page.waitForTimeout(REST_MS);
}

export const shapes = (page) =>
  page.evaluate(async (url) => (await import(url)).useBoard.getState().shapes, "/src/store/board.js");
