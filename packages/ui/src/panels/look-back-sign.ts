import { adoptStyles } from "@showtell/core/platform";
import { iconButton } from "../components/controls";
import { icon } from "../components/icons";
import { h } from "../dom/h";
import type { Shell } from "../shell/shell";

const STYLES = `
.look-back { display: flex; align-items: center; gap: 6px; padding-left: 10px; border-radius: 16px; background: var(--surface); box-shadow: var(--shadow); color: var(--muted); font-size: 12px }
.look-back .icon { border-radius: 16px }
`;

/** Shows beside the launcher that Look back is on, and turns it off. The result brings it up to date. */
export function createLookBackSign({ store, root, launcher }: Shell): () => void {
  const { lookingBack = "Look back is on", stopLookingBack = "Turn off and erase" } =
    store.options.labels ?? {};
  const turnOff = iconButton("close", stopLookingBack, () => store.lookBack?.turnOff());
  const sign = h(
    "div",
    { class: "look-back" },
    icon("lookBack"),
    h("span", { role: "status" }, lookingBack),
    turnOff,
  );
  adoptStyles(root, STYLES, store.options.nonce);
  return () => {
    if (store.lookBack && !launcher.hidden) return void (sign.isConnected || launcher.before(sign));
    if (root.activeElement === turnOff) launcher.focus();
    sign.remove();
  };
}
