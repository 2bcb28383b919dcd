import type { Store } from "../config/store";
import { WIDGET_TAG } from "../platform/dom";
import { orUndefined } from "../platform/guard";

const STYLE =
  "all:initial;position:fixed;inset:auto 12px 12px auto;z-index:2147483647;pointer-events:none;padding:6px 12px;border-radius:99px;background:#c4222d;color:#fff;font:600 12px/16px system-ui,sans-serif";

const ENGLISH = { recording: "Recording", paused: "Paused", lookingBack: "Look back is on" };

/** A recording always shows. Without the widget, this small badge does it. */
export function createIndicator(store: Store): () => void {
  let badge: HTMLElement | undefined;

  return () => {
    const status = store.lookBack ? "lookingBack" : store.state.status;
    if (store.widget || (status !== "recording" && status !== "paused" && status !== "lookingBack")) {
      badge?.remove();
      badge = undefined;
      return;
    }
    badge ??= Object.assign(document.createElement(WIDGET_TAG), { role: "status", popover: "manual" });
    const text = `● ${store.options.labels?.[status] ?? ENGLISH[status]}`;
    if (badge.textContent !== text) badge.textContent = text;
    if (badge.isConnected) return;
    badge.style.cssText = STYLE;
    document.documentElement.append(badge);
    orUndefined(() => badge!.showPopover());
  };
}
