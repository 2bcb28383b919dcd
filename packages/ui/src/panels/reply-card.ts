import type { Reply } from "@showtell/core/replies";
import { card } from "../components/controls";
import type { ReplyLabel } from "../components/labels";
import type { View, ViewContext } from "../components/view";
import { h } from "../dom/h";

const ENGLISH: Record<ReplyLabel, string> = {
  replyFixed: "Fixed",
  replyWontFix: "Will not be changed",
  replyNeedsInfo: "Your agent has a question",
  replyInProgress: "Your agent is on it",
  proofProved: "Proved: a replay on the present code shows that it is fixed.",
  proofNeverVerified: "Not proved: it was never verified.",
  proofNeedsLook: "Not proved: the last verdict was “needs a look”.",
  proofNotFixed: "Not proved: the last verdict was “not fixed”.",
  proofIncomplete: "Not proved: the last verdict was “incomplete”.",
  proofCodeChanged: "Not proved: the code has changed since it was verified.",
  proofCodeUnknown: "Not proved: it is not known whether the code that was verified is the present code.",
};
const TITLES = {
  fixed: "replyFixed",
  wont_fix: "replyWontFix",
  needs_info: "replyNeedsInfo",
  in_progress: "replyInProgress",
} as const;
const PROOFS = {
  proved: "proofProved",
  never_verified: "proofNeverVerified",
  needs_look: "proofNeedsLook",
  not_fixed: "proofNotFixed",
  incomplete: "proofIncomplete",
  code_changed: "proofCodeChanged",
  code_unknown: "proofCodeUnknown",
} as const;

export function replyView(
  { say, store }: ViewContext,
  { status, title, reply, proof }: Reply,
  close: () => void,
): View {
  const label = (key: ReplyLabel): string => store.options.labels?.[key] ?? ENGLISH[key];
  const isProved = proof?.outcome === "proved";
  const element = card(
    {
      title: label(TITLES[status] ?? "replyInProgress"),
      mark: isProved ? "done" : "note",
      dismiss: [say("close"), close],
    },
    h("p", { class: "lead subject" }, title),
    // Above the agent's words and set apart from them, so that they cannot pass for it.
    proof &&
      h(
        "p",
        { class: isProved ? "mark" : "caution", role: "note" },
        h("strong", {}, label(PROOFS[proof.outcome])),
      ),
    h("p", { class: "reply", role: "status" }, reply),
  );
  return { elements: [element] };
}
