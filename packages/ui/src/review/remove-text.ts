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
      () => deletePicturesButton(context),
    );
  return button(say("removeText"), onSingleClick(remove));
}

/** The text may also be in the video, or have been on the page before it was typed. */
function deletePicturesButton({ review, say, edit }: TabContext): HTMLElement | false {
  const remove = review.pictureRemover();
  return (
    remove !== undefined &&
    button(
      say("deletePictures"),
      onSingleClick(() => edit(say("deleted"), remove)),
    )
  );
}

/** Empty for any other step, and for text that was withheld. */
export function typedIn(event: SessionEvent): string {
  if (event.type !== "input") return "";
  // An editor's value is its whole document, of which only the edits were typed.
  const edited = event.edits?.map((edit) => ("text" in edit ? edit.text : "\n")).join("");
  return (event.pasted ?? edited ?? event.value ?? "").replaceAll("[redacted]", "\n").trim();
}
