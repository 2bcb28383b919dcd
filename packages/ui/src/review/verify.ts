import { messageOf } from "@showtell/core/platform";
import type { Session, VerifiedRemark } from "@showtell/core/review";
import { actions, button, card } from "../components/controls";
import { nameOf } from "./describe";
import { reviewLabels, type Say } from "./labels";
import { adoptReviewStyles } from "./styles";
import type { View, ViewContext } from "../components/view";
import { h } from "../dom/h";

const OUTCOMES = {
  as_asked: ["outcomeAsAsked", "met"],
  kept: ["outcomeKept", "met"],
  unchanged: ["outcomeUnchanged", "unmet"],
  wrong_way: ["outcomeWrongWay", "unmet"],
  not_kept: ["outcomeNotKept", "unmet"],
  needs_look: ["outcomeNeedsLook", "open"],
  not_found: ["notOnPage", "open"],
} as const;

/** What has become of each remark, on the page as it stands. */
export function verifyView(context: ViewContext, session: Session, close: () => void): View {
  const { engine, store } = context;
  const say = reviewLabels(context);
  adoptReviewStyles(context);
  const results = h(
    "div",
    { class: "verdicts", role: "status" },
    h("progress", { "aria-label": say("verify") }),
  );

  async function check(): Promise<void> {
    try {
      const rows = (await engine.verify(session))?.remarks.map((verified) => row(verified, say)) ?? [];
      results.replaceChildren(...(rows.length ? rows : [h("p", { class: "detail" }, say("noRemarks"))]));
    } catch (error) {
      results.replaceChildren(h("p", { class: "detail" }, say("verifyFailed", { why: messageOf(error) })));
      store.fault(error);
    }
  }

  const element = card(
    { title: say("verifyTitle"), dismiss: [say("close"), close] },
    results,
    actions(button(say("verifyAgain"), check, "primary")),
  );
  void check();
  return { elements: [element], focus: element };
}

function row({ remark, outcome, elements }: VerifiedRemark, say: Say): HTMLElement {
  const [label, tone] = OUTCOMES[outcome];
  const details = elements.flatMap(({ found, differences }, index) => [
    h(
      "small",
      {},
      nameOf(remark.elements[index]!),
      !found && outcome !== "not_found" && ` · ${say("notOnPage")}`,
    ),
    ...differences.map(({ property, before, after }) =>
      h("code", {}, `${property}: ${before ?? say("defaultValue")} → ${after ?? say("defaultValue")}`),
    ),
  ]);
  return h(
    "div",
    { class: "verdict" },
    h("p", {}, h("strong", {}, remark.text), " ", h("span", { class: tone }, say(label))),
    ...details,
  );
}
