// What the tuning bugs and the held-out ones both do in this app.
import { button, heading, link } from "../steps";

export async function openReport(page, name) {
  await button(page, "Reports").hover();
  await link(page, name).click();
  await heading(page, name).waitFor();
}

export async function choose(page, select, option) {
  await select.click();
  await page.getByRole("option", { name: option, exact: true }).click();
}
