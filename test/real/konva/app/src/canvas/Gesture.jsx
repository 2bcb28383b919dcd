import { Group, Line } from "react-konva";
import { ACCENT } from "../lib/colours.js";
import { flatten } from "../lib/geometry.js";
import { Figure } from "./Figure.jsx";
import { TOOLS } from "./tools.js";

/** What the tool shows while the pointer is down. */
export function Gesture({ tool, path }) {
  if (tool === "lasso") return <Line points={flatten(path)} stroke={ACCENT} dash={[4, 4]} closed />;
  const shape = TOOLS[tool].draft?.(path);
  if (!shape) return null;
  return (
    <Group x={shape.x} y={shape.y} opacity={0.6}>
      <Figure shape={shape} />
    </Group>
  );
}
