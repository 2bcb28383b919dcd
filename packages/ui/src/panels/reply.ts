import type { Reply } from "@showtell/core/recording";
import { card } from "../components/controls";
import type { View, ViewContext } from "../components/view";
import { h } from "../dom/h";

const TITLES = {
  fixed: "replyFixed",
  wont_fix: "replyWontFix",
  needs_info: "replyNeedsInfo",
  in_progress: "replyInProgress",
} as const;

/** What the agent made of a session that this tab handed over. */
export function replyView({ say }: ViewContext, { status, title, reply }: Reply, close: () => void): View {
  const element = card(
    {
      title: say(TITLES[status] ?? "replyInProgress"),
      mark: status === "fixed" ? "done" : "note",
      dismiss: [say("close"), close],
    },
    h("p", { class: "lead subject" }, title),
    h("p", { class: "reply", role: "status" }, reply),
  );
  return { elements: [element] };
}
