import { expect } from "@playwright/test";
import { join } from "node:path";
import { openCompleted, openZip } from "./saved";

/** Drives the widget as a person does, by its accessible names. */
export function widgetOn(page) {
  const root = page.locator("showtell-widget");
  const button = (name) => root.getByRole("button", { name, exact: true });

  async function downloadBy(action) {
    const [download] = await Promise.all([page.waitForEvent("download", { timeout: 60_000 }), action()]);
    return { ...openZip(await download.path()), name: download.suggestedFilename() };
  }

  return {
    root,
    button,
    downloadBy,
    /** `choices` ticks or unticks media by name. `beforeAgreeing` runs while the dialog is open. */
    async start(choices = {}, beforeAgreeing = () => {}) {
      await button("Record").click();
      for (const [name, checked] of Object.entries(choices)) {
        await root.getByRole("checkbox", { name, exact: true }).setChecked(checked);
      }
      await beforeAgreeing();
      await root.getByRole("checkbox", { name: /^I agree/ }).check();
      await button("Start recording").click();
      await expect(button("Stop and save")).toBeVisible();
    },
    async note(text) {
      await button("Note").click();
      await root.getByRole("textbox", { name: "Note" }).fill(text);
      await page.keyboard.press("Enter");
    },
    async point(locator, text, position) {
      const { x, y, width, height } = await locator.boundingBox();
      const pins = await root.locator(".pin").count();
      if (!(await root.getByRole("application").isVisible())) await button("Point").click();
      await root.getByRole("application").waitFor();
      await page.mouse.click(x + (position?.x ?? width / 2), y + (position?.y ?? height / 2));
      await root.getByRole("textbox", { name: "Note" }).fill(text);
      await page.keyboard.press("Enter");
      await root.locator(".pin").nth(pins).waitFor();
    },
    /** Agrees to Look back, in a recording that is thrown away. */
    async lookBackFromNextLoad() {
      await this.start({ ...EVENTS_ONLY, "Look back": true });
      await button("Discard").click();
      await root.getByRole("dialog").getByRole("button", { name: "Discard" }).click();
      await root.getByText("Look back is on").waitFor();
    },
    /** Hands the session to the dev server of this project, and opens it once that has completed it. */
    async saveTo(project) {
      await button("Stop and save").click();
      const saved = root.getByRole("dialog", { name: "Saved to your project" }).getByRole("code");
      return openCompleted(join(project, await saved.innerText({ timeout: 60_000 })));
    },
    save: () => downloadBy(() => button("Stop and save").click()),
  };
}

export const NO_MEDIA = { Screen: false, Microphone: false };
export const EVENTS_ONLY = { ...NO_MEDIA, Screenshots: false };

/** No browser can be driven through its folder picker, so it is stood in for. Here the person cancels it. */
export function cancelPicker(context) {
  return context.addInitScript(() => {
    window.showDirectoryPicker = () =>
      Promise.reject(new DOMException("The user aborted a request.", "AbortError"));
  });
}
