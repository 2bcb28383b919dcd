import { orUndefined } from "@showtell/core/tools/guard";
import { every, listen } from "@showtell/core/tools/native";
import { stopAll, type Stop } from "@showtell/core/tools/stop";

const CHECK_MS = 200;

/**
 * Keeps the widget on top and usable. A native modal dialog makes everything outside it inert, so the widget moves
 * into it, and out again when it closes or is removed.
 */
export function keepOnTop(host: HTMLElement, layer: HTMLElement): { place(): void; stop: Stop } {
  let modals = [...document.querySelectorAll("dialog")].filter(isModal);
  let stopChecking: Stop | undefined;

  function place(): void {
    modals = modals.filter(isModal);
    // Outside the body, so that kits which hide or disable the body's children leave it alone.
    const parent = modals.at(-1) ?? document.documentElement;
    if (host.parentNode !== parent) parent.append(host);
    if (layer.popover) orUndefined(() => layer.matches(":popover-open") || layer.showPopover());
    if (modals.length) stopChecking ??= every(CHECK_MS, place);
    else stopChecking = void stopChecking?.();
  }

  function notice(event: Event): void {
    const modal = event.composedPath().find((node) => node instanceof HTMLDialogElement && isModal(node));
    if (modal && !modals.includes(modal as HTMLDialogElement)) modals.push(modal as HTMLDialogElement);
    place();
  }

  return {
    place,
    stop: stopAll([
      () => stopChecking?.(),
      ...["focusin", "toggle", "close"].map((type) => listen(window, type, notice)),
    ]),
  };
}

function isModal(dialog: HTMLDialogElement): boolean {
  return dialog.isConnected && dialog.matches(":modal");
}
