import { useLayoutEffect, useReducer, useRef } from "preact/hooks";
import type { Player } from "./player";

/** What `read` gives of the player. The component is drawn again only when that changes, and not at every frame. */
export function usePlayer<Value>(player: Player, read: () => Value): Value {
  const [, redraw] = useReducer<number, void>((count) => count + 1, 0);
  const value = read();
  const latest = useRef({ read, value });
  latest.current = { read, value };
  useLayoutEffect(
    () => player.subscribe(() => latest.current.read() !== latest.current.value && redraw()),
    [player],
  );
  return value;
}
