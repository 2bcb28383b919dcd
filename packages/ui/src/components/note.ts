import type { Subject } from "@showtell/core/recording";
import { h, setText } from "../dom/h";
import { actions, card } from "./controls";
import type { Say } from "./labels";
import type { ViewContext } from "./view";

export interface NoteCard {
  element: HTMLElement;
  focus: HTMLTextAreaElement;
  /** Changes what the note is about, and keeps what has been typed. */
  retarget(subject?: Subject): void;
}

/** A field for a typed remark. */
export function noteCard(
  { engine, say }: ViewContext,
  subject: Subject | undefined,
  close: (added: boolean) => void,
): NoteCard {
  function add(event: Event): void {
    event.preventDefault();
    engine.recording()?.remarks.add(field.value, subject ?? null);
    close(field.value.trim() !== "");
  }

  function retarget(next?: Subject): void {
    subject = next;
    const description = next && describe(next, say);
    about.hidden = !description;
    setText(about, description ?? "");
  }

  const about = h("p", { class: "lead subject" });
  const field = h("textarea", {
    rows: 2,
    "aria-label": say("note"),
    placeholder: say("notePlaceholder"),
    onkeydown: (event: KeyboardEvent) =>
      event.key === "Enter" && !event.shiftKey && !event.isComposing && add(event),
  });
  const element = card(
    { title: say("note"), dismiss: [say("close"), () => close(false)] },
    about,
    field,
    actions(h("button", { class: "primary", onclick: add }, say("noteAdd"))),
  );
  retarget(subject);
  return { element, focus: field, retarget };
}

function describe({ targets, selection, region, strokes }: Subject, say: Say): string | undefined {
  if (strokes) return say("noteAboutDrawing");
  if (region) return say("noteAboutBox");
  if (targets.length > 1) return say("noteAboutSeveral", { count: targets.length });
  const info = targets[0]?.info;
  return info && say("noteAbout", { element: `“${selection ?? info.name ?? info.text ?? info.selector}”` });
}
