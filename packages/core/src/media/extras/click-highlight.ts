import { targetOf, WIDGET_TAG } from "../../platform/dom";
import { orUndefined } from "../../platform/guard";
import { after, listen } from "../../platform/native";
import type { FeedContext } from "../feed";
import type { Layer } from "./extras";

const SHOWN_MS = 600;
const RING =
  "all:initial;position:fixed;z-index:2147483647;box-sizing:border-box;width:44px;height:44px;margin:-22px;border:4px solid #ffc400;border-radius:50%;background:#ffc40059;box-shadow:0 0 0 1.5px #0009;pointer-events:none";

/** Rings each press. The rings live in a shadow root of ours, where no listener or observer of the page's reaches. */
export function highlightClicks({ privacy }: FeedContext): Layer {
  let ownHost: HTMLElement | undefined;

  function shadowRoot(): ShadowRoot {
    const root = document.querySelector(WIDGET_TAG)?.shadowRoot;
    if (root) return root;
    if (!ownHost) {
      ownHost = document.createElement(WIDGET_TAG);
      ownHost.style.display = "contents";
      ownHost.attachShadow({ mode: "open" });
    }
    if (!ownHost.isConnected) document.documentElement.append(ownHost);
    return ownHost.shadowRoot!;
  }

  function onPress(event: PointerEvent): void {
    const target = targetOf(event);
    // On a blurred keypad, a ring would spell out the code.
    if (!target || privacy.inRegion(target)) return;
    const ring = Object.assign(document.createElement("div"), { popover: "manual", ariaHidden: "true" });
    ring.style.cssText = `${RING};left:${event.clientX}px;top:${event.clientY}px`;
    shadowRoot().append(ring);
    orUndefined(() => ring.showPopover());
    ring.animate([{ scale: 0.5 }, { scale: 1, offset: 0.2 }, { opacity: 1, offset: 0.7 }, { opacity: 0 }], {
      duration: SHOWN_MS,
      fill: "forwards",
    });
    after(SHOWN_MS, () => ring.remove());
  }

  return {
    record() {
      const stop = listen(window, "pointerdown", onPress);
      return { drain() {}, end: async () => stop() };
    },
    release: () => ownHost?.remove(),
  };
}
