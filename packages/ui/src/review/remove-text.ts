import type { SessionEvent } from "@showtell/core/review";
import { button, onSingleClick } from "../components/controls";
import type { TabContext } from "./controls";

/** `removeText` returns how many pictures it deleted. */
export function removeTextButton(context: TabContext, removeText: () => number): HTMLElement {
  const { say, edit } = context;
  let count = 0;
  const remove = (): void =>
    edit(
      () => say("textRemoved", { count }),
      () => (count = removeText()),
      () => deleteVideoButton(context),
    );
  return button(say("removeText"), onSingleClick(remove));
}

/** A video cannot be painted over afterwards. */
function deleteVideoButton({ review, say, edit }: TabContext): HTMLElement | false {
  const films = review.attachments().filter(({ medium }) => medium === "screen" || medium === "timelapse");
  const remove = (): void => edit(say("deleted"), () => films.forEach((film) => film.remove()));
  return films.length > 0 && button(say("deleteVideo"), onSingleClick(remove));
}

/** Empty for any other step, and for text that was withheld. */
export function typedIn(event: SessionEvent): string {
  if (event.type !== "input") return "";
  // An editor's value is its whole document, of which only the edits were typed.
  const edited = event.edits?.map((edit) => ("text" in edit ? edit.text : "\n")).join("");
  return (event.pasted ?? edited ?? event.value ?? "").replaceAll("[redacted]", "\n").trim();
}
