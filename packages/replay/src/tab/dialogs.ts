import { PROMPT_VARIABLE, type ScriptStep } from "@showtell/analysis/replay";
import type { Dialog, Page } from "playwright-core";

interface Listeners {
  onGuess(): void;
  onDialog(message: { kind: "alert" | "dialog"; text: string; answer?: { accepted: boolean } }): void;
}

/** Answers each `confirm` and `prompt` as the person did. Call the returned function as each step begins. */
export function answerDialogs(page: Page, { onGuess, onDialog }: Listeners): (step: ScriptStep) => void {
  let answers: NonNullable<ScriptStep["dialogs"]> = [];
  let guess: boolean | undefined;

  function answer(dialog: Dialog): Promise<void> {
    const isQuestion = /^(?:confirm|prompt)$/.test(dialog.type());
    if (dialog.type() === "alert") onDialog({ kind: "alert", text: dialog.message() });
    if (!isQuestion) return dialog.accept();
    if (!answers.length && guess !== undefined) onGuess();
    // A question that a fix has added is accepted, so that the step still does what the person did.
    const { accepted, text } = answers.shift() ?? { accepted: guess ?? true };
    onDialog({ kind: "dialog", text: dialog.message(), answer: { accepted } });
    if (!accepted) return dialog.dismiss();
    return dialog.accept(
      text === null ? (process.env[PROMPT_VARIABLE] ?? "Stand-in") : (text ?? dialog.defaultValue()),
    );
  }

  page.context().on("dialog", (dialog) => answer(dialog).catch(() => {}));
  return (step) => {
    answers = [...(step.dialogs ?? [])];
    ({ guess } = step);
  };
}
