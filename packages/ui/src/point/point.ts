import { adoptStyles, orUndefined, stopAll, type Stop } from "@showtell/core/platform";
import { placePins } from "@showtell/core/pointing";
import type { Remarks } from "@showtell/core/recording";
import type { ViewContext } from "../components/view";
import { enterMode, type Mode } from "./mode";
import { createOverlay, type Figure } from "./overlay";
import { POINT_STYLES } from "./styles";

/** The pins of a recording, and the mode in which they are made. */
export interface Pointing {
  toggle(): void;
  leave(): void;
  focusNote(): boolean;
  stop: Stop;
}

export function createPointing(
  context: ViewContext,
  remarks: Remarks,
  { sheet, button }: { sheet: HTMLElement; button: HTMLElement },
): Pointing {
  const { dock, root, store } = context;
  let mode: Mode | undefined;
  const overlay = createOverlay(dock, () => [...pinned(), ...(mode?.figures() ?? [])]);

  function pinned(): Figure[] {
    return placePins(remarks.pins()).map((marks) => ({ kind: "pinned", ...marks }));
  }

  function enter(): void {
    // Showing the dock again puts it above the popovers that the app has opened since.
    orUndefined(() => [dock.hidePopover(), dock.showPopover()]);
    mode = enterMode(context, { remarks, sheet, refresh: overlay.refresh, leave });
    button.ariaPressed = "true";
    overlay.refresh();
  }

  function leave(): void {
    if (!mode) return;
    mode.stop();
    mode = undefined;
    button.ariaPressed = "false";
    overlay.refresh();
  }

  return {
    leave,
    toggle: () => (mode ? leave() : enter()),
    focusNote: () => mode?.focusNote() ?? false,
    stop: stopAll([
      adoptStyles(root, POINT_STYLES, store.options.nonce),
      overlay.stop,
      remarks.subscribe(overlay.refresh),
      leave,
    ]),
  };
}
