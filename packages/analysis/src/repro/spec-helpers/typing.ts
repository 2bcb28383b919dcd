import { expect, type ElementHandle, type Locator } from "@playwright/test";

/** Types with real keys, so that masks and suggestions behave. "pauses" gives milliseconds by the length of the text. */
export async function typeIn(
  field: Locator,
  value: string,
  {
    edits,
    pauses = {},
  }: { edits?: ({ text: string } | { key: string })[]; pauses?: Record<number, number> } = {},
): Promise<void> {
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
  const kind = await element!.evaluate((target: HTMLInputElement & { editContext?: object }) =>
    target.editContext
      ? "context"
      : target.isContentEditable
        ? "rich"
        : /^(text|textarea|search|email|url|tel|password)$/.test(target.type)
          ? "text"
          : "other",
  );
  if (kind === "other" || (kind === "rich" && !edits)) return field.fill(value);
  if (kind === "text") await element!.waitForElementState("editable");
  await element!.focus();
  if (kind !== "text") {
    for (const edit of edits ?? [{ key: "ControlOrMeta+a" }, { text: value }])
      await ("key" in edit ? keyboard.press(edit.key) : type(edit.text));
    const bare = (text: string) => text.replace(/[\s\u200b\ufeff]/g, "");
    const isRight = async () => bare(await element!.innerText()) === bare(value);
    if (kind === "rich")
      await expect
        .poll(isRight, { timeout: 300 })
        .toBe(true)
        .catch(() => element!.fill(value));
    return;
  }
  const typing = await element!.evaluateHandle((input: HTMLInputElement, wanted) => {
    const state = { kept: 0, last: input.value };
    while (
      input.selectionStart !== null &&
      state.kept < wanted.length &&
      input.value[state.kept] === wanted[state.kept]
    )
      state.kept++;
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
  const differs = typing.evaluate(
    ({ last }, { input, wanted }) => input.isConnected && last !== wanted && input.value !== wanted,
    { input: element as ElementHandle<HTMLInputElement>, wanted: value },
  );
  if (await differs.catch(() => false)) await element!.fill(value);
}
