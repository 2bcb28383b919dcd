import type { ViewContext } from "../components/view";
import { h, setText } from "../dom/h";

const MAX_CHARACTERS = 140;

/** The words that are being heard. They are not announced: the person has just said them. */
export function createCaption({ engine }: ViewContext): { element: HTMLElement; close(): void } {
  const element = h("p", { class: "notice caption", hidden: true });
  const remarks = engine.recording()?.remarks;
  const close = remarks?.subscribe(() => {
    const text = remarks.currentCaption();
    setText(element, text.length > MAX_CHARACTERS ? `…${text.slice(-MAX_CHARACTERS).toWellFormed()}` : text);
    element.hidden = !text;
  });
  return { element, close: () => close?.() };
}
