import { every, listen, matches, orUndefined, stopAll, type Stop } from "@showtell/core/platform";

const CHECK_MS = 200;

/**
 * Keeps the widget on top and usable. A native modal dialog makes everything outside it inert, so the widget moves
 * into it, and out again when it closes or is removed. So too with a popover, which a press outside it would close.
 */
export function keepOnTop(host: HTMLElement, layer: HTMLElement): { place(): void; stop: Stop } {
  let overlays: Element[] = [...document.querySelectorAll("dialog,[popover]")].filter(isExclusive);
  let stopChecking: Stop | undefined;

  function place(): void {
    overlays = overlays.filter(isExclusive);
    // Outside the body, so that kits which hide or disable the body's children leave it alone.
    const parent = overlays.at(-1) ?? document.documentElement;
    if (host.parentNode !== parent) parent.append(host);
    if (layer.popover) orUndefined(() => layer.matches(":popover-open") || layer.showPopover());
    if (overlays.length) stopChecking ??= every(CHECK_MS, place);
    else {
      stopChecking?.();
      stopChecking = undefined;
    }
  }

  function notice(event: Event): void {
    const overlay = event.composedPath().find((node) => node instanceof HTMLElement && isExclusive(node)) as
      Element | undefined;
    if (overlay && !overlays.includes(overlay)) overlays.push(overlay);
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

function isExclusive(element: Element): boolean {
  const state = (element as HTMLElement).popover === "auto" ? ":popover-open" : "dialog:modal";
  return element.isConnected && matches(element, state);
}
