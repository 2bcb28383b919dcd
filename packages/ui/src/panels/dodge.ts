import { after, listen, matches, parentOf, stopAll, type Stop } from "@showtell/core/platform";
import type { Shell } from "../shell/shell";

const CONTROLS =
  "button,a[href],input,select,textarea,summary,[role=button],[role=switch],[role=checkbox],[role=tab]";
/** After any of these, a drawer or a dialog may have come or gone. */
const OCCASIONS = ["click", "keyup", "focusin", "transitionend", "animationend", "scrollend", "resize"];
const SETTLE_MS = 300;
/** Less than the width of the smallest button. */
const SAMPLE_STEP = 28;

/** Moves the bar to another corner for as long as it would cover a control that no scrolling can bring out. */
export function dodgeControls({ root, dock, position }: Shell, bar: HTMLElement): Stop {
  let cancelLook: Stop | undefined;

  function coversControl(corner: string): boolean {
    const { left, top, width, height } = position.boxIn(corner, bar);
    for (let x = left + 2; x < left + width; x += SAMPLE_STEP) {
      // A control that does not reach the bar's middle line sticks out from under it.
      const control = appElementAt(x, top + height / 2, root.host)?.closest(CONTROLS);
      if (control && !canScrollClear(control, corner.startsWith("top"))) return true;
    }
    return false;
  }

  function look(): void {
    cancelLook = undefined;
    // It must not slip away from under the pointer, or from a note that is being written.
    if (dock.querySelector(":hover,.card,textarea")) return lookSoon();
    const corners = position.corners();
    position.stepAside(corners.find((corner) => !coversControl(corner)));
  }

  function lookSoon(): void {
    cancelLook ??= after(SETTLE_MS, look);
  }

  lookSoon();
  return stopAll([
    ...OCCASIONS.map((type) => listen(window, type, lookSoon)),
    () => cancelLook?.(),
    () => position.stepAside(undefined),
  ]);
}

function appElementAt(x: number, y: number, widget: Element): Element | undefined {
  let element = document.elementsFromPoint(x, y).find((one) => one !== widget);
  for (
    let inner;
    (inner = element?.shadowRoot?.elementFromPoint(x, y)) && inner !== element && inner !== widget;
  )
    element = inner;
  return element;
}

function canScrollClear(control: Element, isAtTop: boolean): boolean {
  for (let element: Element | null = control; element; element = parentOf(element)) {
    const { overflowY, position } = getComputedStyle(element);
    const scrolls =
      element === document.scrollingElement ? overflowY !== "hidden" : /auto|scroll/.test(overflowY);
    const room = isAtTop
      ? element.scrollTop
      : element.scrollHeight - element.clientHeight - element.scrollTop;
    if (scrolls && room > 1 && !matches(element, "textarea,select")) return true;
    if (position === "fixed" || position === "sticky") return false;
  }
  return false;
}
