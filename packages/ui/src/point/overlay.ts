import { attempt, every, listen, stopAll, unzoned, type Stop } from "@showtell/core/platform";
import { PIN_RADIUS, type Point } from "@showtell/core/pointing";
import type { Box } from "./area";

export interface Figure {
  kind: "pinned" | "picked" | "hovered" | "selected";
  boxes?: Box[];
  strokes?: Point[][];
  pin?: Point;
  number?: number;
}

interface Overlay {
  refresh(): void;
  stop: Stop;
}

/** No event tells of every move that layout can make. */
const CHECK_MS = 200;
/** Once something has moved, it is followed on every frame until it has been still for this many. */
const FOLLOW_FRAMES = 20;

/** Draws figures over the page, and keeps them where they belong. It never takes a click. */
export function createOverlay(dock: HTMLElement, figures: () => Figure[]): Overlay {
  const sheet = dock.appendChild(shape("svg", { class: "marks", "aria-hidden": "true" }));
  let drawn = "[]";
  let framesLeft = 0;
  let frame = 0;

  function refresh(): void {
    const current = figures();
    const toDraw = JSON.stringify(current);
    if (toDraw !== drawn) {
      drawn = toDraw;
      sheet.replaceChildren(...current.map(draw));
      framesLeft = FOLLOW_FRAMES;
    }
    if (framesLeft > 0) frame ||= unzoned(window, "requestAnimationFrame").call(window, onFrame);
  }

  function onFrame(): void {
    frame = 0;
    framesLeft--;
    attempt(refresh);
  }

  return {
    refresh,
    stop: stopAll([
      () => sheet.remove(),
      () => cancelAnimationFrame(frame),
      every(CHECK_MS, refresh),
      ...["scroll", "resize"].map((type) => listen(window, type, refresh)),
    ]),
  };
}

function draw({ kind, boxes = [], strokes = [], pin, number }: Figure): SVGElement {
  const lines = (): SVGElement[] => [
    ...boxes.map((box) => shape("rect", { ...box })),
    ...strokes.map((stroke) => shape("polyline", { points: stroke.join(" ") })),
  ];
  const group = shape("g", { class: kind }, shape("g", { class: "halo" }, ...lines()), ...lines());
  if (pin && number) {
    const [x, y] = pin;
    const disc = shape("circle", { cx: x, cy: y, r: PIN_RADIUS });
    group.append(shape("g", { class: "pin" }, disc, shape("text", { x, y }, String(number))));
  }
  return group;
}

function shape(
  tag: string,
  attributes: Record<string, string | number>,
  ...children: (Node | string)[]
): SVGElement {
  const element = document.createElementNS("http://www.w3.org/2000/svg", tag);
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, String(value));
  element.append(...children);
  return element;
}
