// A repair must leave alone all that the session did beside showing the bug.
import { indexAt, indexOfRemark, stepName, type Experiment, type Subject } from "../compare/experiment";
import { despiteOtherData } from "../compare/live-data";
import { isAnswered } from "../compare/new-effects";
import { messagesOf } from "../compare/noise";
import { createRepairTexts } from "../compare/repair-texts";
import { isSameAddress } from "../compare/step-changes";
import {
  changesPage,
  compareTexts,
  describeTexts,
  pageAfter,
  whereThePagesDiffer,
  type Pages,
} from "../compare/text-changes";
import { isObjection } from "../expectations/bind";
import { pathOf, withoutOrigin } from "../requests/addresses";
import { callOf, isDataRequest } from "../requests/requests";
import { isWrite } from "../requests/writes";
import type { ObservedEvent, StepResult } from "../script/observations";
import { code } from "../text/markdown";
import type { ExpectationCheck } from "./expectation-checks";
import { describeDroppedRead, describeLostEcho } from "./other-requests";
import { changedWrites, staleWrites } from "./other-writes";

/** The indexes of the steps in which the bug shows: those of its problems, its remarks and its expectations. */
export function stepsOfChecks({ session, plan, boundExpectations }: Subject): number[] {
  const problems = plan.problems.flatMap(({ episode, repeats, evidence }) => [
    episode,
    ...repeats,
    ...evidence,
  ]);
  const remarks = session.remarks.flatMap((remark, index) => (isObjection(remark, session) ? index + 1 : []));
  return [
    ...problems.map(({ t }) => indexAt(plan, t)),
    ...[...remarks, ...boundExpectations.map(({ remark }) => remark)].map((number) =>
      indexOfRemark(plan, number),
    ),
  ];
}

/** A sentence for each write or effect of the baseline that is gone or changed, and that no expectation covers. */
export function findOtherChanges(experiment: Experiment, expectations: ExpectationCheck[]): string[] {
  const { plan, baseline, replay } = experiment;
  const checked = stepsOfChecks(experiment);
  const lastChecked = checked.reduce((last, index) => Math.max(last, index), 0);
  const met = expectations.flatMap(({ expectation, outcome }) => (outcome === "met" ? expectation : []));
  const changes = [...changedWrites(experiment, met, checked), ...staleWrites(experiment, checked)];
  const repair = createRepairTexts(experiment, met.length > 0);
  let pages: Pages = { then: [], now: [] };
  let [hasOtherData, isAllLive] = [false, true];

  for (const [index, now] of replay.steps.entries()) {
    const then = baseline.observations.steps[index];
    pages = { then: pageAfter(then, pages.then), now: pageAfter(now, pages.now) };
    hasOtherData ||= !experiment.rowChanges && now.events.some(isLiveRead);
    isAllLive &&= !now.events.some(({ by }) => by === "session");
    if (!then || then.skipped) continue;
    const add = (change?: string | false): void =>
      void (change && changes.push(`${stepName(plan, index)} ${change}`));
    const texts = compareTexts(then, now, experiment);

    if (now.skipped) {
      repair.learn(texts);
      continue;
    }
    if (checked.includes(index)) add(index > 0 && describeDroppedRead(then, now, met));
    else add(!hasOtherData && describeSilence(then, now, index < lastChecked));
    if (index <= lastChecked) {
      repair.learn(texts);
      continue;
    }

    repair.recognise(texts);
    const shown = { then: [...pages.then, ...messagesOf(then)], now: [...pages.now, ...messagesOf(now)] };
    const lasting = hasOtherData
      ? despiteOtherData(texts, then, { ...shown, isAllLive }, experiment)
      : whereThePagesDiffer(texts, shown, experiment);
    // The recording lists too little of each step's text for anything to be missed from it.
    add(
      describeAddress(experiment, index) ??
        (baseline.kind !== "recording" && describeTexts(lasting, repair.has)),
    );
    add(describeLostEcho(experiment, index));
    add(!hasOtherData && then.redrew && now.redrew === false && "no longer changes what the canvas shows");
  }
  return changes;
}

/** The texts of a step that `isBeforeCheck` are not compared, since the repair may change them. But some must change. */
function describeSilence(then: StepResult, now: StepResult, isBeforeCheck: boolean): string | undefined {
  if (!then.responded || now.responded) return undefined;
  if (!isAnswered(now)) return "no longer does anything";
  return isBeforeCheck && changesPage(then) ? "no longer changes the page" : undefined;
}

function isLiveRead(event: ObservedEvent): boolean {
  return event.by === "server" && !(isDataRequest(event) && isWrite(callOf(event)));
}

/** Where the repair had already led elsewhere, a step need only come to the same page as it did, if it went anywhere. */
function describeAddress({ baseline, replay, isSame }: Experiment, index: number): string | undefined {
  const [[from, to], [fromNow, toNow]] = [baseline.observations, replay].map(({ steps }) =>
    steps.slice(index - 1, index + 1).map(({ url }) => url),
  ) as [[string, string], [string, string]];
  const isAsItWas = isSameAddress(from, fromNow, isSame)
    ? isSameAddress(to, toNow, isSame)
    : isSame(pathOf(to), pathOf(toNow)) || (pathOf(from) === pathOf(to) && pathOf(fromNow) === pathOf(toNow));
  return isAsItWas
    ? undefined
    : `leads to ${code(withoutOrigin(toNow))}, and led to ${code(withoutOrigin(to))}`;
}
