// A yes is about one result. It holds for a later replay only while that shows what the person saw.
import type { RunAnswer } from "@showtell/format";
import { stepName, type Experiment } from "../compare/experiment";
import { compareTexts, describeTexts, withoutTicks } from "../compare/text-changes";
import { code } from "../text/markdown";
import { findOtherChanges, stepsOfChecks } from "./other-effects";
import { findOtherData } from "./other-data";
import { checkRemarks } from "./remark-checks";

/** The person's last answer. After a yes, `differences` says how today's result is not the one that they saw. */
export interface Approval extends RunAnswer {
  differences: string[];
}

/** The experiment's baseline is the approved replay, and `otherChanges` are those that the person was shown. */
export function differencesFromApproved(experiment: Experiment, otherChanges: string[]): string[] {
  const { session, plan, baseline, replay } = experiment;
  const atRemarks = checkRemarks(experiment, []).flatMap(({ number, changes, elements }) => {
    const contrasts = elements
      .flatMap(({ differences }) => differences)
      .filter(({ property }) => property === "contrast");
    return [...changes, ...contrasts]
      .slice(0, 1)
      .map(
        ({ property, before, after }) =>
          `at remark ${number}, ${code(property)} was ${code(before ?? "none")} and is ${code(after ?? "none")}`,
      );
  });
  // Beside a baseline with the bug, whatever these steps show counts as the repair. Here it is what was approved.
  const repairSteps = plan.problems.length || !session.remarks.length ? stepsOfChecks(experiment) : [];
  const atProblems = [...new Set(repairSteps)].flatMap((index) => {
    const [then, now] = [baseline.observations.steps[index], replay.steps[index]];
    const texts = then && now && compareTexts(withoutTicks(then), withoutTicks(now), experiment);
    const change = texts && describeTexts(texts, () => false);
    return change ? `${stepName(plan, index)} ${change}` : [];
  });
  const newlySkipped = replay.steps.flatMap(({ skipped }, index) =>
    skipped && !baseline.observations.steps[index]?.skipped ? `${stepName(plan, index)} was skipped` : [],
  );
  return [
    ...atRemarks,
    ...atProblems,
    ...newlySkipped,
    ...findOtherChanges(experiment, []),
    ...findOtherData(experiment).filter((change) => !otherChanges.includes(change)),
  ];
}
