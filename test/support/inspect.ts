import AxeBuilder from "@axe-core/playwright";
import { expect, test } from "@playwright/test";

/** Takes the widget's picture in both themes and sizes, to be looked at, and has axe check one of each. */
export async function inspect(page, state) {
  for (const [colorScheme, width, height, audited] of [
    ["light", 360, 640, false],
    ["dark", 360, 640, true],
    ["dark", 1280, 720, false],
    ["light", 1280, 720, true],
  ]) {
    await page.emulateMedia({ colorScheme });
    await page.setViewportSize({ width, height });
    await page.screenshot({ path: test.info().outputPath(`${state}-${colorScheme}-${width}.png`) });
    if (!audited) continue;
    const { violations } = await new AxeBuilder({ page })
      .include("showtell-widget")
      .setLegacyMode()
      .analyze();
    expect(violations.map(({ id, nodes }) => `${state}: ${id} ${nodes[0].html}`)).toEqual([]);
  }
}
