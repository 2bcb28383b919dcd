import type { Box } from "@showtell/format";
import type { Page } from "../../context/page";
import { attribute, boxOf, isElement, read, rootOf, targetOf } from "../../platform/dom";
import { listen, observeMutations } from "../../platform/native";
import { stopAll, type Stop } from "../../platform/stop";
import { revealByState, type Reveal } from "./reveal-rules";

/** The pointer's stay on one element. Times are `performance.now()` readings. */
export interface Visit {
  /** Absent on our own widget. */
  element?: Element;
  from: EventTarget | null;
  at: number;
  /** Absent if it was the page that moved, under a resting pointer. */
  movedAt?: number;
  /** The press or key before it, whose effects may come late. */
  gesture?: { element?: Element; at: number };
  /** What the page did meanwhile, until a press or key gave it another reason. */
  changes: { record: MutationRecord; at: number }[];
}

/** Longer than menus and tooltips wait before they open. */
const OPENING_MS = 1200;
const AT_ONCE_MS = 80;
const LATE_EFFECT_MS = 1500;
/** The widest gap between a menu and what opens it. */
const NEAR = 24;
const MAX_VISITS = 150;
const MAX_CHANGES = 200;
const HIDING_STYLE = /display: ?none|visibility: ?hidden|opacity: ?0(?![.\d])/;
const OBSERVED = {
  subtree: true,
  childList: true,
  attributeOldValue: true,
  attributeFilter: ["style", "class", "hidden", "open", "data-state", "aria-expanded"],
};

/** Keeps the pointer's recent path in `visits`. Nothing is measured or described until an action asks. */
export function watchVisits(page: Page, visits: Visit[]): Stop {
  let current: Visit | undefined;
  let gesture: Visit["gesture"];

  const observer = observeMutations((records) => {
    const at = performance.now();
    if (!current || at - (current.movedAt ?? current.at) > OPENING_MS) return observer.disconnect();
    for (const record of records) {
      if (current.changes.length === MAX_CHANGES) return;
      if (mayReveal(record)) current.changes.push({ record, at });
    }
  });

  function onOver(event: PointerEvent): void {
    if (event.pointerType === "touch") return;
    const element = targetOf(event);
    const visit = { element, from: event.relatedTarget, at: performance.now(), gesture, changes: [] };
    if (visits.push(visit) > MAX_VISITS) visits.shift();
    current = event.buttons ? undefined : visit;
    if (!element) return;
    for (const root of new Set([rootOf(element), element.ownerDocument])) observer.observe(root, OBSERVED);
  }

  function onMove(): void {
    if (current) current.movedAt = performance.now();
  }

  function onGesture(event: Event): void {
    current = undefined;
    gesture = { element: targetOf(event), at: performance.now() };
  }

  return stopAll([
    () => observer.disconnect(),
    page.eachWindow((view) =>
      stopAll([
        listen(view, "pointerover", onOver),
        listen(view, "pointermove", onMove),
        ...["pointerdown", "keydown"].map((type) => listen(view, type, onGesture)),
      ]),
    ),
  ]);
}

function mayReveal({ attributeName, oldValue, addedNodes }: MutationRecord): boolean {
  if (!attributeName) return addedNodes.length > 0;
  return attributeName !== "style" || HIDING_STYLE.test(oldValue ?? "");
}

/** What a script brought into view around the target, if it did so because of this visit. */
export function revealByScript(target: Element, visit: Visit): Reveal | undefined {
  const { element } = visit;
  if (!element?.isConnected || visit.movedAt === undefined) return undefined;
  for (const { record, at } of visit.changes) {
    const found = shownBy(record, target);
    if (!found || found.shown.contains(element)) continue;
    const holder = at - visit.at < AT_ONCE_MS && enteredAround(found.shown, visit);
    if (holder) return { ...found, hovered: holder };
    if (hasExpanded(visit) || popsUpBeside(found.shown, target, visit, at))
      return { ...found, hovered: element };
  }
  return undefined;
}

function shownBy(record: MutationRecord, target: Element): Omit<Reveal, "hovered"> | undefined {
  const { attributeName: name, oldValue, target: changed } = record;
  if (!changed.contains(target)) return undefined;
  if (!name) {
    const shown = [...record.addedNodes].filter(isElement).find((node) => node.contains(target));
    return shown && { shown, wasUnreadable: true };
  }
  if (!isElement(changed)) return undefined;
  if (name === "style" || (name === "hidden" && oldValue !== null))
    return { shown: changed, wasUnreadable: !/opacity: ?0/.test(oldValue!) };
  if (name !== "class") return revealByState(target, changed, [`[${name}`], []);
  const [before, now] = [oldValue?.match(/\S+/g) ?? ([] as string[]), [...read(changed, "classList")]];
  const only = (these: string[], those: string[]): string[] =>
    these.filter((one) => !those.includes(one)).map((one) => `.${CSS.escape(one)}`);
  return revealByState(target, changed, only(now, before), only(before, now));
}

/** The row or card that the pointer had just entered, if it holds what was shown. */
function enteredAround(shown: Element, { element, from }: Visit): Element | undefined {
  let holder = element ?? null;
  while (holder && !holder.contains(shown)) holder = read(holder, "parentElement");
  return holder && isElement(from) && from.isConnected && !holder.contains(from) ? holder : undefined;
}

function hasExpanded({ element, changes }: Visit): boolean {
  return changes.some(
    ({ record: { target, attributeName, oldValue } }) =>
      attributeName === "aria-expanded" &&
      oldValue !== "true" &&
      target.contains(element!) &&
      attribute(target as Element, attributeName) === "true",
  );
}

/** Pages also change by themselves while the pointer travels. A menu floats, next to what opens it. */
function popsUpBeside(shown: Element, target: Element, { element, gesture }: Visit, at: number): boolean {
  let popup: Element | undefined;
  for (let part: Element | null = target; part && shown.contains(part); part = read(part, "parentElement")) {
    if (/absolute|fixed/.test(getComputedStyle(part).position)) popup = part;
  }
  if (!popup) return false;
  const box = boxOf(popup);
  const isBeside = (other: Element): boolean => Math.abs(gapBetween(box, boxOf(other))) <= NEAR;
  const earlier = gesture && at - gesture.at < LATE_EFFECT_MS ? gesture.element : undefined;
  const isModal = box.width >= innerWidth / 2 && box.height >= innerHeight * 0.9;
  return !isModal && isBeside(element!) && !(earlier?.isConnected && isBeside(earlier));
}

/** Negative by as much as they overlap. */
function gapBetween(a: Box, b: Box): number {
  return Math.max(a.x - b.x - b.width, b.x - a.x - a.width, a.y - b.y - b.height, b.y - a.y - a.height);
}
