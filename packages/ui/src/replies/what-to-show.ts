import type { Awaited, SessionNews } from "@showtell/core/replies";

/** A session has one card at a time. What waits for the person comes first, and otherwise what is newest. */
export function whatToShow(
  { run, reply }: Pick<SessionNews, "run" | "reply">,
  { closedRun, closedReply }: Awaited = {},
): "run" | "answered" | "reply" | undefined {
  const unread = reply?.at === closedReply ? undefined : reply;
  const isUnreadSince = (time: string): boolean => unread !== undefined && unread.at > time;
  if (run?.isAnswerable && run.id !== closedRun) {
    const isAsking = unread?.status === "needs_info" && !unread.answer;
    if (!run.answer) return isAsking && isUnreadSince(run.at) ? "reply" : "run";
    if (run.answer.from === "page" && !isUnreadSince(run.answer.at)) return "answered";
  }
  return unread && "reply";
}
