import { messageOf, type Stop } from "@showtell/core/platform";
import { loadReview } from "@showtell/core/review";
import { actions, askToDiscard, button, card } from "../components/controls";
import type { View, ViewContext } from "../components/view";
import { h } from "../dom/h";
import { loadEditor } from "./lazy";

/** The frame of the review panel. It can save the session even if the code for editing never loads. */
export function reviewView(context: ViewContext): View {
  const { engine, say, store } = context;
  const recording = engine.recording();
  if (!recording) return { elements: [] };
  const { review, copyOf } = recording.journal.meta;
  let closeEditor: Stop | undefined;

  function dismiss(): void {
    if (review !== "final") recording!.resume("review");
    else if (choices.isConnected)
      askToDiscard(say, choices, say(copyOf ? "discardCopyQuestion" : "discardQuestion"), engine.discard);
  }

  const leave = button(say(review === "final" ? "discard" : "backToRecording"), dismiss);
  const choices = actions(leave, button(say(copyOf ? "saveCopy" : "stop"), engine.stop, "primary"));
  const waiting = h("div", { class: "pending" }, h("progress", { "aria-label": say("review") }));
  const element = card({ title: say("review"), dismiss: [say("close"), dismiss] }, waiting, choices);
  element.classList.add("review");

  Promise.all([loadEditor(), loadReview().then(({ openReview }) => openReview(recording))])
    .then(([{ createEditor }, opened]) => createEditor(context, opened, Boolean(copyOf)))
    .then((editor) => {
      if (!element.isConnected) return editor.close();
      closeEditor = editor.close;
      waiting.replaceWith(editor.element);
    })
    .catch((error: unknown) => {
      waiting.replaceChildren(
        h("p", { class: "detail", role: "alert" }, say("reviewFailed", { why: messageOf(error) })),
      );
      store.fault(error);
    });
  return { elements: [element], focus: element, close: () => closeEditor?.() };
}
