// What the tuning bugs and the held-out ones both do in this app.

export const rows = (page) => page.locator(".el-table__row");
export const row = (page, text) => rows(page).filter({ hasText: text });
export const toast = (page, text) => page.locator(".el-message").filter({ hasText: text }).last().waitFor();
export const cell = (page, text, column) => row(page, text).locator(".cell").nth(column);

/** Takes a step, and waits for the request that it leads to and for the table to stop loading. */
export async function answered(page, step) {
  await Promise.all([page.waitForResponse((each) => each.url().includes("/api/")), step()]);
  await page.locator(".el-loading-mask:visible").first().waitFor({ state: "detached" });
}

export async function goTo(page, title) {
  await page.locator(".el-menu").getByRole("menuitem", { name: title }).click();
  await page.locator(".el-breadcrumb").getByText(title).waitFor();
}
