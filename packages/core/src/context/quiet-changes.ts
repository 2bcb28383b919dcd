import { closestAcross, isElement, matches, targetOf, WIDGET_TAG, type PageWindow } from "../platform/dom";
import { listen } from "../platform/native";
import { patch } from "../platform/patch";
import { stopAll, type Stop } from "../platform/stop";

/** What a person notices of a press, and no mutation observer does. */
export interface QuietChanges {
  /** Looks for what raises no event at all. */
  check(): void;
  /** Says that elements have come or gone. */
  forgetElements(): void;
  stop: Stop;
}

const LEAVES_THE_PAGE = 'a[href]:is([download],[target="_blank"],[href^="mailto:"],[href^="tel:"])';
const DRAWING = [
  "fillRect",
  "clearRect",
  "strokeRect",
  "fill",
  "stroke",
  "fillText",
  "drawImage",
  "putImageData",
] as const;
const DRAWING_MS = 1500;
const MAX_FIELDS = 200;

export function watchQuietChanges(view: PageWindow, onChange: () => void): QuietChanges {
  let pressed: Element | undefined;
  let values: string | undefined;
  let stopWatchingCanvas: Stop | undefined;
  let found: { fields: HTMLInputElement[]; hasCanvas: boolean } | undefined;

  /** One search of the page serves until its elements change. */
  function findElements(): NonNullable<typeof found> {
    if (found) return found;
    const all = [...view.document.querySelectorAll("input,textarea,select,canvas")];
    const fields = all.filter((element) => element.localName !== "canvas") as HTMLInputElement[];
    return (found = { fields: fields.slice(0, MAX_FIELDS), hasCanvas: fields.length < all.length });
  }

  function readValues(): string {
    return findElements()
      .fields.map(({ value, checked, type }) => (type === "hidden" ? "" : `${checked}${value}`))
      .join();
  }

  function check(): void {
    const now = values === undefined ? undefined : readValues();
    if (now !== values) onChange();
    values = now;
  }

  /** Only until the first stroke after a press, so that drawing costs no more than it did. */
  function watchCanvas(): void {
    stopWatchingCanvas?.();
    const until = performance.now() + DRAWING_MS;
    const onDraw = ({ self }: { self: CanvasRenderingContext2D }): void => {
      const isDue = performance.now() < until;
      if (isDue && !self.canvas.isConnected) return;
      if (isDue) onChange();
      stopWatchingCanvas?.();
    };
    if (findElements().hasCanvas)
      stopWatchingCanvas = stopAll(
        DRAWING.map((name) => patch(view.CanvasRenderingContext2D.prototype, name, onDraw)),
      );
  }

  function onPress(event: Event): void {
    pressed = targetOf(event);
    if (!pressed) return;
    check();
    values ??= readValues();
    watchCanvas();
  }

  function onClick(event: Event): void {
    const target = targetOf(event);
    // What a canvas makes of a click is beyond telling.
    if (target && (closestAcross(target, LEAVES_THE_PAGE) || matches(target, "canvas"))) onChange();
  }

  /** Apps press a hidden link or file field for the person, and move the focus for them. */
  function onCall({ self }: { self: Element }): void {
    if (!isElement(self) || !closestAcross(self, WIDGET_TAG)) onChange();
  }

  return {
    check,
    forgetElements() {
      found = undefined;
    },
    stop: stopAll([
      () => stopWatchingCanvas?.(),
      listen(view, "pointerdown", onPress),
      listen(view, "keydown", (event) => /^(?:Enter| )$/.test(event.key) && onPress(event)),
      listen(view, "click", onClick),
      listen(view, "beforeprint", onChange),
      listen(view, "blur", onChange, { capture: false }),
      patch(view, "open", onChange),
      patch(view, "print", onChange),
      patch(view.HTMLElement.prototype, "click", onCall),
      // A button that takes the focus, or a dialog that keeps it, has done nothing yet.
      patch(view.HTMLElement.prototype, "focus", (call) => {
        if (!pressed || !Node.prototype.contains.call(call.self, pressed)) onCall(call);
      }),
      ...(view.Clipboard ? (["write", "writeText"] as const) : []).map((method) =>
        patch(view.Clipboard.prototype, method, onChange),
      ),
    ]),
  };
}
