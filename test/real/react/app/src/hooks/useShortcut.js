import { useEffect, useEffectEvent } from "react";

/** Calls `action` on Control or Command with `key`, wherever the focus is. */
export function useShortcut(key, action) {
  const onKeyDown = useEffectEvent((event) => {
    if (event.key !== key || !(event.ctrlKey || event.metaKey)) return;
    event.preventDefault();
    action();
  });
  useEffect(() => {
    const listener = (event) => onKeyDown(event);
    document.addEventListener("keydown", listener);
    return () => document.removeEventListener("keydown", listener);
  }, []);
}
