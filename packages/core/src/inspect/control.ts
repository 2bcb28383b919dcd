import { closestAcross, isTag, matches, read, tagOf } from "../platform/dom";

const PRESSABLE =
  'button,a[href],summary,input:is([type="button"],[type="submit"],[type="reset"],[type="image"]),[onclick],[role="button"],[role="link"],[role="tab"],[role^="menuitem"],[role="option"],[role="switch"],[role="checkbox"],[role="radio"]';
const CONTROLS = `${PRESSABLE},input,textarea,select,label,[role="combobox"],[role="slider"],[role="treeitem"]`;
const PRESS_HANDLER = /^(?:on|__)?(?:click|mousedown|pointerdown)/i;

/** The control that the person meant, rather than the icon, text or label that they hit. */
export function controlOf(target: Element): Element {
  const control = closestAcross(target, CONTROLS) ?? closestAcross(target, "svg") ?? target;
  // A frame's content is never part of a control around the frame.
  if (control.ownerDocument !== target.ownerDocument) return target;
  return (isTag(control, "label") && control.control) || control;
}

/** The part of a control that acts by itself, such as the close icon of a tab. */
export function ownHandlerIn(control: Element, target: Element): Element | undefined {
  if (!control.contains(target)) return undefined;
  for (let part = target; part !== control; part = read(part, "parentElement")!) {
    // A wrapper around all that the control says is the control.
    if (hasPressHandler(part) && part.textContent.trim() !== control.textContent.trim()) return part;
  }
  return undefined;
}

/** React, Vue and Svelte keep their handlers on the element. What `addEventListener` was given cannot be seen. */
function hasPressHandler(element: Element): boolean {
  const { onclick, onmousedown, onpointerdown } = element as HTMLElement;
  if (onclick ?? onmousedown ?? onpointerdown) return true;
  return Reflect.ownKeys(element).some((key) => {
    const name = typeof key === "symbol" ? (key.description ?? "") : key;
    if (!/^(?:__reactProps|_vei$|events$)/.test(name)) return PRESS_HANDLER.test(name);
    const handlers = Object.entries((Reflect.get(element, key) ?? {}) as object);
    return handlers.some(([event, handler]) => handler && PRESS_HANDLER.test(event));
  });
}

/** A selector for a part within its control. It goes by structure alone, which no state or build changes. */
export function partSelector(control: Element, part: Element): string {
  const tag = CSS.escape(tagOf(part));
  if (control.querySelectorAll(tag).length === 1) return tag;
  let path = "";
  for (let step = part; step !== control; step = read(step, "parentElement")!) {
    const twins = [...read(step, "parentElement")!.children].filter((other) => tagOf(other) === tagOf(step));
    path = ` > ${CSS.escape(tagOf(step))}:nth-of-type(${twins.indexOf(step) + 1})${path}`;
  }
  return `:scope${path}`;
}

export function isPressable(element: Element, cursor: string | undefined): boolean {
  if (matches(element, PRESSABLE)) return true;
  return cursor === "pointer" && !matches(element, "input,textarea,select,canvas,video");
}
