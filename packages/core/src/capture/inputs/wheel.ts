import type { EventOf } from "@showtell/format";
import type { Emitted } from "../../context/context";
import { frameOffset, matches, targetOf } from "../../platform/dom";
import { listen } from "../../platform/native";
import type { Stop } from "../../platform/stop";
import { modifiersOf } from "../actions/keys";
import type { CaptureContext } from "../source";

type Wheel = EventOf<"wheel">;

const SAME_GESTURE_MS = 300;
const MAX_TURNS = 200;
/** By `deltaMode`: for pixels, lines and pages. */
const PIXELS = [1, 40, 800];

/** The wheel, where it does something else than scroll. */
export function captureWheel({ page, steps, clock }: CaptureContext): Stop {
  let gesture: { action: Emitted<Wheel>; t: number; turns: Wheel["turns"] } | undefined;

  function record(event: WheelEvent, target: Element, t: number): void {
    const [x, y] = [event.deltaX, event.deltaY].map((delta) => delta * PIXELS[event.deltaMode]!) as [
      number,
      number,
    ];
    const ms = Math.round(1000 * (t - (gesture?.t ?? 0)));
    const goesOn = gesture && steps.latest()?.action === gesture.action && gesture.turns.length < MAX_TURNS;
    if (gesture && goesOn && ms - gesture.turns.at(-1)![2] < SAME_GESTURE_MS) {
      gesture.turns.push([x, y, ms]);
      gesture.action.update({ turns: gesture.turns });
      return steps.prolong();
    }
    const [offset, modifiers] = [frameOffset(target), modifiersOf(event)];
    const turns: Wheel["turns"] = [[x, y, 0]];
    const action = steps.begin(target)?.emit({
      type: "wheel",
      t,
      turns,
      position: { x: Math.round(event.clientX + offset.x), y: Math.round(event.clientY + offset.y) },
      modifiers: modifiers.length ? modifiers : undefined,
    });
    gesture = action && { action, t, turns };
  }

  return page.eachWindow((view) =>
    listen(view, "wheel", (event) => {
      const [target, t] = [targetOf(event), clock.now()];
      if (target && event.isTrusted)
        steps.defer(() => (event.defaultPrevented || matches(target, "canvas")) && record(event, target, t));
    }),
  );
}
