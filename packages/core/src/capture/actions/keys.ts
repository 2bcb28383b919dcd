import { holdsTypedValue } from "../../privacy/private-elements";
import { matches, targetOf } from "../../tools/dom";
import { listen } from "../../tools/native";
import type { Stop } from "../../tools/stop";
import type { CaptureContext } from "../context";

const ALWAYS = /^(?:Enter|Escape|Tab|F\d{1,2})$/;
const OUTSIDE_FIELDS = /^(?:Arrow\w+|Home|End|Page\w+|Delete|Backspace)$/;
const EDITING_SHORTCUT = /^(?:[acvxyz]|Arrow\w+|Home|End|Delete|Backspace)$/i;
const CLICKED_BY_ENTER = 'button,a[href],summary,input:is([type="submit"],[type="button"],[type="reset"])';
const CHANGED_BY_KEYS = 'input,textarea,select,[contenteditable]:not([contenteditable="false"])';

export function modifiersOf(event: KeyboardEvent | MouseEvent): string[] {
  return ["Control", "Alt", "Shift", "Meta"].filter((name) => event.getModifierState(name));
}

/** Named keys and shortcuts. Plain characters are never recorded as keys, since they could spell a secret. */
export function captureKeys({ page, steps }: CaptureContext): Stop {
  return page.eachWindow((view) =>
    listen(view, "keydown", (event) => {
      const target = targetOf(event);
      if (!target || !event.isTrusted || event.repeat || event.isComposing || event.keyCode === 229) return;
      if (!isWorthRecording(event, target)) return;
      const key = [...modifiersOf(event), event.key === " " ? "Space" : event.key].join("+");
      steps.begin(target)?.emit({ type: "key", key });
    }),
  );
}

function isWorthRecording(event: KeyboardEvent, target: Element): boolean {
  const { key } = event;
  if (!key || /^(?:Control|Alt|AltGraph|Shift|Meta|Dead|Unidentified)$/.test(key)) return false;
  const inField = matches(target, CHANGED_BY_KEYS) || holdsTypedValue(target);
  // Option on a Mac, and Control with Alt on Windows, type characters.
  const typesCharacter = inField && event.altKey && !event.metaKey;
  if (
    (event.ctrlKey || event.metaKey || event.altKey) &&
    !typesCharacter &&
    !event.getModifierState("AltGraph")
  ) {
    return !(inField && EDITING_SHORTCUT.test(key));
  }
  if (key === "Enter") return !matches(target, CLICKED_BY_ENTER);
  return ALWAYS.test(key) || (!inField && OUTSIDE_FIELDS.test(key) && !matches(target, "body"));
}
