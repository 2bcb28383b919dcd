import {
  adoptStyles,
  after,
  every,
  listen,
  matches,
  parentOf,
  stopAll,
  type Stop,
} from "@showtell/core/platform";
import { MESSAGES } from "@showtell/core/pointing";
import type { ViewContext } from "../components/view";
import { STRIP_STYLES } from "./styles";

const CONTROLS =
  "button,a[href],input,select,textarea,summary,[role=button],[role=switch],[role=checkbox],[role=tab]";
/** After any of these, a drawer or a dialog may have come or gone. */
const OCCASIONS = ["click", "keyup", "focusin", "transitionend", "animationend", "scrollend", "resize"];
const SETTLE_MS = 300;
/** On a page where finding what lies under a point is slow, it is done less often. */
const [REST_PER_WORK, LONGEST_REST_MS] = [300, 2000];
const EVENTS_MS = 1000;
/** Less than the width of the smallest button. */
const SAMPLE_STEP = 28;
/** A live region that is taller than this is a part of the page, and no message. */
const MAX_MESSAGE_HEIGHT = 200;

/**
 * Moves the bar to another corner for as long as it would cover a control or a message that no scrolling can bring
 * out. With no corner free, it shrinks to a strip at the middle of a side.
 */
export function dodgeControls({ root, dock, position, engine, store }: ViewContext, bar: HTMLElement): Stop {
  let cancelLook: Stop | undefined;
  let seenId: number | undefined;
  let restMs = SETTLE_MS;

  function isClear({ left, top, width, height }: DOMRect): boolean {
    const length = Math.max(width, height);
    for (let along = 2; along < length; along += SAMPLE_STEP) {
      // What does not reach the bar's middle line sticks out from under it.
      const [x, y] = width > height ? [along, height / 2] : [width / 2, along];
      const obstacle = obstacleOf(appElementAt(left + x, top + y, root.host));
      if (obstacle && !canScrollClear(obstacle, top < innerHeight / 2)) return false;
    }
    return true;
  }

  function look(): void {
    cancelLook = undefined;
    // It must not slip away from under the pointer, or from a note that is being written.
    if (dock.querySelector(":hover,.card,textarea:focus")) return lookSoon();
    delete bar.dataset.edge;
    const corners = position.corners();
    const free = corners.find((corner) => isClear(position.boxIn(corner, bar)));
    position.stepAside(free);
    if (free || !corners.length) return;
    for (const edge of ["right", "left"]) {
      bar.dataset.edge = edge;
      if (isClear(bar.getBoundingClientRect())) return;
    }
    // The whole bar can at least be dragged.
    delete bar.dataset.edge;
  }

  function lookSoon(): void {
    cancelLook ??= after(restMs, () => {
      const began = performance.now();
      look();
      restMs = Math.min(LONGEST_REST_MS, Math.max(SETTLE_MS, (performance.now() - began) * REST_PER_WORK));
    });
  }

  /** A message may come long after the click that caused it, but the recording hears of it. */
  function lookAfterEvents(): void {
    const id = engine.recording()?.journal.meta.nextId;
    if (id !== seenId) lookSoon();
    seenId = id;
  }

  lookSoon();
  return stopAll([
    adoptStyles(root, STRIP_STYLES, store.options.nonce),
    ...OCCASIONS.map((type) => listen(window, type, lookSoon)),
    every(EVENTS_MS, lookAfterEvents),
    () => cancelLook?.(),
    () => position.stepAside(undefined),
  ]);
}

function obstacleOf(element?: Element): Element | undefined {
  const message = element?.closest(MESSAGES);
  return (
    element?.closest(CONTROLS) ?? (message && message.clientHeight < MAX_MESSAGE_HEIGHT ? element : undefined)
  );
}

function appElementAt(x: number, y: number, widget: Element): Element | undefined {
  let element = document.elementsFromPoint(x, y).find((one) => one !== widget);
  for (
    let inner;
    (inner = element?.shadowRoot?.elementFromPoint(x, y)) && inner !== element && inner !== widget;
  )
    element = inner;
  return element;
}

function canScrollClear(control: Element, isAtTop: boolean): boolean {
  for (let element: Element | null = control; element; element = parentOf(element)) {
    const { overflowY, position } = getComputedStyle(element);
    const scrolls =
      element === document.scrollingElement ? overflowY !== "hidden" : /auto|scroll/.test(overflowY);
    const room = isAtTop
      ? element.scrollTop
      : element.scrollHeight - element.clientHeight - element.scrollTop;
    if (scrolls && room > 1 && !matches(element, "textarea,select")) return true;
    if (position === "fixed" || position === "sticky") return false;
  }
  return false;
}
