import { toTarget } from "@showtell/analysis/replay";
import { isAction, type ActionEvent, type ElementInfo, type Remark, type Session } from "@showtell/format";
import type { RecorderOptions } from "../config/options";
import type { ReplayPosition } from "../config/walkthrough";
import { findElement } from "../locate/find";
import { standaloneInspector } from "../locate/standalone-inspector";
import { after } from "../platform/native";
import type { Stop } from "../platform/stop";
import { createHighlight, type Highlight } from "./highlight";

export interface Player {
  play(): void;
  pause(): void;
  next(): void;
  previous(): void;
  goTo(index: number): void;
  destroy(): void;
}

interface Wording {
  step(action: ActionEvent): string;
  notOnPage: string;
}

interface Item {
  kind: "step" | "remark";
  t: number;
  text: string;
  elements: ElementInfo[];
}

const GLANCE_MS = 1500;
const READING_MS_PER_CHARACTER = 40;
const MAX_CAPTION = 400;
const VERBS: Partial<Record<ActionEvent["type"], string>> = {
  hover: "Hover over",
  input: "Type in",
  select: "Choose in",
  file: "Choose in",
  check: "Click",
};
const ENGLISH: Wording = {
  notOnPage: "Not on this page",
  step(action) {
    const { type } = action;
    const verb =
      type === "key" ? `Press ${action.key} in` : (VERBS[type] ?? type[0]!.toUpperCase() + type.slice(1));
    const [element] = elementsOf(action);
    return element ? `${verb} ${(element.name || element.text || element.selector).slice(0, 60)}` : verb;
  },
};

/** Walks through a session's steps and remarks. It only looks and scrolls: no action is performed. */
export function createPlayer(
  session: Session,
  options: RecorderOptions,
  publish: (position: ReplayPosition) => void,
  wording = ENGLISH,
): Player {
  const items = itemsOf(session, wording);
  const last = items.length - 1;
  const inspector = standaloneInspector(options);
  let position: ReplayPosition = { index: -1, count: items.length, playing: false, current: null };
  let highlight: Highlight | undefined;
  let cancelAdvance: Stop | undefined;

  function update(changes: Partial<ReplayPosition>): void {
    const { index, playing, current } = (position = { ...position, ...changes });
    cancelAdvance?.();
    if (playing && current)
      cancelAdvance = after(GLANCE_MS + READING_MS_PER_CHARACTER * current.text.length, () =>
        index < last ? show(index + 1, true) : update({ playing: false }),
      );
    publish(position);
  }

  function show(wanted: number, playing = false): void {
    const index = Math.max(0, Math.min(Math.trunc(wanted) || 0, last));
    if (!items[index]) return;
    const { elements, ...item } = items[index];
    const present = elements.flatMap((info) => findElement(toTarget(info), inspector).element ?? []);
    const missing = elements.length > 0 && present.length === 0;
    present[0]?.scrollIntoView({ block: "center", inline: "nearest", behavior: "instant" });
    highlight ??= createHighlight(options.nonce);
    const caption = item.text.length > MAX_CAPTION ? `${item.text.slice(0, MAX_CAPTION)}…` : item.text;
    highlight.show(present, caption, missing ? wording.notOnPage : undefined);
    update({ index, playing, current: { ...item, missing } });
  }

  publish(position);
  return {
    play: () => show(position.index < last ? position.index : 0, true),
    pause: () => update({ playing: false }),
    next: () => show(position.index + 1),
    previous: () => show(position.index - 1),
    goTo: (index) => show(index),
    destroy() {
      highlight?.remove();
      highlight = undefined;
      update({ index: -1, playing: false, current: null });
    },
  };
}

function itemsOf({ events, remarks }: Session, wording: Wording): Item[] {
  const ofStep = (action: ActionEvent): Item => ({
    kind: "step",
    t: action.t,
    text: wording.step(action),
    elements: elementsOf(action),
  });
  const ofRemark = ({ t, text, elements }: Remark): Item => ({ kind: "remark", t, text, elements });
  return [...events.filter(isAction).map(ofStep), ...remarks.map(ofRemark)].sort((a, b) => a.t - b.t);
}

function elementsOf(action: ActionEvent): ElementInfo[] {
  return "element" in action && action.element ? [action.element] : [];
}
