import { h } from "../dom/h";
import { icon, type IconName, type Strokes } from "./icons";
import type { Say } from "./labels";

export function button(
  label: string,
  onclick: (event: MouseEvent) => unknown,
  style?: "primary" | "danger",
): HTMLButtonElement {
  return h("button", { type: "button", class: style ?? "plain", onclick }, label);
}

export function iconButton(
  name: IconName | Strokes,
  label: string,
  onclick: (event: MouseEvent) => unknown,
): HTMLButtonElement {
  return h(
    "button",
    { type: "button", class: "icon", "aria-label": label, title: label, onclick },
    icon(name),
  );
}

/** A titled panel. Escape does what its close button does. */
export function card(
  { title, mark, dismiss }: { title: string; mark?: IconName; dismiss?: [label: string, action: () => void] },
  ...content: (Node | false | undefined)[]
): HTMLElement {
  const onkeydown = (event: KeyboardEvent): void => {
    if (event.key !== "Escape" || !dismiss || event.defaultPrevented) return;
    // Or it would also close the app's modal dialog, in which the widget may be sitting.
    event.preventDefault();
    dismiss[1]();
  };
  return h(
    "section",
    { class: "card", role: "dialog", "aria-label": title, tabindex: -1, onkeydown },
    h(
      "div",
      { class: "heading" },
      mark && h("span", { class: `mark ${mark}` }, icon(mark)),
      h("h2", {}, title),
      dismiss && iconButton("close", ...dismiss),
    ),
    ...content,
  );
}

export function actions(...buttons: (Node | false)[]): HTMLElement {
  return h("div", { class: "actions" }, ...buttons);
}

/** The second click of a double click lands on whatever has taken the place of the first one's button. */
export function onSingleClick(action: () => unknown): (event: MouseEvent) => void {
  return (event) => void (event.detail > 1 || action());
}

/** Shift+Enter is left to make a new line, and an input method to finish its word. */
export function onEnter(action: () => unknown): (event: KeyboardEvent) => void {
  return (event) => {
    if (event.key !== "Enter" || event.shiftKey || event.isComposing) return;
    event.preventDefault();
    action();
  };
}

/** Puts a question in the place of a row of buttons, until it is answered. The result takes the question back. */
export function askToDiscard(say: Say, row: HTMLElement, text: string, discard: () => unknown): () => void {
  const root = row.getRootNode() as ShadowRoot;
  const focused = root.activeElement as HTMLElement | null;

  function withdraw(): void {
    question.replaceWith(row);
    focused?.focus();
  }

  const keep = button(say("keep"), onSingleClick(withdraw));
  const question = actions(
    h("strong", { id: "question" }, text),
    keep,
    button(say("discard"), onSingleClick(discard), "danger"),
  );
  keep.setAttribute("aria-describedby", "question");
  row.replaceWith(question);
  keep.focus();
  return withdraw;
}

/** A row of buttons that begins with a Discard, which asks first. */
export function actionsAfterDiscard(
  say: Say,
  discard: () => unknown,
  ...buttons: HTMLElement[]
): HTMLElement {
  const row: HTMLElement = actions(
    button(say("discard"), () => askToDiscard(say, row, say("discardQuestion"), discard)),
    ...buttons,
  );
  return row;
}
