import { useEffect } from "react";
import { undo } from "../actions/history.js";
import { deleteSelected, duplicateSelected } from "../actions/shapes.js";
import { TOOLS } from "../canvas/tools.js";
import { useBoard } from "../store/board.js";

const SHORTCUTS = {
  ...Object.fromEntries(
    Object.entries(TOOLS).map(([tool, { key }]) => [key, () => useBoard.getState().pickTool(tool)]),
  ),
  d: duplicateSelected,
  0: () => useBoard.getState().resetView(),
  delete: deleteSelected,
  backspace: deleteSelected,
  "mod+z": undo,
};

const isTyping = (event) => event.composedPath()[0].matches("input, textarea");

function onKeyDown(event) {
  if (event.altKey || isTyping(event)) return;
  const action = SHORTCUTS[(event.ctrlKey || event.metaKey ? "mod+" : "") + event.key.toLowerCase()];
  if (!action) return;
  event.preventDefault();
  action();
}

export function useShortcuts() {
  useEffect(() => {
    addEventListener("keydown", onKeyDown);
    return () => removeEventListener("keydown", onKeyDown);
  }, []);
}
