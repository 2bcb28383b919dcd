import type { Session } from "@showtell/format";
import { readAnswers } from "../live/answers";
import { readResolution, writeResolution } from "../saved/resolutions";

/**
 * Makes the questions that are still open on a recording's pins a question about the saved session. Their words come
 * from the session, so nothing returns that the person removed in the review.
 */
export function keepOpenQuestions(dir: string, { info, events, remarks }: Session): void {
  // A reopened copy holds the questions of an agent that has long gone.
  if (!readAnswers(dir, info.id).length || readResolution(dir, info.id)) return;
  const replies = events.filter((event) => event.type === "reply");
  const questions = remarks.flatMap(({ id, text }) => {
    const last = replies.findLast(({ remark_id }) => remark_id === id);
    return last?.status === "question" ? `“${text}”\n${last.text}` : [];
  });
  if (!questions.length) return;
  const at = new Date().toISOString();
  writeResolution(dir, info.id, { status: "needs_info", reply: questions.join("\n\n"), at });
}
