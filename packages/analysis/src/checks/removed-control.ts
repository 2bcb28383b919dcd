// A bug cannot be shown without the control that leads to it, so taking that control away hides it.
import { hadRecordedAnswersUpTo } from "../compare/behind-the-page";
import { stepName, type Experiment } from "../compare/experiment";
import { HAS_SECONDS, pageAfter } from "../compare/text-changes";
import { unpairedLines } from "../differences/in-lines";
import { targetOf } from "../plan/plan";
import type { StepResult } from "../script/observations";
import { code } from "../text/markdown";
import { stepsOfChecks } from "./other-effects";

/** A sentence, if the replay stopped short of the bug at a control that is gone, with nothing new in its place. */
export function findRemovedControl(experiment: Experiment): string | undefined {
  const { plan, baseline, replay, isSame } = experiment;
  const index = replay.steps.length;
  const name = replay.failure && plan.steps[index] && targetOf(plan.steps[index])?.name;
  const leadsToBug = index <= Math.max(...stepsOfChecks(experiment)) && baseline.observations.steps[index];
  if (!name || !leadsToBug || !hadRecordedAnswersUpTo(index, experiment)) return undefined;

  const pageBefore = (steps: StepResult[]): string[] =>
    steps
      .slice(0, index)
      .reduce((page, step) => pageAfter(step, page), [] as string[])
      .filter((line) => !HAS_SECONDS.test(line));
  const [then, now] = unpairedLines(
    pageBefore(baseline.observations.steps),
    pageBefore(replay.steps),
    isSame,
  );
  const [lost, gained] = unpairedLines(then.flatMap(wordsIn), now.flatMap(wordsIn), (a, b) => a === b);
  const isGone = wordsIn(name).length > 0 && wordsIn(name).every((word) => lost.includes(word));
  // A page that has not loaded lacks the control too.
  const isRestThere = 2 * then.length < pageBefore(baseline.observations.steps).length;
  return isGone && isRestThere && !gained.length
    ? `${code(name, 80)}, which ${stepName(plan, index)} needs, is gone from the page, and nothing took its place.`
    : undefined;
}

function wordsIn(text: string): string[] {
  return text.match(/[\p{L}\d]+/gu) ?? [];
}
