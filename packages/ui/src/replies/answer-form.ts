import { awaitedSessions, awaitSession, MAX_ANSWER, sendAnswer } from "@showtell/core/replies";
import { h } from "../dom/h";
import type { SayReply } from "./labels";

interface AnswerForm {
  field: HTMLTextAreaElement;
  /** Says why an answer was not taken. */
  problem: HTMLElement;
  /** The card gives way once the dev server tells of the answer. */
  send(answer: Parameters<typeof sendAnswer>[1]): Promise<void>;
}

/** A line of text for the agent. Until it is sent, it outlasts its card and the page. */
export function answerForm(
  say: SayReply,
  session: string,
  draft: "runDraft" | "questionDraft",
  placeholder: string,
): AnswerForm {
  const keep = (text: string): void => awaitSession(session, { [draft]: text });
  const problem = h("p", { class: "refusal", role: "alert" });
  const field: HTMLTextAreaElement = h("textarea", {
    rows: 1,
    maxlength: MAX_ANSWER,
    "aria-label": say("yourAnswer"),
    placeholder,
    oninput: () => keep(field.value),
  });
  field.value = awaitedSessions()[session]?.[draft] ?? "";

  async function send(answer: Parameters<typeof sendAnswer>[1]): Promise<void> {
    if (field.readOnly) return;
    field.readOnly = true;
    problem.textContent = "";
    try {
      await sendAnswer(session, answer);
      keep("");
    } catch (error) {
      const why = (error as Error).cause;
      problem.textContent = typeof why === "string" ? say("answerRefused", { why }) : say("answerUnsent");
      field.readOnly = false;
    }
  }

  return { field, problem, send };
}
