import { h } from "../h";
import { actions, card, type ViewContext } from "./parts";

/** A field for a typed remark, about the element that was clicked just before it opened. */
export function noteCard(
  { engine, say }: ViewContext,
  close: (added: boolean) => void,
): { element: HTMLElement; focus: HTMLElement } {
  const remarks = engine.recording()?.remarks;
  const about = remarks?.likelySubject();
  const target = about?.targets[0];
  const subject = target && (target.info.name ?? target.info.text ?? target.info.selector);

  function add(event: Event): void {
    event.preventDefault();
    remarks?.add(field.value, about ?? null);
    close(field.value.trim() !== "");
  }

  const field = h("textarea", {
    rows: 3,
    "aria-label": say("note"),
    placeholder: say("notePlaceholder"),
    onkeydown: (event: KeyboardEvent) =>
      event.key === "Enter" && !event.shiftKey && !event.isComposing && add(event),
  });
  const element = card(
    { title: say("note"), dismiss: [say("close"), () => close(false)] },
    subject ? h("p", { class: "lead subject" }, say("noteAbout", { element: `“${subject}”` })) : undefined,
    field,
    actions(h("button", { class: "primary", onclick: add }, say("noteAdd"))),
  );
  return { element, focus: field };
}
