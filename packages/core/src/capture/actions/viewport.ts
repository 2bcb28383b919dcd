import { containerOf, isTag, targetOf, type Root } from "../../platform/dom";
import { after, listen } from "../../platform/native";
import { stopAll, type Stop } from "../../platform/stop";
import type { CaptureContext } from "../source";

const SETTLE_MS = 250;
/** Scrolling with no wheel, touch, key or held pointer this recently is the app's own doing. */
const INTENT_MS = 500;
const SCROLL_KEYS = /^(?:Arrow\w+|Page\w+|Home|End| )$/;

/** Scrolls and resizes, once they have settled. */
export function captureViewport({ page, steps, clock }: CaptureContext): Stop {
  const settling = new Map<object, { finish: Stop; cancel: Stop }>();
  let intentUntil = 0;
  let size = [innerWidth, innerHeight].join();

  function whenSettled(subject: object, emit: (t: number) => void): void {
    settling.get(subject)?.cancel();
    const t = clock.now();
    const finish = (): void => {
      settling.get(subject)?.cancel();
      settling.delete(subject);
      emit(t);
    };
    settling.set(subject, { finish, cancel: after(SETTLE_MS, finish) });
  }

  /** Before the next gesture, so that the steps stay in order. */
  function finishAll(): void {
    for (const { finish } of [...settling.values()]) finish();
  }

  function onScroll(event: Event, root: Root): void {
    const isPage = event.target === root;
    const scroller = isPage ? (root as Document).scrollingElement : targetOf(event);
    if (!scroller || (performance.now() > intentUntil && !settling.has(scroller))) return;
    // A long text goes back to its start when its field loses the focus.
    if (isTag(scroller, "input")) return;
    const element = isPage ? containerOf(root) && scroller : scroller;
    const position = { x: Math.round(scroller.scrollLeft), y: Math.round(scroller.scrollTop) };
    whenSettled(scroller, (t) => steps.begin(element ?? undefined)?.emit({ type: "scroll", t, ...position }));
  }

  function onResize(): void {
    whenSettled(window, (t) => {
      const newSize = [innerWidth, innerHeight].join();
      if (newSize === size) return;
      size = newSize;
      steps.begin()?.emit({ type: "resize", t, width: innerWidth, height: innerHeight });
    });
  }

  const intend = (): void => void (intentUntil = performance.now() + INTENT_MS);
  return stopAll([
    finishAll,
    listen(window, "resize", onResize, { capture: false }),
    page.eachRoot((root) => listen(root, "scroll", (event) => onScroll(event, root))),
    page.eachWindow((view) =>
      stopAll([
        listen(view, "wheel", intend),
        listen(view, "touchmove", intend),
        listen(view, "keydown", (event) => (SCROLL_KEYS.test(event.key) ? intend() : finishAll())),
        // Dragging a scrollbar sends no further pointer events until it is let go.
        listen(view, "pointerdown", () => {
          finishAll();
          intentUntil = Infinity;
        }),
        listen(view, "pointercancel", intend),
        ...["pointerup", "mouseup"].map((type) => listen(view, type, () => (intentUntil = 0))),
      ]),
    ),
  ]);
}
