import type { ExportFormat } from "@showtell/core";
import { after } from "@showtell/core/platform";
import { h } from "../dom/h";
import { button } from "./controls";
import type { Say } from "./labels";

const TICK_MS = 2000;
const FORMATS = {
  agent: "exportAgent",
  prompt: "exportPrompt",
  markdown: "exportMarkdown",
  json: "exportJson",
} as const;

/** A button for each format, which copies the session in it. */
export function exportMenu(say: Say, write: (format: ExportFormat) => string): HTMLElement {
  const status = h("span", { class: "unseen", role: "status" });
  const byHand = h("textarea", { rows: 4, readonly: true, hidden: true, "aria-label": say("copyAs") });

  async function copy(format: ExportFormat, pressed: HTMLElement): Promise<void> {
    const text = write(format);
    try {
      await navigator.clipboard.writeText(text);
      pressed.classList.add("copied");
      after(TICK_MS, () => pressed.classList.remove("copied"));
      status.textContent = `${say("copied")}: ${pressed.textContent}`;
    } catch {
      // Plain HTTP has no clipboard, so the text is shown, ready to be copied by hand.
      Object.assign(byHand, { hidden: false, value: text }).select();
    }
  }

  const buttons: HTMLElement[] = Object.entries(FORMATS).map(([format, label], index) =>
    button(say(label), () => copy(format as ExportFormat, buttons[index]!)),
  );
  return h(
    "div",
    { class: "exports", role: "group", "aria-label": say("copyAs") },
    h("small", {}, say("copyAs")),
    ...buttons,
    byHand,
    status,
  );
}
