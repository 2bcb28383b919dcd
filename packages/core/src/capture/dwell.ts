import { controlOf } from "../inspect/control";
import { matches, targetOf } from "../platform/dom";
import { after, listen } from "../platform/native";
import { stopAll, type Stop } from "../platform/stop";
import type { CaptureContext } from "./source";

const DWELL_MS = 300;

/** Notes where the pointer comes to rest, so that "this" can be understood. Nothing is stored unless it is spoken of. */
export function watchDwell({ page, attention, inspector, steps, settings }: CaptureContext): Stop {
  let under: Element | undefined;
  let cancel: Stop | undefined;

  function leave(): void {
    cancel?.();
    attention.end("dwell");
  }

  function rest(target: Element): void {
    const element = controlOf(target);
    if (matches(element, "html,body") || steps.ignores(element)) return;
    attention.begin("dwell", element, () =>
      element.isConnected ? { targets: [inspector.inspect(element)] } : undefined,
    );
  }

  // Not `pointerover`, which also fires when the page changes under a pointer that has not moved.
  function onMove(event: PointerEvent): void {
    const target = targetOf(event);
    if (target === under || (!event.movementX && !event.movementY && under)) return;
    leave();
    under = target;
    if (target) cancel = after(DWELL_MS, () => rest(target));
  }

  if (!settings.consent.microphone) return () => {};
  return stopAll([leave, page.eachWindow((view) => listen(view, "pointermove", onMove))]);
}
