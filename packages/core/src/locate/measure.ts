import type { ElementInfo } from "@showtell/format";
import { failingContrast } from "../inspect/design/contrast";
import { obscuredText } from "../inspect/design/obscured";
import type { Inspector } from "../inspect/inspector";

export function finishTransitions(): void {
  for (const animation of document.getAnimations())
    if (animation instanceof CSSTransition) animation.finish();
}

/** An element as a remark on it would record it, once the page's transitions are over. */
export function measure(
  element: Element,
  inspector: Inspector,
  adjust = (styles: ElementInfo["styles"]): ElementInfo["styles"] => styles,
): ElementInfo {
  finishTransitions();
  const measured = inspector.inspect(element).info;
  const info = { ...measured, styles: adjust(measured.styles) };
  return { ...info, contrast: failingContrast(element, info), obscured: obscuredText(element) };
}
