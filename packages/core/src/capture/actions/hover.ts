import { collapseSpace, type ElementInfo } from "@showtell/format";
import { controlOf } from "../../inspect/control";
import { containerOf, isVisible, rootOf } from "../../platform/dom";
import { after } from "../../platform/native";
import { stopAll, type Stop } from "../../platform/stop";
import type { CaptureContext } from "../source";
import { revealByStyle, rulesOf, sheetsOf, type Reveal } from "./reveal-rules";
import { revealByScript, watchVisits, type Visit } from "./visits";

export interface Hovers {
  /** Describes the hovers that revealed the element. The result records them, between the two times. */
  leadingTo(element: Element): (from: number, until: number) => void;
}

const MAX_DEPTH = 5;
const MAX_TEXT = 200;
const MAX_LABEL_NODES = 50;
const TICK_SECONDS = 0.001;
const READING_PAUSE_MS = 30;

/** A hover is a step only in hindsight, when the person uses something that it revealed. */
export function watchHovers({ page, steps, inspector, clock, emit }: CaptureContext): Stop {
  const visits: Visit[] = [];
  /** Where the last action left the pointer, and so where a replay has it. */
  let resting: Element | undefined;

  function revealOf(target: Element, before: number): { reveal: Reveal; index: number } | undefined {
    const styled = revealByStyle(target);
    for (let index = before - 1; index >= 0; index--) {
      const reveal = revealByScript(target, visits[index]!);
      if (reveal && (!styled || styled.shown.contains(reveal.shown))) return { reveal, index };
    }
    if (!styled) {
      const container = containerOf(rootOf(target));
      return container ? revealOf(container, before) : undefined;
    }
    const isWithin = (element?: Element): boolean =>
      [styled.hovered, styled.shown].some((part) => part.contains(element ?? null));
    const outside = visits.slice(0, before).findLastIndex(({ element }) => !isWithin(element));
    return outside < 0 && isWithin(resting) ? undefined : { reveal: styled, index: outside + 1 };
  }

  /** A replay looks for the element while the menu is still closed. */
  function asBefore(
    info: ElementInfo,
    element: Element,
    { shown, wasUnreadable }: Reveal,
  ): Partial<ElementInfo> {
    if (!wasUnreadable) return {};
    const revealed = inspector.textOf(shown, MAX_TEXT);
    const without = (text: string | null): string | null =>
      (text && collapseSpace(text.replace(revealed, ""))) || null;
    const holds = element.contains(shown);
    const text = holds ? without(info.text) : info.text;
    const nearby = without(info.nearby_text);
    const keys = info.row?.keys.filter(without) ?? [];
    // An item with one thing to say is no row, until something is shown in it.
    const row = info.row && (keys.join() === text ? null : { ...info.row, keys });
    const described = { row, text, nearby_text: nearby === text ? null : nearby };
    if (!holds) return described;
    const alternatives = info.alternatives.filter(({ by }) => by === "test_id");
    return { ...described, name: without(info.name), alternatives };
  }

  function describe(reveal: Reveal, visit?: Visit): (from: number, until: number) => void {
    const element = handleOf(reveal);
    if (steps.ignores(element)) return () => {};
    const inspection = inspector.inspect(element);
    const changes = asBefore(inspection.info, element, reveal);
    const began = visit ? clock.at(visit.at) : Infinity;
    return (from, until) => {
      const t = Math.max(0, Math.min(Math.max(began, from + TICK_SECONDS), until));
      emit({ type: "hover", t, element: { ...inspection.info, ...changes }, page_changed: true })?.lookUp(
        async () => ({ element: { ...(await inspection.linked()), ...changes } }),
      );
    };
  }

  steps.follow({
    leadingTo(element) {
      const hovers: ReturnType<typeof describe>[] = [];
      let found = revealOf(element, visits.length);
      while (found && hovers.length < MAX_DEPTH) {
        hovers.unshift(describe(found.reveal, visits[found.index]));
        found = revealOf(found.reveal.hovered, found.index);
      }
      return (from, until) => {
        for (const hover of hovers) hover(from, until);
        visits.length = 0;
        resting = element;
      };
    },
  });

  // One at a time and ahead of need, so that the first press does not wait for it.
  const unread = sheetsOf(document);
  let cancelReading = after(READING_PAUSE_MS, function readNext() {
    const sheet = unread.pop();
    if (!sheet) return;
    rulesOf(sheet);
    cancelReading = after(READING_PAUSE_MS, readNext);
  });

  return stopAll([() => cancelReading(), watchVisits(page, visits)]);
}

/** What to name and to point at: the trigger itself, or the label of the row or menu that holds what was shown. */
function handleOf({ hovered, shown }: Reveal): Element {
  let handle = hovered;
  if (hovered.contains(shown)) {
    const texts = hovered.ownerDocument.createTreeWalker(hovered, NodeFilter.SHOW_TEXT);
    for (let count = 0; count < MAX_LABEL_NODES && texts.nextNode(); count++) {
      const { nodeValue, parentElement: parent } = texts.currentNode;
      if (!nodeValue?.trim() || shown.contains(parent) || !isVisible(parent!)) continue;
      handle = parent!;
      break;
    }
  }
  const control = controlOf(handle);
  const isAsGood = !control.contains(shown) && control.contains(handle);
  return isAsGood ? control : handle;
}
