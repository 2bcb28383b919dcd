import { targetOf } from "../../platform/dom";
import { listen } from "../../platform/native";
import { stopAll, type Stop } from "../../platform/stop";
import type { CaptureContext } from "../source";

/** Hears each event once, also those that do not leave their shadow root, as `change` and `submit` do not. */
export function listenOnEachRoot<Handler>(
  { page }: CaptureContext,
  handlers: Record<string, Handler>,
  call: (handle: Handler, target: Element, event: Event) => void,
): Stop {
  const seen = new WeakSet<Event>();
  function hear(event: Event): void {
    const target = targetOf(event);
    if (!target || seen.has(event)) return;
    seen.add(event);
    call(handlers[event.type]!, target, event);
  }
  return page.eachRoot((root) => stopAll(Object.keys(handlers).map((type) => listen(root, type, hear))));
}
