import type { EventOf } from "@showtell/format";
import type { Emitted } from "../../context/context";
import { controlOf, isPressable, ownHandlerIn, partSelector } from "../../inspect/control";
import { boxOf, closestAcross, frameOffset, matches, targetOf, type PageWindow } from "../../platform/dom";
import { after, listen } from "../../platform/native";
import { stopAll, type Stop } from "../../platform/stop";
import type { CaptureContext } from "../source";
import type { Step } from "../steps";
import { editorAround } from "./editors";
import { watchHovers } from "./hover";
import { modifiersOf } from "./keys";

type Point = { x: number; y: number };
type Inner = Pick<EventOf<"click">, "control" | "part" | "caret">;

interface Press {
  step: Step;
  inner?: Inner;
  at: Point;
  selection: string;
  t: number;
  /** Where the pointer has been since, with the milliseconds that it took. */
  path: [x: number, y: number, ms: number][];
  /** An HTML drag has taken over the pointer. */
  dragging?: boolean;
  /** Once it is released: records it as a click without waiting for the browser's. */
  finish?: () => void;
}

const DRAG_DISTANCE = 12;
/** How long after release a click may still arrive. None does if the control is disabled or has removed itself. */
const CLICK_WAIT_MS = 60;
const MAX_PATH = 1000;
const BUTTONS = ["left", "middle", "right"] as const;
/** Pressing these is recorded as the change that it makes. */
const CHANGED_BY_PRESS =
  'select,input:is([type="checkbox"],[type="radio"],[type="file"],[type="range"]):enabled';
const SELECTS_TEXT = 'input,textarea,[contenteditable]:not([contenteditable="false"])';

