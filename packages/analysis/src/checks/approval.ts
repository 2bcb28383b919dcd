// A yes is about one result. It holds for a later replay only while that shows what the person saw.
import type { RunAnswer } from "@showtell/format";
import { stepName, type Experiment } from "../compare/experiment";
import { compareTexts, describeTexts, HAS_SECONDS } from "../compare/text-changes";
import { code } from "../text/markdown";
import { findOtherChanges, stepsOfChecks } from "./other-effects";
import { checkRemarks } from "./remark-checks";

/** The person's last answer. After a yes, `differences` says how today's result is not the one that they saw. */
export interface Approval extends RunAnswer {
  differences: string[];
}

/** The experiment's baseline is the approved replay. */
export function differencesFromApproved(experiment: Experiment): string[] {
  const { plan, baseline, replay } = experiment;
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
  // Beside a baseline with the bug, whatever the steps up to it show may be the repair. Here it is what was approved.
  const checked = stepsOfChecks(experiment);
  const inSteps = replay.steps.flatMap((now, index) => {
    const then = baseline.observations.steps[index];
    const isCompared =
      then &&
      index <= Math.max(...checked) &&
      (index > 0 || (plan.problems.length > 0 && checked.includes(0)));
    const change =
      isCompared && describeTexts(compareTexts(then, now, experiment), (line) => HAS_SECONDS.test(line));
    return change ? `${stepName(plan, index)} ${change}` : [];
  });
  const newlySkipped = replay.steps.flatMap(({ skipped }, index) =>
    skipped && !baseline.observations.steps[index]?.skipped ? `${stepName(plan, index)} was skipped` : [],
  );
  return [...atRemarks, ...inSteps, ...newlySkipped, ...findOtherChanges(experiment, [])];
}
