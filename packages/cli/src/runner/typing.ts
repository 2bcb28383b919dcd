import { setTimeout as sleep } from "node:timers/promises";
import type { Typing } from "@showtell/analysis/repro/steps";
import type { Page } from "playwright-core";
import type { Handle } from "./locate";

/** Longer text is inserted at once, up to its last few characters. */
const MAX_KEYS = 200;
const LAST_KEYS = 20;
const RENDER_MS = 300;
const POLL_MS = 30;

type Typist = (text: string) => Promise<void>;

/** Leaves a field or an editor with this value, by real keys where it takes text. */
export async function typeIn(
  page: Page,
  field: Handle,
  value: string,
  { edits, pauses }: Typing,
): Promise<void> {
  const kind = await field.evaluate((element) => {
    if (Reflect.get(element, "editContext")) return "context";
    if (element.isContentEditable) return "rich";
    const { type } = element as HTMLInputElement;
    return /^(?:text|textarea|search|email|url|tel|password)$/.test(type) ? "text" : element.localName;
  });
  if (kind === "select") {
    await field.selectOption(value);
  } else if (kind === "text") {
    await typeInField(page, field, value, pauses);
  } else if (kind === "context" || (kind === "rich" && edits)) {
    await field.focus();
    const type = createTypist(page, 0, pauses);
    for (const edit of edits ?? [{ key: "ControlOrMeta+a" }, { text: value }])
      await ("key" in edit ? page.keyboard.press(edit.key) : type(edit.text));
    // The caret may have been elsewhere than in the recording.
    if (kind === "rich" && !(await comesToRead(field, value))) await field.fill(value);
  } else await field.fill(value);
}

function createTypist({ keyboard }: Page, start: number, pauses: Typing["pauses"] = {}): Typist {
  let length = start;
  return async (text) => {
    const characters = [...text];
    const bulk =
      characters.length > MAX_KEYS ? characters.splice(0, characters.length - LAST_KEYS).join("") : [];
    for (const piece of [bulk, characters].flat()) {
      // A line break is inserted, since Enter may send the text.
      await (/^[ -~]$/.test(piece) ? keyboard.press(piece) : keyboard.insertText(piece));
      length += piece.length;
      if (pauses[length]) await sleep(pauses[length]);
    }
  };
}

/** Keeps the start that the field already has, as a person who goes on typing does. */
async function typeInField(
  page: Page,
  field: Handle,
  value: string,
  pauses: Typing["pauses"],
): Promise<void> {
  await field.waitForElementState("editable");
  await field.focus();
  const typing = await field.evaluateHandle((element, wanted) => {
    const input = element as HTMLInputElement;
    let kept = 0;
    // An email field has no caret that a script could place.
    while (input.selectionStart !== null && kept < wanted.length && input.value[kept] === wanted[kept])
      kept++;
    if (/[\ud800-\udbff]/.test(wanted[kept - 1] ?? "")) kept--;
    if (kept) input.setSelectionRange(kept, input.value.length);
    else input.select();
    const state = { input, kept, last: input.value, listening: new AbortController() };
    const options = { capture: true, signal: state.listening.signal };
    input.ownerDocument.addEventListener("input", () => (state.last = input.value), options);
    return state;
  }, value);
  const { kept, had } = await typing.evaluate((state) => ({ kept: state.kept, had: state.last.length }));
  if (kept < value.length) await createTypist(page, kept, pauses)(value.slice(kept));
  else if (kept < had) await page.keyboard.press("Backspace");

  // The value was recorded before the app could reformat or take it, and the app may since have left the page.
  const differs = typing.evaluate(({ input, last, listening }, wanted) => {
    listening.abort();
    return input.isConnected && last !== wanted && input.value !== wanted;
  }, value);
  if (await differs.catch(() => false)) await field.fill(value);
}

async function comesToRead(editor: Handle, value: string): Promise<boolean> {
  const bare = (text: string): string => text.replace(/[\s\u200b\ufeff]/g, "");
  for (let waited = 0; waited <= RENDER_MS; waited += POLL_MS) {
    if (bare(await editor.innerText()) === bare(value)) return true;
    await sleep(POLL_MS);
  }
  return false;
}

/** Leaves the machine's clipboard alone. */
export async function paste(page: Page, field: Handle, text: string): Promise<void> {
  await field.focus();
  const isUnhandled = await field.evaluate((element, pasted) => {
    const clipboardData = new DataTransfer();
    clipboardData.setData("text/plain", pasted);
    const init = { clipboardData, bubbles: true, cancelable: true, composed: true };
    return element.dispatchEvent(new ClipboardEvent("paste", init));
  }, text);
  if (isUnhandled) await page.keyboard.insertText(text);
}
