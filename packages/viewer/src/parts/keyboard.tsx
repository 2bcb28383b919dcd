/** @jsxImportSource preact */
import { Fragment, type VNode } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import { Dialog } from "./dialog";

interface Shortcut {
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
  Escape: "Esc",
};

/** The shortcuts of each component that is mounted. */
const mounted = new Set<{ current: Shortcut[] }>();

export function useShortcuts(shortcuts: Shortcut[]): void {
  const latest = useRef(shortcuts);
  latest.current = shortcuts;
  useLayoutEffect(() => {
    const onKeyDown = (event: KeyboardEvent): void => dispatch(event, latest.current);
    mounted.add(latest);
    addEventListener("keydown", onKeyDown);
    return () => {
      mounted.delete(latest);
      removeEventListener("keydown", onKeyDown);
    };
  }, []);
}

function dispatch(event: KeyboardEvent, shortcuts: Shortcut[]): void {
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

/** For a pair of keys, or several pairs: the first of each goes back, and the second on. */
export function directionOf(index: number): -1 | 1 {
  return index % 2 ? 1 : -1;
}

export function ShortcutsDialog({ onClose }: { onClose(): void }): VNode {
  // The page's own come first, and it mounts after the frame around it.
  const [frame, ...page] = [...mounted].map(({ current }) => current);
  return (
    <Dialog title="Keyboard" onClose={onClose}>
      <dl class="shortcuts">
        {[...page.flat(), ...frame!].map(({ keys, does }) => (
          <Fragment key={does}>
            <dt>{does}</dt>
            <dd>
              {keys.map((key) => (
                <kbd key={key}>{KEY_NAMES[key] ?? key}</kbd>
              ))}
            </dd>
          </Fragment>
        ))}
      </dl>
    </Dialog>
  );
}
