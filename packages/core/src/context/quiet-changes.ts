import { closestAcross, isElement, matches, targetOf, WIDGET_TAG, type PageWindow } from "../platform/dom";
import { listen } from "../platform/native";
import { patch } from "../platform/patch";
import { stopAll, type Stop } from "../platform/stop";
import type { Page } from "./page";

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
  "clear",
  "drawArrays",
  "drawElements",
];
const DRAWING_MS = 1500;
/** A page that is left later than this after a press may have been left by the person. */
const LEAVING_MS = 1000;
const MAX_FIELDS = 200;

/** What a person notices of a press, and no mutation observer does. To `checks` it adds a look for what raises no event. */
export function watchQuietChanges(
  view: PageWindow,
  page: Page,
  checks: Set<() => void>,
  onChange: () => void,
): Stop {
  let pressed: Element | undefined;
  let values: string | undefined;
  let stopWatchingCanvas: Stop | undefined;
  let pressedAt = 0;

  function readValues(): string {
    // The browser keeps these lists until the page's elements change.
    return ["input", "textarea", "select"]
      .flatMap((tag) => [...view.document.getElementsByTagName(tag as "input")])
      .slice(0, MAX_FIELDS)
      .map(({ value, checked, type }) => (type === "hidden" ? "" : `${checked}${value}`))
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
    const onDraw = ({ self }: { self: CanvasRenderingContext2D }): void => {
      const isDue = performance.now() - pressedAt < DRAWING_MS;
      if (isDue && !self.canvas.isConnected) return;
      if (isDue) onChange();
      stopWatchingCanvas?.();
    };
    if (!page.roots().some((root) => root.querySelector("canvas"))) return;
    // Each kind has some of these methods, and a browser may lack WebGL.
    const kinds = [view.CanvasRenderingContext2D, view.WebGLRenderingContext, view.WebGL2RenderingContext];
    stopWatchingCanvas = stopAll(
      kinds.flatMap((kind) =>
        DRAWING.map((name) =>
          patch((kind?.prototype ?? {}) as CanvasRenderingContext2D, name as "fill", onDraw),
        ),
      ),
    );
  }

  function onPress(event: Event): void {
    pressed = targetOf(event);
    if (!pressed) return;
    check();
    values ??= readValues();
    pressedAt = performance.now();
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

  checks.add(check);
  return stopAll([
    () => checks.delete(check),
    () => stopWatchingCanvas?.(),
    listen(view, "pointerdown", onPress),
    listen(view, "keydown", (event) => /^(?:Enter| )$/.test(event.key) && onPress(event)),
    listen(view, "click", onClick),
    // The next page may be slow to come.
    listen(view, "beforeunload", () => performance.now() - pressedAt < LEAVING_MS && onChange()),
    listen(view, "blur", onChange, { capture: false }),
    patch(view, "open", onChange),
    patch(view, "print", onChange),
    patch(view.HTMLElement.prototype, "click", onCall),
    // A button that takes the focus, or a dialog that keeps it, has done nothing yet.
    patch(view.HTMLElement.prototype, "focus", (call) => {
      if (!pressed || !Node.prototype.contains.call(call.self, pressed)) onCall(call);
    }),
    ...(["write", "writeText"] as const).map((method) =>
      patch(view.Clipboard?.prototype ?? {}, method, onChange),
    ),
  ]);
}
