import { fetchPicture, type Run, type SessionNews } from "@showtell/core/replies";
import { actions, button, card, onSingleClick } from "../components/controls";
import { icon } from "../components/icons";
import type { View, ViewContext } from "../components/view";
import { h } from "../dom/h";
import { answerForm } from "./answer-form";
import { comparisonOf } from "./comparison";
import { replyLabels } from "./labels";

const KEEP_COMMAND = "npx showtell keep --out DIR";

/** Shows what a replay found, and asks whether that is what the person wanted. */
export function runView(context: ViewContext, { id, title }: SessionNews, run: Run, close: () => void): View {
  const say = replyLabels(context);
  const { field, problem, send } = answerForm(say, id, "runDraft", say("runPlaceholder"));
  const answer = (isRight: boolean): ((event: MouseEvent) => void) =>
    onSingleClick(() => send({ run: run.id, isRight, text: field.value }));
  const problems = run.problems.map(({ text, isGone }) =>
    h(
      "li",
      { class: "finding" },
      h("span", { class: isGone ? "mark" : "mark error" }, icon(isGone ? "done" : "error")),
      h("span", {}, h("strong", {}, say(isGone ? "runProblemGone" : "runProblemStays")), " ", text),
    ),
  );
  const isFixed = run.verdict === "fixed";
  const element = card(
    { title: say("runTitle"), dismiss: [say("close"), close] },
    h("p", { class: "lead subject" }, title),
    h(
      "p",
      { class: isFixed ? "judged mark" : "judged caution", role: "status" },
      say(isFixed ? "runFixed" : "runNeedsLook"),
      // That list may be below the fold while the buttons are in view.
      run.otherChanges.length > 0 && ` ${say("runAlsoChanged")}`,
    ),
    ...run.comparisons.map((one) => comparisonOf(say, one, (name) => fetchPicture(id, run.id, name))),
    listOf(say("runProblems"), problems),
    listOf(
      say("runOtherChanges"),
      run.otherChanges.map((text) => h("li", {}, text)),
    ),
    actions(
      problem,
      field,
      button(say("runNo"), answer(false)),
      button(say("runYes"), answer(true), "primary"),
    ),
  );
  element.classList.add("run");
  return { elements: [element], focus: field.value ? field : element };
}

/** Says what follows from the person's answer. */
export function answeredView(
  context: ViewContext,
  { title }: SessionNews,
  run: Run,
  close: () => void,
): View {
  const say = replyLabels(context);
  const isRight = run.answer?.isRight;
  const [start, end] = say(isRight ? "runApprovedDetail" : "answerSentDetail").split("{command}");
  const command = end !== undefined && h("code", { class: "inline" }, KEEP_COMMAND);
  const element = card(
    {
      title: say(isRight ? "runApproved" : "answerSent"),
      mark: isRight ? "done" : "note",
      dismiss: [say("close"), close],
    },
    h("p", { class: "lead subject" }, title),
    h("p", { role: "status" }, start, command, end),
  );
  return { elements: [element], focus: element };
}

function listOf(title: string, items: HTMLElement[]): HTMLElement | false {
  return items.length > 0 && h("div", { class: "findings" }, h("h3", {}, title), h("ul", {}, ...items));
}
