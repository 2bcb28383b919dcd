import { useRef } from "react";
import { Layer, Stage } from "react-konva";
import { useGesture } from "../hooks/useGesture.js";
import { useSize } from "../hooks/useSize.js";
import { useBoard } from "../store/board.js";
import { Gesture } from "./Gesture.jsx";
import { Shape } from "./Shape.jsx";

const WHEEL_PER_DOUBLING = 600;

export function Canvas() {
  const shapes = useBoard((state) => state.shapes);
  const tool = useBoard((state) => state.tool);
  const view = useBoard((state) => state.view);
  const zoomAt = useBoard((state) => state.zoomAt);
  const frame = useRef(null);
  const size = useSize(frame);
  const { path, handlers } = useGesture(tool);

  function zoom({ evt, target }) {
    evt.preventDefault();
    zoomAt(target.getStage().getPointerPosition(), 2 ** (-evt.deltaY / WHEEL_PER_DOUBLING));
  }

  return (
    <main ref={frame} className="board" data-tool={tool}>
      {size && (
        <Stage
          {...size}
          x={view.x}
          y={view.y}
          scaleX={view.scale}
          scaleY={view.scale}
          onWheel={zoom}
          {...handlers}
        >
          <Layer listening={tool === "select"}>
            {shapes.map((shape) => (
              <Shape key={shape.id} shape={shape} />
            ))}
            {path && <Gesture tool={tool} path={path} />}
          </Layer>
        </Stage>
      )}
    </main>
  );
}
