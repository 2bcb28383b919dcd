import { foreignCodeOf, keysOf } from "@showtell/analysis/replay";
import type { Page } from "playwright-core";

/** In the order of their bits in Chromium's protocol. */
const MODIFIERS = ["Alt", "Control", "Meta", "Shift"];
const heldKeys = new WeakMap<Page, Set<string>>();

/** Presses a chord such as `Control+л`. `code` is the physical key of its character, if that was recorded. */
export async function pressChord(page: Page, chord: string, code?: string): Promise<void> {
  if (foreignCodeOf(chord) === undefined) return page.keyboard.press(chord);
  const keys = keysOf(chord);
  for (const key of keys) await moveKey(page, "keyDown", key, code);
  for (const key of keys.toReversed()) await moveKey(page, "keyUp", key, code);
}

/** Playwright's keyboard has only the US layout, so other characters go to Chromium directly. */
export async function moveKey(
  page: Page,
  type: "keyDown" | "keyUp",
  key: string,
  recorded?: string,
): Promise<void> {
  const held = heldKeys.get(page) ?? new Set();
  heldKeys.set(page, held);
  const code = foreignCodeOf(key, recorded);
  if (code === undefined) {
    held[type === "keyDown" ? "add" : "delete"](key.replace(/Left$|Right$/, ""));
    return type === "keyDown" ? page.keyboard.down(key) : page.keyboard.up(key);
  }
  const modifiers = MODIFIERS.reduce((bits, name, bit) => bits | (Number(held.has(name)) << bit), 0);
  const types = type === "keyDown" && !["Alt", "Control", "Meta"].some((name) => held.has(name));
  const cdp = await page.context().newCDPSession(page);
  await cdp.send("Input.dispatchKeyEvent", {
    type,
    key,
    code,
    modifiers,
    text: types ? key : undefined,
    windowsVirtualKeyCode: /^(?:Key|Digit)(.)$/.exec(code)?.[1]!.charCodeAt(0),
  });
  await cdp.detach();
}
