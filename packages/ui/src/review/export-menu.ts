import type { ExportFormat } from "@showtell/core";
import { after } from "@showtell/core/platform";
import { h } from "../dom/h";
import { icon } from "../components/icons";
import type { ViewContext } from "../components/view";
import { reviewLabels } from "./labels";
import { adoptReviewStyles } from "./styles";

const TICK_MS = 2000;
const FORMATS = {
  agent: "exportAgent",
  prompt: "exportPrompt",
  markdown: "exportMarkdown",
  json: "exportJson",
} as const;

/** A menu of the formats in which the session can be copied. */
export function exportMenu(context: ViewContext, write: (format: ExportFormat) => string): HTMLElement {
  const say = reviewLabels(context);
  adoptReviewStyles(context);
  const status = h("span", { class: "unseen", role: "status" });
  const byHand = h("textarea", { rows: 4, readonly: true, hidden: true, "aria-label": say("copyAs") });

  async function copy(format: ExportFormat, pressed: HTMLElement): Promise<void> {
    const text = write(format);
    try {
      await navigator.clipboard.writeText(text);
      pressed.classList.add("copied");
      after(TICK_MS, () => pressed.classList.remove("copied"));
      status.textContent = `${say("copied")}: ${pressed.ariaLabel}`;
    } catch {
      // Plain HTTP has no clipboard, so the text is shown, ready to be copied by hand.
      Object.assign(byHand, { hidden: false, value: text }).select();
    }
  }

  const items = Object.entries(FORMATS).map(([format, label]) => {
    const item: HTMLElement = h(
      "button",
      {
        type: "button",
        "aria-label": say(label),
        "aria-description": say(`${label}Detail`),
        onclick: () => copy(format as ExportFormat, item),
      },
      say(label),
      h("small", {}, say(`${label}Detail`)),
    );
    return item;
  });
  const menu = h("div", { role: "group", "aria-label": say("copyAs"), hidden: true }, ...items, byHand);
  const opener = h(
    "button",
    { type: "button", class: "opener", "aria-expanded": "false", onclick: toggle },
    say("copyAs"),
    icon("down"),
  );

  function toggle(): void {
    menu.hidden = !menu.hidden;
    opener.ariaExpanded = String(!menu.hidden);
  }

  return h("div", { class: "copy-menu" }, opener, menu, status);
}
