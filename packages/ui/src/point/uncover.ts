import { grow, intersect, marksOf } from "@showtell/core/pointing";
import type { Subject } from "@showtell/core/recording";
import type { Shell } from "../shell/shell";
import type { Box } from "./area";
import { scrollAround } from "./scroll";

const GAP = 12;

/** Brings what was picked last out from under the widget: by scrolling it, or else by moving the widget. */
export function uncover({ dock, position }: Shell, subject: Subject): void {
  const isAtTop = dock.dataset.corner!.startsWith("top");

  function coveredBox(): Box | undefined {
    const box = marksOf(subject)?.boxes.at(-1);
    const cover = dock.getBoundingClientRect();
    // What is taller than the room that is left stays covered wherever it goes.
    const fits = box && box.height + 2 * GAP < innerHeight - cover.height;
    return fits && intersect(box, cover) ? grow(box, GAP) : undefined;
  }

  const [box, target] = [coveredBox(), subject.targets.at(-1)];
  if (!box || !target) return;
  const { top, bottom } = dock.getBoundingClientRect();
  const distance = isAtTop ? box.y - bottom : box.y + box.height - top;
  scrollAround(target.element, 0, distance);
  if (coveredBox()) position.stepAside(dock.dataset.corner!.replace(/^\w+/, isAtTop ? "bottom" : "top"));
}
