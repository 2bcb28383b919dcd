// What the scenarios of the apps that run on a server are written with.
export const button = (scope, name) => scope.getByRole("button", { name, exact: true });
export const link = (scope, name) => scope.getByRole("link", { name, exact: true });
export const heading = (page, name) => page.getByRole("heading", { name, exact: true });
export const row = (page, text) => page.locator("main tbody tr").filter({ hasText: text });
export const reads = async (locator, text) => String(await locator.allInnerTexts()) === text;

export async function type(field, text) {
  await field.click();
  await field.pressSequentially(text);
}

export async function retype(field, text) {
  await field.click();
  await field.page().keyboard.press("ControlOrMeta+a");
  await field.pressSequentially(text);
}

/** Follows a link, and waits for the page's heading. */
export async function follow(page, name, title = name) {
  await link(page, name).click();
  await heading(page, title).waitFor();
}