/** Clicks and drags. The element is described at the press, before the app has reacted. */
export function capturePointer(context: CaptureContext): Stop {
  const { page, steps, inspector, clock } = context;
  let press: Press | undefined;
  let cancelWait: Stop | undefined;
  let lastClick: { element?: Element; action?: Emitted<EventOf<"click">>; at: number } | undefined;

  function takePress(): Press | undefined {
    const taken = press;
    cancelWait?.();
    press = cancelWait = undefined;
    return taken;
  }

  function onDown(event: PointerEvent): void {
    const target = targetOf(event);
    press?.finish?.();
    takePress();
    if (!target || !event.isTrusted || !event.isPrimary || isOnScrollbar(event, target)) return;
    const control = controlOf(target);
    steps.notePress();
    if (matches(control, CHANGED_BY_PRESS)) return;
    const own = ownHandlerIn(control, target);
    // An editor's lines and words come and go, so a press on them is a place in the editor.
    const editor =
      control === target && !isPressable(control, undefined) && !("value" in control)
        ? editorAround(target)
        : undefined;
    const step = steps.begin(editor ?? own ?? control);
    if (!step) return;
    const part = own ?? outlyingPart(control, target);
    const inner = part && {
      control: own && inspector.inspect(control).info,
      part: partSelector(control, part),
    };
    press = {
      step,
      inner: editor ? { caret: true } : inner,
      at: pointOf(event, target),
      selection: String(getSelection()),
      t: clock.now(),
      path: [],
    };
  }

  function onMove(event: MouseEvent): void {
    if (!press || cancelWait || press.path.length === MAX_PATH) return;
    const { x, y } = pointOf(event, targetOf(event));
    press.path.push([x, y, Math.round(1000 * (clock.now() - press.t))]);
  }

  function onUp(event: PointerEvent): void {
    if (!press || !event.isPrimary) return;
    onMove(event);
    const { at, path } = press;
    // A drawn circle ends where it began.
    if (path.every(([x, y]) => Math.hypot(x - at.x, y - at.y) < DRAG_DISTANCE)) {
      const t = clock.now();
      press.finish = () => emitClick(takePress(), event, t);
      cancelWait = after(CLICK_WAIT_MS, press.finish);
      return;
    }
    const selection = String(getSelection());
    const selectedText =
      (selection && selection !== press.selection) || matches(press.step.element!, SELECTS_TEXT);
    if (selectedText) takePress();
    else emitDrag(event);
  }

  function emitDrag(event: MouseEvent): void {
    const { step, at, t, path } = takePress()!;
    const modifiers = modifiersOf(event);
    const view = event.view ?? window;
    // What is dragged often follows the pointer, and hides what it is dropped on.
    const under = view.document
      .elementsFromPoint(event.clientX, event.clientY)
      .find((element) => !step.element!.contains(element));
    const target = under && inspector.inspect(under);
    const action = step.emit({
      type: "drag",
      t,
      from: at,
      to: pointOf(event, under),
      target: target?.info,
      // On a private pad the way is a signature, or a pattern that unlocks.
      path: context.settings.consent.app_data && !context.privacy.inRegion(step.element!) ? path : undefined,
      button: event.button ? (BUTTONS[event.button] as "middle") : undefined,
      modifiers: modifiers.length ? modifiers : undefined,
    });
    if (target) action?.lookUp(async () => ({ target: await target.linked() }));
  }

  function onClick(event: MouseEvent): void {
    const target = targetOf(event);
    if (!target || !event.isTrusted) return;
    if (press) return emitClick(takePress(), event);
    // With no press, this is the keyboard or assistive technology; or the echo of a label's click, or of Enter in a form.
    const control = controlOf(target);
    const isEcho = lastClick?.element === control && performance.now() - lastClick.at < CLICK_WAIT_MS;
    if (event.detail > 0 || isEcho || isImplicitSubmit(control) || matches(control, CHANGED_BY_PRESS)) return;
    emitClick({ step: steps.begin(control) }, event);
  }

  function emitClick(pressed: Partial<Press> | undefined, event: MouseEvent, t?: number): void {
    const step = pressed?.step;
    if (!step) return;
    const { element } = step;
    if (event.type === "click" && event.detail === 2 && lastClick?.element === element) {
      lastClick?.action?.update({ count: 2 });
      steps.prolong();
      return;
    }
    const modifiers = modifiersOf(event);
    const action = step.emit({
      type: "click",
      t,
      button: event.type === "contextmenu" ? "right" : (BUTTONS[event.button] ?? "left"),
      count: 1,
      position: event.type === "click" && event.detail === 0 ? undefined : pointOf(event, element),
      modifiers: modifiers.length ? modifiers : undefined,
      ...pressed.inner,
    });
    lastClick = { element, action, at: performance.now() };
  }

  /** Enter in a field makes the browser click the form's submit button. */
  function isImplicitSubmit(control: Element): boolean {
    const latest = steps.latest();
    const field = latest?.type === "key" && clock.now() - latest.t < 0.1 && latest.inspection?.element;
    return Boolean(field && field !== control && closestAcross(field, "form"));
  }

  function watch(view: PageWindow): Stop {
    return stopAll([
      listen(view, "pointerdown", onDown),
      listen(view, "pointermove", onMove),
      listen(view, "pointerup", onUp),
      listen(view, "click", onClick),
      listen(view, "contextmenu", (event) => emitClick(takePress(), event)),
      listen(view, "dragstart", () => press && (press.dragging = true)),
      listen(view, "pointercancel", () => press?.dragging || takePress()),
      ...(["drop", "dragend"] as const).map((type) =>
        listen(view, type, (event) => press?.dragging && emitDrag(event)),
      ),
    ]);
  }

  return stopAll([takePress, page.eachWindow(watch), watchHovers(context)]);
}

/** What was hit, if a press in the middle of the control would miss it. It may have a handler that cannot be seen. */
function outlyingPart(control: Element, target: Element): Element | undefined {
  const part = closestAcross(target, "svg") ?? target;
  if (part === control || !control.contains(part)) return undefined;
  const [outer, inner] = [boxOf(control), boxOf(part)];
  const [x, y] = [outer.x + outer.width / 2 - inner.x, outer.y + outer.height / 2 - inner.y];
  return x < 0 || y < 0 || x > inner.width || y > inner.height ? part : undefined;
}

function pointOf(event: MouseEvent, element?: Element): Point {
  const offset = element ? frameOffset(element) : { x: 0, y: 0 };
  return { x: Math.round(event.clientX + offset.x), y: Math.round(event.clientY + offset.y) };
}

function isOnScrollbar(event: PointerEvent, target: Element): boolean {
  const { clientWidth, clientHeight, scrollWidth, scrollHeight } = target;
  const isPage = target === target.ownerDocument.documentElement;
  const [x, y] = isPage ? [event.clientX, event.clientY] : [event.offsetX, event.offsetY];
  if (!clientWidth) return false;
  return (scrollHeight > clientHeight && x > clientWidth) || (scrollWidth > clientWidth && y > clientHeight);
}
