import { Ellipse, Line, Rect, Text } from "react-konva";
import { INK, LABEL } from "../lib/colours.js";
import { useBoard } from "../store/board.js";

/** How a shape looks, drawn from its own top left corner. */
export function Figure({ shape: { kind, name, width, height, fill, points } }) {
  const ink = useBoard((state) => INK[state.scheme]);
  if (kind === "stroke")
    return (
      <Line
        points={points}
        stroke={ink}
        strokeWidth={4}
        hitStrokeWidth={16}
        lineCap="round"
        lineJoin="round"
      />
    );

  const box = { width, height, fill };
  return (
    <>
      {kind === "rect" && <Rect {...box} stroke={ink} cornerRadius={8} />}
      {kind === "ellipse" && <Ellipse {...box} x={width / 2} y={height / 2} stroke={ink} />}
      {kind === "note" && <Rect {...box} shadowBlur={8} shadowOpacity={0.25} />}
      <Text {...box} text={name} fill={LABEL} fontSize={16} align="center" verticalAlign="middle" />
    </>
  );
}
