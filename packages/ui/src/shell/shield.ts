import { listen, stopAll, type Stop } from "@showtell/core/platform";
import { handlers } from "../dom/h";

const SHIELDED =
  "pointerdown pointerup pointermove pointercancel mousedown mouseup click dblclick auxclick contextmenu touchstart touchend keydown keyup keypress beforeinput input paste copy cut focusin focusout focus blur".split(
    " ",
  );
/** These never leave the shadow root. */
const INNER = ["change", "submit"];

/**
 * Stops the widget's events at the window and runs its handlers from there. The app's focus traps, shortcuts and
 * outside-press handlers never hear of them; default actions, such as typing, still happen.
 */
export function shield(root: ShadowRoot): Stop {
  function dispatch(event: Event): void {
    for (const target of event.composedPath()) handlers.get(target)?.[event.type]?.(event as never);
  }

  function intercept(event: Event): void {
    const path = event.composedPath();
    const takesFocus = event instanceof FocusEvent && event.relatedTarget === root.host;
    if (!path.includes(root) && !takesFocus) return;
    event.stopImmediatePropagation();
    // Pressing a button leaves the focus in the app, whose menus may close without it.
    if (event.type === "mousedown" && (path[0] as Element).closest("button")) event.preventDefault();
    dispatch(event);
  }

  return stopAll([
    ...SHIELDED.map((type) => listen(window, type, intercept, { passive: type.startsWith("touch") })),
    ...INNER.map((type) => listen(root, type, dispatch, { passive: false })),
  ]);
}
