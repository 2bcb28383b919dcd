import { listen, stopAll, tagOf, type Stop } from "@showtell/core/platform";
import { marksOf, shownBoxOf } from "@showtell/core/pointing";
import type { Remarks } from "@showtell/core/recording";
import { withLabels } from "../components/more-labels";
import { noteCard, type NoteCard } from "../components/note";
import type { ViewContext } from "../components/view";
import { h, handlers, setText } from "../dom/h";
import { elementAt } from "./hit";
import { createInputLayer, type Sketch } from "./input-layer";
import { ENGLISH } from "./labels";
import { createNameplate } from "./nameplate";
import type { Figure } from "./overlay";
import { sketched, toggled, widened, widerThan, type Pick } from "./pick";
import { linesOf } from "./selection";
import { createToolbar } from "./toolbar";
import { uncover } from "./uncover";
import { focusedElement, WALKS } from "./walk";

export interface Mode {
  /** What is hovered, picked or being dragged, as it lies now. */
  figures(): Figure[];
  /** Says whether there was a note to go to. */
  focusNote(): boolean;
  stop: Stop;
}

interface ModeSetup {
  remarks: Remarks;
  sheet: HTMLElement;
  refresh(): void;
  leave(): void;
}

const MAX_SPOKEN = 80;

/** One visit to the point mode. */
export function enterMode(context: ViewContext, { remarks, sheet, refresh, leave }: ModeSetup): Mode {
  const { dock, root } = context;
  const say = withLabels(context, ENGLISH);
  const origin = focusedElement();
  const focusBefore = (root.activeElement ?? origin) as HTMLElement | undefined;
  const nameplate = createNameplate(remarks.inspector);
  const announcement = h("span", { class: "unseen", role: "status" });
  const toolbar = createToolbar(say, { change: update, widen });
  let hovered: Element | undefined;
  let pick: Pick | undefined;
  let sketch: Sketch | undefined;
  let note: NoteCard | undefined;

  const inputLayer = createInputLayer(say("pointKeys"), {
    tool: toolbar.tool,
    key: onLayerKey,
    hover: (point) => hover(point && toolbar.tool() === "element" ? elementAt(point) : undefined),
    tap(point, event) {
      const element = elementAt(point);
      if (!element || toolbar.tool() === "draw") return;
      const adds = toolbar.adds() || event.shiftKey || event.metaKey || event.ctrlKey;
      choose(toggled(element, remarks, adds ? pick : undefined, point), event);
    },
    sketch(current) {
      sketch = current;
      if (sketch) hover();
      refresh();
    },
    mark: (finished, event) => choose(sketched(finished, remarks, pick) ?? pick, event),
  });

  function hover(element?: Element): void {
    if (hovered === element) return;
    hovered = element;
    remarks.hover(element);
    nameplate.describe(element);
    refresh();
  }

  function choose(next?: Pick, event?: PointerEvent): void {
    pick = next;
    remarks.point(pick?.subject);
    if (pick || note?.hasText()) {
      note ??= noteCard(context, pick?.subject, closeNote);
      note.retarget(pick?.subject);
      if (!note.element.isConnected) toolbar.element.before(note.element);
    } else if (note) {
      note.close();
      note = undefined;
      if (!root.activeElement) inputLayer.element.focus({ preventScroll: true });
    }
    update();
    if (pick) uncover(context, pick.subject);
    // On a phone the keyboard would cover the page, before the person has finished pointing.
    if (event && event.pointerType !== "touch") note?.focus.focus();
  }

  function closeNote(added: boolean): void {
    choose();
    setText(announcement, added ? say("noteAdded") : "");
  }

  function widen(): void {
    const parent = widerThan(pick);
    if (!parent) return;
    hover(parent);
    choose(widened(pick!, parent, remarks));
  }

  function update(): void {
    inputLayer.element.dataset.tool = toolbar.tool();
    toolbar.update({ isPicked: pick !== undefined, canWiden: widerThan(pick) !== undefined });
    context.render();
    refresh();
  }

  function visit(element?: Element): void {
    if (!element) return;
    element.scrollIntoView({ block: "nearest", inline: "nearest", behavior: "instant" });
    hover(element);
    setText(announcement, `${tagOf(element)} ${remarks.inspector.textOf(element, MAX_SPOKEN)}`);
  }

  function onLayerKey(event: KeyboardEvent): void {
    const walk = WALKS[event.key];
    if (!walk && event.key !== "Enter" && event.key !== " ") return;
    event.preventDefault();
    if (!hovered?.isConnected)
      visit(origin?.isConnected ? origin : elementAt([innerWidth / 2, innerHeight / 2]));
    else if (walk) visit(walk(hovered));
    else if (event.key === " ") choose(toggled(hovered, remarks, pick));
    else {
      if (!pick?.subject.targets.some(({ element }) => element === hovered))
        choose(toggled(hovered, remarks, pick));
      note?.focus.focus();
    }
  }

  function onKey(event: KeyboardEvent): void {
    if (event.defaultPrevented || event.isComposing) return;
    if (event.key === "ArrowUp" && note && root.activeElement === note.focus && !note.focus.value) widen();
    if (event.key !== "Escape") return;
    // Or it would also close the app's own dialog or menu.
    event.preventDefault();
    event.stopImmediatePropagation();
    if (note?.hasText()) note.dismiss();
    else leave();
  }

  /** A pin for what is picked means that the note was spoken. One that is half typed stays. */
  function onRemarks(): void {
    if (!note?.focus.value && remarks.pins().some(({ subject }) => subject === pick?.subject))
      closeNote(true);
  }

  function figures(): Figure[] {
    const outline = hovered && shownBoxOf(hovered);
    const range = sketch?.range ?? pick?.range;
    const marks = pick && !pick.range && marksOf(pick.subject);
    nameplate.place(outline);
    const all: (Figure | false | undefined)[] = [
      outline && { kind: "hovered", boxes: [outline] },
      marks && { kind: "picked", ...marks },
      range && { kind: "selected", boxes: linesOf(range) },
      sketch?.region && { kind: "picked", boxes: [sketch.region] },
      sketch?.stroke && { kind: "picked", strokes: [sketch.stroke] },
    ];
    return all.filter((figure): figure is Figure => Boolean(figure));
  }

  const selection = getSelection();
  const selected = selection?.rangeCount
    ? sketched({ range: selection.getRangeAt(0).cloneRange() }, remarks)
    : undefined;
  toolbar.element.append(announcement);
  sheet.before(inputLayer.element, nameplate.element);
  sheet.prepend(toolbar.element);
  handlers.set(dock, { keydown: onKey });
  choose(selected);
  (note?.focus ?? inputLayer.element).focus({ preventScroll: true });

  return {
    figures,
    focusNote() {
      note?.focus.focus();
      return note !== undefined;
    },
    stop: stopAll([
      () => root.activeElement ?? focusedElement() ?? focusBefore?.focus({ preventScroll: true }),
      () => [nameplate.element, toolbar.element].forEach((element) => element.remove()),
      () => handlers.delete(dock),
      () => nameplate.describe(),
      () => remarks.hover(),
      () => remarks.point(),
      () => note?.close(),
      inputLayer.stop,
      remarks.subscribe(onRemarks),
      listen(window, "keydown", onKey, { passive: false }),
    ]),
  };
}
