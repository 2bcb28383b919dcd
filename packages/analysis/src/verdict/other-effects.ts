// A repair must leave alone all that the session did beside showing the bug.
import type { StepResult } from "../repro/observations";
import { code } from "../report/markdown";
import { withoutOrigin } from "../traffic";
import { isObjection } from "./assignments";
import type { ExpectationCheck } from "./expectation-checks";
import { indexAt, indexOfRemark, stepName, type Experiment } from "./experiment";
import { isAnswered } from "./new-effects";
import { messagesOf } from "./noise";
import { changedWrites } from "./other-writes";
import { isSameAddress } from "./step-changes";

/** The indexes of the steps in which the bug shows: those of its problems, its remarks and its expectations. */
export function stepsOfChecks({
  session,
  plan,
  assignments,
}: Pick<Experiment, "session" | "plan" | "assignments">): number[] {
  const problems = plan.problems.flatMap(({ episode, repeats, evidence }) => [
    episode,
    ...repeats,
    ...evidence,
  ]);
  const remarks = session.remarks.flatMap((remark, index) => (isObjection(remark, session) ? index + 1 : []));
  return [
    ...problems.map(({ t }) => indexAt(plan, t)),
    ...[...remarks, ...assignments.map(({ remark }) => remark)].map((number) => indexOfRemark(plan, number)),
  ];
}

/** A sentence for each write or effect of the baseline that is gone or changed, and that no expectation covers. */
export function findOtherChanges(experiment: Experiment, expectations: ExpectationCheck[]): string[] {
  const { plan, baseline, replay, isSame } = experiment;
  const checked = stepsOfChecks(experiment);
  const lastChecked = checked.reduce((last, index) => Math.max(last, index), 0);
  const met = expectations.flatMap(({ expectation, outcome }) => (outcome === "met" ? expectation : []));
  /** What the repair itself has made different, which later steps may show again. */
  const ofRepair = new Set<string>();
  const changes = changedWrites(experiment, met, checked);

  for (const [index, now] of replay.steps.entries()) {
    const then = baseline.observations.steps[index];
    if (!then || then.skipped) continue;
    const say = (change: string): unknown => changes.push(`${stepName(plan, index)} ${change}`);
    const [lost, gained] = [
      unmatched(textsOf(then), textsOf(now)),
      unmatched(textsOf(now), textsOf(then), true),
    ];
    const stays = now.removed ? unmatched(then.removed ?? [], now.removed) : [];
    if (!now.skipped && then.responded && !isAnswered(now) && !checked.includes(index))
      say("no longer does anything");
    if (index <= lastChecked || now.skipped) {
      for (const line of [
        ...lost,
        ...gained,
        ...stays,
        ...unmatched(now.removed ?? [], then.removed ?? [], true),
      ])
        ofRepair.add(line);
      continue;
    }
    const isAt = (at: number): boolean =>
      isSameAddress(baseline.observations.steps[at]!.url, replay.steps[at]!.url, isSame);
    const hasMoved = then.url !== baseline.observations.steps[index - 1]!.url;
    if (!isAt(index) && (isAt(index - 1) || hasMoved) && !isSamePath(index))
      say(`leads to ${code(withoutOrigin(now.url))}, and led to ${code(withoutOrigin(then.url))}`);
    // The recording lists too little of each step's text for anything to be missed from it.
    if (baseline.kind === "recording") continue;
    const own = (lines: string[]): string | undefined => lines.find((line) => !ofRepair.has(line));
    const [before, after, left] = [own(lost), own(gained), own(stays)];
    if (before && after) say(`shows ${code(after, 100)}, and showed ${code(before, 100)}`);
    else if (before ?? after)
      say(before ? `no longer shows ${code(before, 100)}` : `now also shows ${code(after!, 100)}`);
    else if (left) say(`no longer takes ${code(left, 100)} off the page`);
  }
  return changes;

  /** A difference in the query that the repair made is carried along. */
  function isSamePath(index: number): boolean {
    const [then, now] = [baseline.observations, replay].map(({ steps }) =>
      steps.slice(index - 1, index + 1).map(({ url }) => withoutOrigin(url).split("?")[0]),
    );
    return (
      then![1] === now![1] &&
      !isSameAddress(baseline.observations.steps[index - 1]!.url, replay.steps[index - 1]!.url, isSame)
    );
  }

  function unmatched(these: string[], those: string[], isOfReplay = false): string[] {
    const left = [...those];
    return these.filter((line) => {
      const at = left.findIndex((other) => (isOfReplay ? isSame(other, line) : isSame(line, other)));
      if (at >= 0) left.splice(at, 1);
      return at < 0 && !baseline.noise?.lines.includes(line);
    });
  }
}

function textsOf(step: StepResult): string[] {
  return [...(step.added ?? []), ...new Set(messagesOf(step))];
}
