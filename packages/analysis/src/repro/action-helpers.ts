// The source of the helpers with which a generated test acts. The runner of `showtell verify` does the same.

const TYPE_IN = String.raw`
/** Types with real keys, so that masks and suggestions behave. "pauses" gives milliseconds by the length of the text. */
async function typeIn(field: Locator, value: string, { edits, pauses = {} }: { edits?: ({ text: string } | { key: string })[]; pauses?: Record<number, number> } = {}) {
  const { keyboard } = field.page();
  let length = 0;
  const type = async (text: string) => {
    const characters = [...text];
    const bulk = characters.length > 200 ? characters.splice(0, characters.length - 20).join("") : [];
    for (const piece of [bulk, characters].flat()) {
      await (/^[ -~]$/.test(piece) ? keyboard.press(piece) : keyboard.insertText(piece));
      length += piece.length;
      if (pauses[length]) await field.page().waitForTimeout(pauses[length]!);
    }
  };
  const element = await field.elementHandle();
  const kind = await element!.evaluate((target: any) =>
    target.editContext ? "context" : target.isContentEditable ? "rich" : /^(text|textarea|search|email|url|tel|password)$/.test(target.type) ? "text" : "other");
  if (kind === "other" || (kind === "rich" && !edits)) return field.fill(value);
  if (kind === "text") await element!.waitForElementState("editable");
  await element!.focus();
  if (kind !== "text") {
    for (const edit of edits ?? [{ key: "ControlOrMeta+a" }, { text: value }]) await ("key" in edit ? keyboard.press(edit.key) : type(edit.text));
    const bare = (text: string) => text.replace(/[\s\u200b\ufeff]/g, "");
    const isRight = async () => bare(await element!.innerText()) === bare(value);
    if (kind === "rich") await expect.poll(isRight, { timeout: 300 }).toBe(true).catch(() => element!.fill(value));
    return;
  }
  const typing = await element!.evaluateHandle((input: any, wanted) => {
    const state = { kept: 0, last: input.value };
    while (input.selectionStart !== null && state.kept < wanted.length && input.value[state.kept] === wanted[state.kept]) state.kept++;
    if (/[\ud800-\udbff]/.test(wanted[state.kept - 1] ?? "")) state.kept--;
    if (state.kept) input.setSelectionRange(state.kept, input.value.length);
    else input.select();
    input.ownerDocument.addEventListener("input", () => (state.last = input.value), true);
    return state;
  }, value);
  const { kept, last: before } = await typing.jsonValue();
  length = kept;
  if (kept < value.length) await type(value.slice(kept));
  else if (kept < before.length) await keyboard.press("Backspace");
  // The app may rightly have changed it since, or left the page.
  const differs = typing.evaluate(({ last }, [input, wanted]: any) => input.isConnected && last !== wanted && input.value !== wanted, [element, value]);
  if (await differs.catch(() => false)) await element!.fill(value);
}`;

const PASTE = `
/** Leaves the machine's clipboard alone. */
async function paste(field: Locator, text: string) {
  await field.focus();
  const isUnhandled = await field.evaluate((target, text) => {
    const clipboardData = new DataTransfer();
    clipboardData.setData("text/plain", text);
    return target.dispatchEvent(new ClipboardEvent("paste", { clipboardData, bubbles: true, cancelable: true, composed: true }));
  }, text);
  if (isUnhandled) await field.page().keyboard.insertText(text);
}`;

const HOVER = `
/** Ends by heading for the next target, since some menus close when the pointer moves any other way. */
async function hover(element: Locator, toward: { x: number; y: number }) {
  await element.hover();
  const box = await element.boundingBox();
  if (box) await element.page().mouse.move(box.x + box.width / 2 + 2 * toward.x, box.y + box.height / 2 + 2 * toward.y, { steps: 2 });
}`;

const PART_OF = `
/** The inner part that was pressed. If it has no handler of its own and is gone, the control will do. */
async function partOf(control: Locator, selector: string, { required }: { required: boolean }) {
  const part = control.locator(selector).first();
  await control.hover({ force: true });
  return required || (await part.isVisible()) ? part : control;
}`;

const FOCUS_IF_THERE = `
/** A shortcut works wherever the focus is, so what had the focus is not waited for long. */
async function focusIfThere(find: () => Promise<Locator>) {
  const element = await Promise.race([find().catch(() => {}), new Promise<void>((resolve) => setTimeout(resolve, 1000))]);
  if (element) await element.focus({ timeout: 500 }).catch(() => {});
}`;

const PRESS_FOREIGN = `
/** Playwright's keyboard has only the US layout. In Chromium the page is given the recorded character too. */
async function pressForeign(page: Page, held: string[], key: string, code: string) {
  if (page.context().browser()?.browserType().name() !== "chromium") return page.keyboard.press([...held, code].join("+"));
  const cdp = await page.context().newCDPSession(page);
  const modifiers = ["Alt", "Control", "Meta", "Shift"].reduce((bits, name, bit) => bits | (Number(held.includes(name)) << bit), 0);
  const windowsVirtualKeyCode = /^(?:Key|Digit)(.)$/.exec(code)?.[1]!.charCodeAt(0);
  for (const type of ["keyDown", "keyUp"] as const) await cdp.send("Input.dispatchKeyEvent", { type, key, code, modifiers, windowsVirtualKeyCode });
}`;

export const ACTION_HELPERS = {
  typeIn: TYPE_IN,
  paste: PASTE,
  hover: HOVER,
  partOf: PART_OF,
  focusIfThere: FOCUS_IF_THERE,
  pressForeign: PRESS_FOREIGN,
};
