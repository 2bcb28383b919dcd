import type { Session } from "@showtell/core/review";
import { h } from "../dom/h";
import { icon, type IconName } from "./icons";
import type { ViewContext } from "./view";

export function button(
  label: string,
  onclick: (event: MouseEvent) => unknown,
  style?: "primary" | "danger",
): HTMLButtonElement {
  return h("button", { type: "button", class: style ?? "plain", onclick }, label);
}

export function iconButton(name: IconName, label: string, onclick: () => unknown): HTMLButtonElement {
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
    if (event.key !== "Escape" || !dismiss) return;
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

export function onPageMenu({ say, visit }: ViewContext, session: () => Session): HTMLElement {
  return h(
    "div",
    { class: "exports", role: "group", "aria-label": say("onPage") },
    h("small", {}, say("onPage")),
    ...(["replay", "verify"] as const).map((tool) => button(say(tool), () => visit(tool, session()))),
  );
}
