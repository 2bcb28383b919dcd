import { MARK_COLOR, PIN_RADIUS, placePins } from "../../remarks/marks";
import type { Pin } from "../../remarks/remarks";
import type { Pen } from "./box";

/** The widget is left out of a redrawn frame, so its pins are painted again here. */
export function drawPins(pen: Pen, pins: Pin[]): void {
  pen.lineCap = pen.lineJoin = "round";
  pen.font = "600 12px system-ui, sans-serif";
  pen.textAlign = "center";
  pen.textBaseline = "middle";
  for (const { number, ...marks } of placePins(pins)) {
    pen.beginPath();
    for (const { x, y, width, height } of marks.boxes) pen.rect(x, y, width, height);
    for (const stroke of marks.strokes)
      stroke.forEach((point, index) => (index ? pen.lineTo(...point) : pen.moveTo(...point)));
    outline(pen, "#fff", 4);
    outline(pen, MARK_COLOR, 2);
    pen.beginPath();
    pen.arc(...marks.pin, PIN_RADIUS, 0, 2 * Math.PI);
    pen.fillStyle = MARK_COLOR;
    pen.fill();
    outline(pen, "#fff", 2);
    pen.fillStyle = "#fff";
    pen.fillText(String(number), ...marks.pin);
  }
}

function outline(pen: Pen, color: string, width: number): void {
  pen.strokeStyle = color;
  pen.lineWidth = width;
  pen.stroke();
}
