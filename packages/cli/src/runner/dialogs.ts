import type { ReplayPlan } from "@showtell/analysis/repro/plan";
import type { ReplayStep } from "@showtell/analysis/repro/steps";
import { PROMPT_VARIABLE } from "@showtell/analysis/repro/variables";
import { isDataRequest } from "@showtell/analysis/traffic";
import type { Session } from "@showtell/format";
import type { Dialog } from "playwright-core";
import type { Tab } from "./browser";

interface Dialogs {
  /** Says which step's answers are next. */
  expect(step: ReplayStep): void;
  hasGuessed(): boolean;
}

/** Answers each `confirm` and `prompt` as the person did. */
export function answerDialogs(tab: Tab, plan: ReplayPlan, { info }: Session): Dialogs {
  const keepsAnswers = !info.schema_version.startsWith("1.0.");
  let step = plan.steps[0]!;
  let answers: ReturnType<ReplayPlan["answersIn"]> = [];
  let hasGuessed = false;

  /** Without a record, only what followed can say that the person agreed. Cancel destroys nothing. */
  function guess(): boolean {
    hasGuessed = true;
    const sent = plan.eventsOf(step).filter(isDataRequest);
    return (
      Boolean(step.navigation) ||
      sent.some(({ method, url }) => /^(?:DELETE|PUT|PATCH)$/.test(method) || /delete|remove/i.test(url))
    );
  }

  tab.onDialog = (dialog: Dialog): Promise<void> => {
    if (!/^(?:confirm|prompt)$/.test(dialog.type())) return dialog.accept();
    // A question that a fix has added stands between the person and what they did.
    const { accepted, text } = answers.shift() ?? { accepted: keepsAnswers || guess() };
    if (!accepted) return dialog.dismiss();
    return dialog.accept(
      text === null ? (process.env[PROMPT_VARIABLE] ?? "Stand-in") : (text ?? dialog.defaultValue()),
    );
  };

  return {
    hasGuessed: () => hasGuessed,
    expect(next) {
      step = next;
      answers = plan.answersIn(next);
    },
  };
}
