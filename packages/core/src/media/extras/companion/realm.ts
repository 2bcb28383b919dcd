import type { PageWindow } from "../../../platform/dom";

/*
 * The companion is a blank window with no script, so no Content Security Policy stands in its way. Yet it has work to
 * do between two pages, when every function of ours is dead. That work is done by its own built-ins, bound to their
 * arguments.
 */

/** A browser also drops a callback once the page that registered it is gone, so the companion does the registering. */
function inOwnTask<Result>(view: PageWindow, builtIn: () => Result): Promise<Result> {
  return new view.Blob().text().then(builtIn);
}

/** An array that gains each event of this type, page or no page. */
export function collectEvents<Type extends Event>(
  view: PageWindow,
  target: EventTarget,
  type: string,
): Type[] {
  const events = new view.Array<Event>();
  void inOwnTask(view, target.addEventListener.bind(target, type, events.push.bind(events), false));
  return events as Type[];
}

export function closeOnClick(view: PageWindow, button: HTMLElement): void {
  void inOwnTask(view, button.addEventListener.bind(button, "click", view.close.bind(view), false));
}

/** Resolves to the id of the timer. */
export function closeAfter(view: PageWindow, ms: number): Promise<number> {
  return inOwnTask(view, (view as Window).setTimeout.bind(view, view.close.bind(view), ms));
}
