import { matches, targetOf } from "../../platform/dom";
import { listen } from "../../platform/native";
import { stopAll, type Stop } from "../../platform/stop";
import { holdsTypedValue } from "../../privacy/private-elements";
import type { CaptureContext } from "../source";
import { isEditor } from "./editors";

const ALWAYS = /^(?:Enter|Escape|Tab|F\d{1,2})$/;
const OUTSIDE_FIELDS = /^(?:Arrow\w+|Home|End|Page\w+|Delete|Backspace)$/;
const EDITING_SHORTCUT = /^(?:[acvxyz]|Arrow\w+|Home|End|Delete|Backspace)$/i;
const CLICKED_BY_ENTER = 'button,a[href],summary,input:is([type="submit"],[type="button"],[type="reset"])';
const CHANGED_BY_KEYS = 'input,textarea,select,[contenteditable]:not([contenteditable="false"])';

export function modifiersOf(event: KeyboardEvent | MouseEvent): string[] {
  return ["Control", "Alt", "Shift", "Meta"].filter((name) => event.getModifierState(name));
}

/** Such as `Control+k`. */
export function chordOf(event: KeyboardEvent, key = event.key): string {
  return [...modifiersOf(event), key === " " ? "Space" : key].join("+");
}

/** The chord of a key that moves the caret or changes the text without typing. In a field, it is no step by itself. */
export function editingKeyOf(event: KeyboardEvent): string | undefined {
  const key = latinKeyOf(event);
  const isShortcut = (event.ctrlKey || event.metaKey) && !event.altKey;
  const isEditing = OUTSIDE_FIELDS.test(key) || (isShortcut && EDITING_SHORTCUT.test(key));
  // Pasting is recorded with its text.
  return isEditing && !/^v$/i.test(key) ? chordOf(event, key) : undefined;
}

function isForeign(key: string): boolean {
  return /^[^ -~]$/u.test(key);
}

/** Browsers go by the physical key for copying, pasting and undoing in other alphabets. */
function latinKeyOf({ key, code }: KeyboardEvent): string {
  return isForeign(key) ? code.replace(/^Key/, "").toLowerCase() : key;
}

/** Named keys and shortcuts. Plain characters could spell a secret, and are left to App data. */
export function captureKeys({ page, steps }: CaptureContext): Stop {
  let textPaste: Event | undefined;

  function onKeyDown(event: KeyboardEvent): void {
    const target = targetOf(event);
    if (!target || !event.isTrusted || event.repeat || event.isComposing || event.keyCode === 229) return;
    if (!isWorthRecording(event, target)) return;
    const step = steps.begin(target);
    const code = (isForeign(event.key) && event.code) || undefined;
    const emit = (): unknown => step?.emit({ type: "key", key: chordOf(event), code });
    textPaste = undefined;
    // A paste that the app handles is a step of its own, which a replay must not do twice.
    if (latinKeyOf(event) === "v") steps.defer(() => textPaste?.defaultPrevented || emit());
    else emit();
  }

  function onPaste(event: ClipboardEvent): void {
    if (event.clipboardData?.types.includes("text/plain")) textPaste = event;
  }

  return page.eachWindow((view) =>
    stopAll([listen(view, "keydown", onKeyDown), listen(view, "paste", onPaste)]),
  );
}

export function isField(target: Element): boolean {
  return matches(target, CHANGED_BY_KEYS) || holdsTypedValue(target) || isEditor(target);
}

export function isWorthRecording(event: KeyboardEvent, target: Element): boolean {
  const { key } = event;
  if (!key || /^(?:Control|Alt|AltGraph|Shift|Meta|Dead|Unidentified)$/.test(key)) return false;
  const inField = isField(target);
  // Option on a Mac, and Control with Alt on Windows, type characters.
  const typesCharacter = inField && event.altKey && !event.metaKey;
  if (
    (event.ctrlKey || event.metaKey || event.altKey) &&
    !typesCharacter &&
    !event.getModifierState("AltGraph")
  ) {
    return !(inField && EDITING_SHORTCUT.test(latinKeyOf(event)));
  }
  if (key === "Enter") return !matches(target, CLICKED_BY_ENTER);
  return ALWAYS.test(key) || (!inField && OUTSIDE_FIELDS.test(key) && !matches(target, "body"));
}
