import type { Subject } from "@showtell/core/recording";
import { h, setText } from "../dom/h";
import { actions, askToDiscard, card, onEnter } from "./controls";
import type { Say } from "./labels";
import type { ViewContext } from "./view";

export interface NoteCard {
  element: HTMLElement;
  focus: HTMLTextAreaElement;
  /** Changes what the note is about, and keeps what has been typed. */
  retarget(subject?: Subject): void;
  hasText(): boolean;
  /** What its close button does. */
  dismiss(): void;
  close(): void;
}

/** A field for a typed remark. Whatever closes it adds what was typed, unless the person discards that. */
export function noteCard(
  { engine, say }: ViewContext,
  subject: Subject | undefined,
  onClosed: (added: boolean) => void,
): NoteCard {
  const remarks = engine.recording()?.remarks;
  const keepDraft = remarks?.beginDraft();
  const stopListening = remarks?.onInterrupt(() => hasText() && add());
  const hasText = (): boolean => field.value.trim() !== "";
  let withdrawQuestion: (() => void) | undefined;

  function end(isKept: boolean): boolean {
    const text = isKept ? field.value.trim() : "";
    field.value = "";
    stopListening?.();
    keepDraft?.("");
    remarks?.add(text, subject ?? null);
    return text !== "";
  }

  function add(): void {
    onClosed(end(true));
  }

  function dismiss(): void {
    const discard = (): void => onClosed(end(false));
    if (!hasText()) discard();
    else if (choices.isConnected)
      withdrawQuestion = askToDiscard(say, choices, say("discardNoteQuestion"), discard);
    else withdrawQuestion?.();
  }

  function retarget(next?: Subject): void {
    subject = next;
    const description = next && describe(next, say);
    about.hidden = !description;
    setText(about, description ?? "");
    keepDraft?.(field.value, subject);
  }

  const about = h("p", { class: "lead subject" });
  const field = h("textarea", {
    rows: 2,
    "aria-label": say("note"),
    placeholder: say("notePlaceholder"),
    oninput: () => keepDraft?.(field.value, subject),
    onkeydown: onEnter(add),
  });
  const choices = actions(h("button", { type: "button", class: "primary", onclick: add }, say("noteAdd")));
  const element = card({ title: say("note"), dismiss: [say("close"), dismiss] }, about, field, choices);
  element.classList.add("writing");
  retarget(subject);
  return {
    element,
    focus: field,
    retarget,
    hasText,
    dismiss,
    close() {
      // With no recording left, the person has discarded it, and the note with it.
      end(Boolean(engine.recording()));
      element.remove();
    },
  };
}

function describe({ targets, selection, region, strokes }: Subject, say: Say): string | undefined {
  if (strokes) return say("noteAboutDrawing");
  if (region) return say("noteAboutBox");
  if (targets.length > 1) return say("noteAboutSeveral", { count: targets.length });
  const info = targets[0]?.info;
  return info && say("noteAbout", { element: `“${selection ?? info.name ?? info.text ?? info.selector}”` });
}
