import type { RecorderOptions } from "@showtell/core";
import { orUndefined } from "@showtell/core/platform";

/** A corner of the viewport, and the distances from it. */
interface Spot {
  corner: string;
  x: number;
  y: number;
}

export interface Position {
  apply(preferred: RecorderOptions["position"]): void;
  /** Where it may go, the preferred corner first. None once the person has put it somewhere. */
  corners(): string[];
  /** Where a part of the widget would be in that corner. */
  boxIn(corner: string, part: HTMLElement): DOMRect;
  /** Undefined takes it back to the preferred corner. */
  stepAside(corner: string | undefined): void;
  /** Handlers for whatever the widget can be dragged by. */
  grip: Record<string, (event: never) => void>;
  /** Whether the click that has just come is only the end of a drag. */
  wasDragged(): boolean;
}

const STORAGE_KEY = "showtell:position";
const CORNERS = ["bottom-right", "bottom-left", "top-left", "top-right"];
const MARGIN = 16;
const DRAG_DISTANCE = 5;
const ARROWS: Record<string, [number, number] | undefined> = {
  ArrowLeft: [-40, 0],
  ArrowRight: [40, 0],
  ArrowUp: [0, -40],
  ArrowDown: [0, 40],
};

export function createPosition(dock: HTMLElement): Position {
  let moved = orUndefined(() => JSON.parse(sessionStorage.getItem(STORAGE_KEY)!) as Spot | null);
  let drag: { x: number; y: number; box: DOMRect; active: boolean } | undefined;
  let draggedAt = -Infinity;
  let home = "bottom-right";
  let aside: string | undefined;

  function place(): void {
    const { corner, x, y } = moved ?? { corner: aside ?? home, x: MARGIN, y: MARGIN };
    const [vertical, horizontal] = corner.split("-") as ["top" | "bottom", "left" | "right"];
    // Measured only once moved: what opens next may be larger than what was dragged.
    const [width, height] = moved ? [dock.offsetWidth, dock.offsetHeight] : [0, 0];
    dock.dataset.corner = corner;
    dock.style.inset = "auto";
    dock.style[horizontal] = `clamp(4px, ${x}px, 100% - ${width + 4}px)`;
    dock.style[vertical] = `clamp(4px, ${y}px, 100% - ${height + 4}px)`;
  }

  function moveBy(box: DOMRect, dx: number, dy: number): void {
    const { clientWidth } = document.documentElement;
    const [left, top] = [box.left + dx, box.top + dy];
    const [right, bottom] = [clientWidth - left - box.width, innerHeight - top - box.height];
    const corner = `${top < bottom ? "top" : "bottom"}-${left < right ? "left" : "right"}`;
    moved = { corner, x: Math.min(left, right), y: Math.min(top, bottom) };
    orUndefined(() => sessionStorage.setItem(STORAGE_KEY, JSON.stringify(moved)));
    place();
  }

  return {
    apply(preferred = "bottom-right") {
      home = preferred;
      place();
    },
    corners: () => (moved ? [] : [home, ...CORNERS.filter((corner) => corner !== home)]),
    boxIn(corner, { offsetWidth, offsetHeight }) {
      const left = corner.endsWith("left")
        ? MARGIN
        : document.documentElement.clientWidth - MARGIN - offsetWidth;
      const top = corner.startsWith("top") ? MARGIN : innerHeight - MARGIN - offsetHeight;
      return new DOMRect(left, top, offsetWidth, offsetHeight);
    },
    stepAside(corner) {
      if (corner === aside) return;
      aside = corner;
      place();
    },
    wasDragged: () => performance.now() - draggedAt < 50,
    grip: {
      onpointerdown(event: PointerEvent) {
        drag = { x: event.clientX, y: event.clientY, box: dock.getBoundingClientRect(), active: false };
        (event.composedPath()[0] as Element).setPointerCapture(event.pointerId);
      },
      onpointermove({ clientX, clientY, buttons }: PointerEvent) {
        if (!drag || !buttons) return;
        const [dx, dy] = [clientX - drag.x, clientY - drag.y];
        if ((drag.active ||= Math.hypot(dx, dy) > DRAG_DISTANCE)) moveBy(drag.box, dx, dy);
      },
      onpointerup() {
        if (drag?.active) draggedAt = performance.now();
        drag = undefined;
      },
      onkeydown(event: KeyboardEvent) {
        const step = ARROWS[event.key];
        if (!step) return;
        event.preventDefault();
        moveBy(dock.getBoundingClientRect(), ...step);
      },
    },
  };
}
