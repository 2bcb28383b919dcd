import type { Typing } from "@showtell/analysis/replay";
import type { Page } from "playwright-core";
import type { Actor, Handle } from "./locate";

/** Longer text is inserted at once, up to its last few characters. */
const MAX_KEYS = 200;
const LAST_KEYS = 20;
const RENDER_MS = 300;

type Typist = (text: string) => Promise<void>;

/** Leaves a field or an editor with this value, by real keys where it takes text. */
export async function typeIn(actor: Actor, field: Handle, value: string, timing: Typing): Promise<void> {
  const { page } = actor.tab;
  const { edits } = timing;
  const kind = await field.evaluate((element) => {
    if (Reflect.get(element, "editContext")) return "context";
    if (element.isContentEditable) return "rich";
    const { type } = element as HTMLInputElement;
    return /^(?:text|textarea|search|email|url|tel|password)$/.test(type) ? "text" : element.localName;
  });
  if (kind === "select") {
    await field.selectOption(value);
  } else if (kind === "text") {
    await typeInField(actor, field, value, timing);
  } else if (kind === "context" || (kind === "rich" && edits)) {
    await field.focus();
    const type = createTypist(
      actor,
      0,
      edits?.reduce((sum, edit) => sum + ("text" in edit ? edit.text.length : 0), 0) ?? value.length,
      timing,
    );
    for (const edit of edits ?? [{ key: "ControlOrMeta+a" }, { text: value }])
      await ("key" in edit ? page.keyboard.press(edit.key) : type(edit.text));
    // The caret may have been elsewhere than in the recording.
    if (kind === "rich" && !(await comesToRead(actor, field, value))) await field.fill(value);
  } else await field.fill(value);
}

/** Takes as long from a text's `start` to its `end` as the person did, with their pauses where they made them. */
function createTypist(
  { tab, time }: Actor,
  start: number,
  end: number,
  { pauses = {}, ms = 0 }: Typing,
): Typist {
  const { keyboard } = tab.page;
  const paused = Object.values(pauses).reduce((sum, pause) => sum + pause, 0);
  const gaps = Math.max(1, end - start - 1 - Object.keys(pauses).length);
  const perCharacter = Math.max(0, ms - paused) / gaps;
  let length = start;
  return async (text) => {
    const characters = [...text];
    const bulk =
      characters.length > MAX_KEYS ? characters.splice(0, characters.length - LAST_KEYS).join("") : [];
    for (const piece of [bulk, characters].flat()) {
      // A line break is inserted, since Enter may send the text.
      await (/^[ -~]$/.test(piece) ? keyboard.press(piece) : keyboard.insertText(piece));
      length += piece.length;
      if (length < end) await time.pass(pauses[length] ?? perCharacter * piece.length);
    }
  };
}

/** Keeps the start that the field already has, as a person who goes on typing does. */
async function typeInField(actor: Actor, field: Handle, value: string, timing: Typing): Promise<void> {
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
  if (kept < value.length) await createTypist(actor, kept, value.length, timing)(value.slice(kept));
  else if (kept < had) await actor.tab.page.keyboard.press("Backspace");

  // Fills the field if typing never gave the value. The app may reformat it or navigate, which is no mismatch.
  const differs = typing.evaluate(({ input, last, listening }, wanted) => {
    listening.abort();
    return input.isConnected && last !== wanted && input.value !== wanted;
  }, value);
  if (await differs.catch(() => false)) await field.fill(value);
}

async function comesToRead({ time }: Actor, editor: Handle, value: string): Promise<boolean> {
  const bare = (text: string): string => text.replace(/[\s\u200b\ufeff]/g, "");
  for (let waited = 0; waited <= RENDER_MS; waited += await time.wait())
    if (bare(await editor.innerText()) === bare(value)) return true;
  return false;
}

/** Pastes with a synthetic event, to leave the machine's clipboard alone. */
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
