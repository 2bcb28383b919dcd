import type { Reply, SessionNews } from "@showtell/core/replies";
import { actions, button, card, onEnter } from "../components/controls";
import type { View, ViewContext } from "../components/view";
import { h, handlers } from "../dom/h";
import { answerForm } from "./answer-form";
import { replyLabels, type SayReply } from "./labels";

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
  context: ViewContext,
  { id, title }: SessionNews,
  { status, reply, at, answer, proof }: Reply,
  close: () => void,
): View {
  const say = replyLabels(context);
  const isProved = proof?.outcome === "proved";
  const element = card(
    {
      title: say(answer ? "answerSent" : (TITLES[status] ?? "replyInProgress")),
      mark: isProved ? "done" : "note",
      dismiss: [say("close"), close],
    },
    h("p", { class: "lead subject" }, title),
    // Above the agent's words and set apart from them, so that they cannot pass for it.
    proof &&
      h(
        "p",
        { class: isProved ? "mark" : "caution", role: "note" },
        h("strong", {}, say(PROOFS[proof.outcome])),
      ),
    h("p", { class: "reply", role: "status" }, reply),
  );
  if (answer)
    element.append(
      h("p", { class: "reply answered" }, answer),
      h("p", { class: "detail" }, say("answerSentDetail")),
    );
  else if (status === "needs_info") element.append(questionForm(say, id, at));
  return { elements: [element], focus: element.querySelector("textarea") ?? element };
}

function questionForm(say: SayReply, session: string, askedAt: string): HTMLElement {
  const { field, problem, send } = answerForm(say, session, "questionDraft", say("yourAnswer"));
  const submit = (): unknown => (field.value.trim() ? send({ askedAt, text: field.value }) : field.focus());
  handlers.set(field, { ...handlers.get(field), keydown: onEnter(submit) });
  return actions(problem, field, button(say("send"), submit, "primary"));
}
