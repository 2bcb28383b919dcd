import { test as base, expect } from "@playwright/test";
import { startLab } from "./lab";
import { example, serveDev } from "./vite";
import { cancelPicker, EVENTS_ONLY, widgetOn } from "./widget";

export { expect };

export const test = base.extend({
  context: async ({ context }, use) => {
    await cancelPicker(context);
    await use(context);
  },
  widget: ({ page }, use) => use(widgetOn(page)),
  // eslint-disable-next-line no-empty-pattern -- Playwright reads a fixture's needs from this pattern.
  lab: async ({}, use) => {
    const lab = await startLab();
    await use(lab);
    lab.close();
  },
  /** Opens a plain page, records while `act` runs, and returns the saved session. No fault of ours may occur. */
  record: ({ page, lab, widget }, use) =>
    use(async ({ html = "", choices = EVENTS_ONLY, path = "/", query = "", ...setup }, act) => {
      await page.goto(lab.page(path, html, setup) + query);
      await widget.start(choices);
      await act();
      const session = await widget.save();
      expect(await page.evaluate(() => window.faults)).toEqual([]);
      return session;
    }),
  shop: [
    // eslint-disable-next-line no-empty-pattern -- as above
    async ({}, use) => {
      const server = await serveDev(example("react"));
      await use(server);
      await server.close();
    },
    { scope: "worker" },
  ],
});
