import type { Box } from "@showtell/format";
import { fill, type Pen } from "./box";

export const PLACEHOLDER_COLOR = "#d9dce1";
const INK = "#4b5563";
const FONT_SIZE = 11;
const LARGE = 100;

/** Stands for what cannot be drawn, and says what it is where there is room. `isSeeThrough` leaves the page below in sight. */
export function drawPlaceholder(pen: Pen, box: Box, label: string, isSeeThrough = false): void {
  const { x, y, width, height } = box;
  pen.save();
  if (!isSeeThrough) fill(pen, box, PLACEHOLDER_COLOR);
  Object.assign(pen, {
    strokeStyle: INK,
    lineWidth: 1,
    direction: "ltr",
    textAlign: "left",
    letterSpacing: "0px",
  });
  pen.setLineDash([4, 3]);
  pen.strokeRect(x + 0.5, y + 0.5, width - 1, height - 1);
  pen.font = `${FONT_SIZE}px system-ui, sans-serif`;
  const text = [`${label}, not drawn`, label, "?"].find((words) => pen.measureText(words).width + 8 <= width);
  if (text && height >= FONT_SIZE) {
    const line = { x: x + 1, y: y + 1, width: pen.measureText(text).width + 6, height: FONT_SIZE + 4 };
    // The corners of a large one, such as a map, often lie under its controls.
    if (height > LARGE) {
      line.x += (width - line.width) / 2;
      line.y += height / 2;
    }
    fill(pen, line, PLACEHOLDER_COLOR);
    pen.fillStyle = INK;
    pen.fillText(text, line.x + 3, line.y + FONT_SIZE);
  }
  pen.restore();
}
