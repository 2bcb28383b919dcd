import { h, showDialog } from "./dom";

export interface Shortcut {
  /** Values of `KeyboardEvent.key`. */
  keys: string[];
  does: string;
  /** Given the index of the key that was pressed. */
  run(index: number, event: KeyboardEvent): void;
}

const KEY_NAMES: Record<string, string> = {
  " ": "Space",
  ArrowLeft: "←",
  ArrowRight: "→",
  ArrowUp: "↑",
  ArrowDown: "↓",
};

export function dispatchShortcut(event: KeyboardEvent, shortcuts: Shortcut[]): void {
  if (event.defaultPrevented || event.ctrlKey || event.metaKey || event.altKey) return;
  const target = event.target as HTMLElement;
  if (target.matches("[type=search]") && event.key === "Escape") target.blur();
  if (belongsTo(target, event.key)) return;
  const shortcut = shortcuts.find(({ keys }) => keys.includes(event.key));
  if (!shortcut) return;
  event.preventDefault();
  shortcut.run(shortcut.keys.indexOf(event.key), event);
}

/** Whether the focused control has its own use for this key. */
function belongsTo(target: HTMLElement, key: string): boolean {
  if (target.closest("dialog, select, input:not([type=range], [type=checkbox])")) return true;
  if (key === " ") return target.matches("button:not([role=tab]), summary, [type=checkbox]");
  return /^Arrow(?:Up|Down)$/.test(key) && Boolean(target.closest(".scrolls"));
}

export function showShortcuts(shortcuts: Shortcut[]): void {
  const rows = shortcuts.flatMap(({ keys, does }) => [
    h("dt", {}, does),
    h("dd", {}, ...keys.map((key) => h("kbd", {}, KEY_NAMES[key] ?? key))),
  ]);
  showDialog("Keyboard", h("dl", { class: "shortcuts" }, ...rows));
}
