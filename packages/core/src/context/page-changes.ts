import { attribute, isElement, tagOf, targetOf, WIDGET_TAG } from "../platform/dom";
import { listen, observeMutations } from "../platform/native";
import { stopAll, type Stop } from "../platform/stop";
import type { Page } from "./page";
import { watchQuietChanges } from "./quiet-changes";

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
  const checks = new Set<() => void>();

  function onRecords(records: MutationRecord[]): void {
    const prompted = performance.now() < expectedUntil;
    // What a listener changes is delivered while its event is still the current one.
    const isDirect = window.event?.type === "click";
    let noticeable = records.length > RECORDS_TO_CHECK;
    for (const record of records.slice(0, RECORDS_TO_CHECK)) {
      const count = unprompted.get(record.target) ?? 0;
      if (!prompted) unprompted.set(record.target, count + 1);
      // A node that is still there after its removal has been moved, as in a sort.
      noticeable ||=
        Boolean(count < AMBIENT_CHANGES || isDirect || record.removedNodes[0]?.isConnected) &&
        !isCosmetic(record);
    }
    if (noticeable) bump();
    listeners.forEach((listener) => listener(records));
  }

  const observer = observeMutations(onRecords);
  const stop = stopAll([
    () => observer.disconnect(),
    page.eachRoot((root) => {
      observer.observe(root, {
        subtree: true,
        childList: true,
        attributes: true,
        attributeOldValue: true,
        characterData: true,
      });
      return stopAll(
        VISIBLE_EVENTS.map((type) =>
          listen(root, type, (event) => (event.target === root || targetOf(event)) && bump()),
        ),
      );
    }),
    page.eachWindow((view) => watchQuietChanges(view, page, checks, bump)),
  ]);

  return {
    stop,
    revision() {
      checks.forEach((check) => check());
      return revision;
    },
    expect: () => void (expectedUntil = performance.now() + RESPONSE_MS),
    onMutations(listener) {
      listeners.add(listener);
      return () => void listeners.delete(listener);
    },
  };
}

/** Our widget, and the feedback that UI kits give to any press whether or not it does something. */
function isCosmetic({ target, attributeName, oldValue, addedNodes, removedNodes }: MutationRecord): boolean {
  if (attributeName && /^data-(?:focus|hover|press|active)/.test(attributeName)) return true;
  if (isDecoration(target)) return true;
  if (attributeName === "class")
    return apartFromFocus(oldValue) === apartFromFocus(attribute(target as Element, "class"));
  const count = addedNodes.length + removedNodes.length;
  return count > 0 && count < 4 && [...addedNodes, ...removedNodes].every(isDecoration);
}

function apartFromFocus(classes: string | null): string {
  return (classes?.split(/\s+/) ?? [])
    .filter((name) => name && !/^[^:]*(?:focus|hover)[^:]*$/i.test(name))
    .join();
}

function isDecoration(node: Node): boolean {
  return isElement(node) && (tagOf(node) === WIDGET_TAG || /ripple/i.test(attribute(node, "class") ?? ""));
}
