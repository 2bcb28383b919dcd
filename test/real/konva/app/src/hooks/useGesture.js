import { useRef, useState } from "react";
import { TOOLS } from "../canvas/tools.js";
import { rounded } from "../lib/geometry.js";
import { useBoard } from "../store/board.js";

const placeOf = ({ target }) => rounded(target.getStage().getRelativePointerPosition());

/** Collects the pointer's path on the board from press to release, and hands it to the tool. */
export function useGesture(tool) {
  const [path, setPath] = useState(null);
  // Pointer events can come faster than renders.
  const latest = useRef(null);

  function track(next) {
    latest.current = next;
    setPath(next);
  }

  function onPointerDown(event) {
    if (tool !== "select") track([placeOf(event)]);
    else if (event.target === event.currentTarget) useBoard.getState().select([]);
  }

  function onPointerMove(event) {
    if (latest.current) track([...latest.current, placeOf(event)]);
  }

  function finish() {
    if (!latest.current) return;
    TOOLS[tool].finish?.(latest.current);
    track(null);
    useBoard.getState().pickTool("select");
  }

  return { path, handlers: { onPointerDown, onPointerMove, onPointerUp: finish, onPointerLeave: finish } };
}
