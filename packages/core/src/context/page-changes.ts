import { attribute, closestAcross, isElement, tagOf, targetOf, WIDGET_TAG } from "../platform/dom";
import { listen, observeMutations } from "../platform/native";
import { patch } from "../platform/patch";
import { stopAll, type Stop } from "../platform/stop";
import type { Page } from "./page";

/** One mutation observer for everything that needs to know how the page changes. */
export interface PageChanges {
  /** Goes up whenever something happens that a person could notice. */
  revision(): number;
  /** Says that an action has begun, so what changes next is probably its doing. */
  expect(): void;
  onMutations(listener: (records: MutationRecord[]) => void): Stop;
  stop: Stop;
}

const RESPONSE_MS = 1500;
/** A node that changes this often of its own accord, like a clock or a spinner, is no sign of a response. */
const AMBIENT_CHANGES = 2;
const RECORDS_TO_CHECK = 50;
const VISIBLE_EVENTS = ["scroll", "toggle", "play", "pause", "reset", "invalid", "copy", "fullscreenchange"];

export function watchChanges(page: Page): PageChanges {
  const listeners = new Set<(records: MutationRecord[]) => void>();
  const unprompted = new WeakMap<Node, number>();
  let revision = 0;
  let expectedUntil = 0;
  const bump = (): void => void revision++;

  function bumpUnlessOurs({ self }: { self: Element }): void {
    if (!isElement(self) || !closestAcross(self, WIDGET_TAG)) bump();
  }

  function onRecords(records: MutationRecord[]): void {
    const prompted = performance.now() < expectedUntil;
    let noticeable = records.length > RECORDS_TO_CHECK;
    for (const record of records.slice(0, RECORDS_TO_CHECK)) {
      const count = unprompted.get(record.target) ?? 0;
      if (!prompted) unprompted.set(record.target, count + 1);
      noticeable ||= count < AMBIENT_CHANGES && !isCosmetic(record);
    }
    if (noticeable) bump();
    listeners.forEach((listener) => listener(records));
  }

  const observer = observeMutations(onRecords);
  const stop = stopAll([
    () => observer.disconnect(),
    page.eachRoot((root) => {
      observer.observe(root, { subtree: true, childList: true, attributes: true, characterData: true });
      return stopAll(
        VISIBLE_EVENTS.map((type) =>
          listen(root, type, (event) => (event.target === root || targetOf(event)) && bump()),
        ),
      );
    }),
    page.eachWindow((view) =>
      stopAll([
        listen(view, "beforeprint", bump),
        listen(view, "blur", bump, { capture: false }),
        patch(view, "open", bump),
        patch(view, "print", bump),
        // Apps press a hidden link or file field for the person, and move the focus for them.
        patch(view.HTMLElement.prototype, "click", bumpUnlessOurs),
        patch(view.HTMLElement.prototype, "focus", bumpUnlessOurs),
        ...(view.Clipboard ? (["write", "writeText"] as const) : []).map((method) =>
          patch(view.Clipboard.prototype, method, bump),
        ),
      ]),
    ),
  ]);

  return {
    stop,
    revision: () => revision,
    expect: () => void (expectedUntil = performance.now() + RESPONSE_MS),
    onMutations(listener) {
      listeners.add(listener);
      return () => void listeners.delete(listener);
    },
  };
}

/** Our widget, and the feedback that UI kits give to any press whether or not it does something. */
function isCosmetic({ target, attributeName, addedNodes, removedNodes }: MutationRecord): boolean {
  if (attributeName && /^data-(?:focus|hover|press|active)/.test(attributeName)) return true;
  if (isDecoration(target)) return true;
  const count = addedNodes.length + removedNodes.length;
  return count > 0 && count < 4 && [...addedNodes, ...removedNodes].every(isDecoration);
}

function isDecoration(node: Node): boolean {
  return isElement(node) && (tagOf(node) === WIDGET_TAG || /ripple/i.test(attribute(node, "class") ?? ""));
}
