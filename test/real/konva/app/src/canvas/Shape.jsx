import { Group, Rect } from "react-konva";
import { updateShape } from "../actions/shapes.js";
import { ACCENT } from "../lib/colours.js";
import { rounded } from "../lib/geometry.js";
import { useBoard } from "../store/board.js";
import { Figure } from "./Figure.jsx";

const MARGIN = 6;

export function Shape({ shape }) {
  const isSelected = useBoard((state) => state.selected.includes(shape.id));
  const select = useBoard((state) => state.select);
  return (
    <Group
      x={shape.x}
      y={shape.y}
      draggable
      onPointerDown={() => select([shape.id])}
      onDragEnd={({ target }) => updateShape(shape.id, rounded(target.position()))}
    >
      <Figure shape={shape} />
      {isSelected && (
        <Rect
          x={-MARGIN}
          y={-MARGIN}
          width={shape.width + 2 * MARGIN}
          height={shape.height + 2 * MARGIN}
          stroke={ACCENT}
          dash={[6, 4]}
          listening={false}
        />
      )}
    </Group>
  );
}
