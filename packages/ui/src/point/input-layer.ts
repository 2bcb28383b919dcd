import { listen, stopAll, type Stop } from "@showtell/core/platform";
import type { Point } from "@showtell/core/pointing";
import { h } from "../dom/h";
import { boundsOf, type Box } from "./area";
import { hasOwnText, innermostAt } from "./hit";
import { scrollAt } from "./scroll";
import { caretAt, rangeBetween, type Caret } from "./selection";

export type Tool = "element" | "text" | "box" | "draw";

/** What a drag has marked. */
export interface Sketch {
  range?: Range;
  region?: Box;
  stroke?: Point[];
}

interface Gestures {
  tool(): Tool;
  hover(point?: Point): void;
  tap(point: Point, event: PointerEvent): void;
  /** A drag that is under way, or none. */
  sketch(sketch?: Sketch): void;
  mark(sketch: Sketch, event: PointerEvent): void;
  key(event: KeyboardEvent): void;
}

interface Press {
  tool: Tool | "scroll";
  path: Point[];
  caret?: Caret;
  sketch?: Sketch;
}

const DRAG_DISTANCE = 6;
const LINE_HEIGHT = 16;
/** The shield lets these through, since stopping them at all times would cost the app. */
const MUTED = ["mousemove", "mouseover", "mouseout", "pointerover", "pointerout", "touchmove", "wheel"];

/** A clear sheet over the page. It takes every press, so that the app, even in a frame, gets none. */
export function createInputLayer(label: string, gestures: Gestures): { element: HTMLElement; stop: Stop } {
  let press: Press | undefined;

  function caretUnder(point: Point): Caret | undefined {
    element.style.pointerEvents = "none";
    try {
      return caretAt(point);
    } finally {
      element.style.pointerEvents = "";
    }
  }

  /** With the element tool a finger scrolls, and a mouse selects the text or boxes the space that it starts on. */
  function toolFor(event: PointerEvent): Press["tool"] {
    if (gestures.tool() !== "element") return gestures.tool();
    if (event.pointerType === "touch") return "scroll";
    const under = innermostAt(pointOf(event));
    return under && hasOwnText(under) ? "text" : "box";
  }

  function onpointerdown(event: PointerEvent): void {
    if (!event.isPrimary || event.button !== 0) return;
    const [tool, point] = [toolFor(event), pointOf(event)];
    press = { tool, path: [point], caret: tool === "text" ? caretUnder(point) : undefined };
    element.setPointerCapture(event.pointerId);
  }

  function onpointermove(event: PointerEvent): void {
    if (!event.isPrimary) return;
    const point = pointOf(event);
    if (!press) return gestures.hover(point);
    const { tool, path, caret } = press;
    const [start, last] = [path[0]!, path.at(-1)!];
    if (Math.hypot(point[0] - last[0], point[1] - last[1]) < (press.sketch ? 2 : DRAG_DISTANCE)) return;
    path.push(point);
    press.sketch ??= {};
    if (tool === "scroll") return scrollAt(start, last[0] - point[0], last[1] - point[1]);
    if (tool === "draw") press.sketch = { stroke: path };
    else if (!caret) press.sketch = { region: boundsOf([start, point]) };
    else {
      const end = caretUnder(point);
      press.sketch = { range: (end && rangeBetween(caret, end)) ?? press.sketch.range };
    }
    gestures.sketch(press.sketch);
  }

  function onpointerup(event: PointerEvent): void {
    if (!press || !event.isPrimary) return;
    const { path, sketch } = press;
    onpointercancel();
    if (sketch) gestures.mark(sketch, event);
    else gestures.tap(path[0]!, event);
  }

  function onpointercancel(): void {
    press = undefined;
    gestures.sketch();
  }

  function onWheel(event: WheelEvent): void {
    if (event.ctrlKey) return;
    event.preventDefault();
    if (press) return;
    const unit = [1, LINE_HEIGHT, innerHeight][event.deltaMode]!;
    scrollAt(pointOf(event), event.deltaX * unit, event.deltaY * unit);
    gestures.hover(pointOf(event));
  }

  function mute(event: Event): void {
    if (event.composedPath()[0] !== element) return;
    event.stopImmediatePropagation();
    if (event instanceof WheelEvent) onWheel(event);
    if (event.type === "pointerout") gestures.hover();
    // Or a quick swipe starts an unseen fling, and the next tap is spent on stopping it.
    if (event.type === "touchmove" && press && event.cancelable) event.preventDefault();
  }

  const element = h("div", {
    class: "input-layer",
    role: "application",
    tabindex: 0,
    "aria-label": label,
    onpointerdown,
    onpointermove,
    onpointerup,
    onpointercancel,
    onkeydown: gestures.key,
    // Keeps the focus in the note that is being typed.
    onmousedown: (event: Event) => event.preventDefault(),
  });
  return {
    element,
    stop: stopAll([
      () => element.remove(),
      ...MUTED.map((type) => listen(window, type, mute, { passive: false })),
    ]),
  };
}

function pointOf({ clientX, clientY }: MouseEvent): Point {
  return [Math.round(clientX), Math.round(clientY)];
}
