import { closestAcross, isTag, matches } from "../tools/dom";

const PRESSABLE =
  'button,a[href],summary,input:is([type="button"],[type="submit"],[type="reset"],[type="image"]),[onclick],[role="button"],[role="link"],[role="tab"],[role^="menuitem"],[role="option"],[role="switch"],[role="checkbox"],[role="radio"]';
const CONTROLS = `${PRESSABLE},input,textarea,select,label,[role="combobox"],[role="slider"],[role="treeitem"]`;

/** The control that the person meant, rather than the icon, text or label that they hit. */
export function controlOf(target: Element): Element {
  const control = closestAcross(target, CONTROLS) ?? closestAcross(target, "svg") ?? target;
  // A frame's content is never part of a control around the frame.
  if (control.ownerDocument !== target.ownerDocument) return target;
  return (isTag(control, "label") && control.control) || control;
}

export function isPressable(element: Element, cursor: string | undefined): boolean {
  if (matches(element, PRESSABLE)) return true;
  return cursor === "pointer" && !matches(element, "input,textarea,select,canvas,video");
}
