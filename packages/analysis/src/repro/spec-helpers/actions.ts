import { test, type Locator, type Page } from "@playwright/test";

/** A styled checkbox hides its input, which then cannot be clicked with the mouse. */
export async function setChecked(box: Locator, checked: boolean): Promise<void> {
  if ((await box.isChecked()) !== checked) await box.dispatchEvent("click");
}

/** Leaves the machine's clipboard alone. */
export async function paste(field: Locator, text: string): Promise<void> {
  await field.focus();
  const isUnhandled = await field.evaluate((target, text) => {
    const clipboardData = new DataTransfer();
    clipboardData.setData("text/plain", text);
    return target.dispatchEvent(
      new ClipboardEvent("paste", { clipboardData, bubbles: true, cancelable: true, composed: true }),
    );
  }, text);
  if (isUnhandled) await field.page().keyboard.insertText(text);
}

/** Ends by heading for the next target, since some menus close when the pointer moves any other way. */
export async function hover(element: Locator, toward: { x: number; y: number }): Promise<void> {
  await element.hover();
  const box = await element.boundingBox();
  if (box)
    await element
      .page()
      .mouse.move(box.x + box.width / 2 + 2 * toward.x, box.y + box.height / 2 + 2 * toward.y, { steps: 2 });
}

/** A shortcut works wherever the focus is, so what had the focus is not waited for long. */
export async function focusIfThere(find: () => Promise<Locator>): Promise<void> {
  const element = await Promise.race([
    find().catch(() => {}),
    new Promise<void>((resolve) => setTimeout(resolve, 1000)),
  ]);
  if (element) await element.focus({ timeout: 500 }).catch(() => {});
}

/** Playwright's keyboard has only the US layout. In Chromium the page is given the recorded character too. */
export async function pressForeign(page: Page, held: string[], key: string, code: string): Promise<void> {
  if (page.context().browser()?.browserType().name() !== "chromium")
    return page.keyboard.press([...held, code].join("+"));
  const cdp = await page.context().newCDPSession(page);
  const modifiers = ["Alt", "Control", "Meta", "Shift"].reduce(
    (bits, name, bit) => bits | (Number(held.includes(name)) << bit),
    0,
  );
  const windowsVirtualKeyCode = /^(?:Key|Digit)(.)$/.exec(code)?.[1]!.charCodeAt(0);
  for (const type of ["keyDown", "keyUp"] as const)
    await cdp.send("Input.dispatchKeyEvent", { type, key, code, modifiers, windowsVirtualKeyCode });
}

/** For a step that only the bug may have made possible. */
export async function ifPossible(page: Page, step: () => Promise<void>): Promise<void> {
  page.setDefaultTimeout(3000);
  await step().catch((error) =>
    test.info().annotations.push({ type: "skipped step", description: String(error) }),
  );
  page.setDefaultTimeout(15_000);
}
