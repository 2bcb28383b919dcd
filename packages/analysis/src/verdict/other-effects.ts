// A repair must leave alone all that the session did beside showing the bug.
import type { ObservedEvent, StepResult } from "../repro/observations";
import { code } from "../report/markdown";
import { callOf, isDataRequest, isWrite, pathOf, withoutOrigin } from "../traffic";
import { readBody } from "../values/bodies";
import { isObjection } from "./assignments";
import { createCorrections } from "./corrections";
import type { ExpectationCheck } from "./expectation-checks";
import { indexAt, indexOfRemark, stepName, type Experiment, type Subject } from "./experiment";
import { plainText } from "./judge";
import { isAnswered } from "./new-effects";
import { messagesOf } from "./noise";
import { describeDroppedRead, describeLostEcho } from "./other-requests";
import { changedWrites } from "./other-writes";
import { isSameAddress } from "./step-changes";

/** The texts that one step brought or took away in only one of two replays. */
interface TextChanges {
  lost: string[];
  gained: string[];
  /** The baseline took these off the page, and the replay does not. */
  left: string[];
  /** The replay takes these off the page, and the baseline did not. */
  taken: string[];
}

/** The lines of the baseline's page, and of the replay's. */
interface Pages {
  then: string[];
  now: string[];
}

const MAX_PAIRED = 20;
const COUNT = /(?<![\p{Sc}\d.,:/-])\d{1,3}(?![\p{Sc}\d.,:/%-])/gu;

/** The indexes of the steps in which the bug shows: those of its problems, its remarks and its expectations. */
export function stepsOfChecks({ session, plan, assignments }: Subject): number[] {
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
  const { session, plan, baseline, replay } = experiment;
  const checked = stepsOfChecks(experiment);
  const lastChecked = checked.reduce((last, index) => Math.max(last, index), 0);
  const met = expectations.flatMap(({ expectation, outcome }) => (outcome === "met" ? expectation : []));
  const changes = changedWrites(experiment, met, checked);
  const { corrected, isNearly } = createCorrections(session);
  /** The texts that the repair itself has made different, which later steps may show again, and the fields behind them. */
  const [ofRepair, repairedFields] = [new Set<string>(), new Set<string>()];
  let pages: Pages = { then: [], now: [] };
  let [hasOtherData, isAllLive] = [false, true];

  for (const [index, now] of replay.steps.entries()) {
    const then = baseline.observations.steps[index];
    pages = { then: pageAfter(then, pages.then), now: pageAfter(now, pages.now) };
    hasOtherData ||= now.events.some(isLiveRead);
    isAllLive &&= !now.events.some(({ by }) => by === "session");
    if (!then || then.skipped) continue;
    const texts = compareTexts(then, now, experiment);
    const hasDied = !now.skipped && then.responded && !isAnswered(now) && !checked.includes(index);
    const isOfRepair = index <= lastChecked || now.skipped;
    if (isOfRepair) for (const line of Object.values(texts).flat()) ofRepair.add(plainText(line));
    for (const pair of met.length && (isOfRepair || repairedFields.size) ? pairsIn(texts) : []) {
      const fields = corrected(...pair);
      if (isOfRepair) for (const name of fields) repairedFields.add(name);
      else if (fields.some((name) => repairedFields.has(name)))
        for (const line of pair) ofRepair.add(plainText(line));
    }

    const shown = { then: [...pages.then, ...messagesOf(then)], now: [...pages.now, ...messagesOf(now)] };
    const lasting = hasOtherData
      ? despiteOtherData(texts, then, { ...shown, isAllLive }, experiment)
      : whereThePagesDiffer(texts, shown, experiment);
    if (!isOfRepair && repairedFields.size) {
      const unmended = now.added?.find(
        (line) => then.added?.includes(line) && isNearly(line, repairedFields),
      );
      if (unmended)
        changes.push(
          `${stepName(plan, index)} still shows ${code(unmended, 100)}, which is off in the same way`,
        );
    }
    // The recording lists too little of each step's text for anything to be missed from it.
    const ofText = baseline.kind === "recording" ? undefined : describeTexts(lasting, ofRepair);
    const found = [
      hasDied && !hasOtherData && "no longer does anything",
      isOfRepair
        ? checked.includes(index) && index > 0 && !now.skipped && describeDroppedRead(then, now, met)
        : describeLostEcho(experiment, index),
      !isOfRepair && (describeAddress(experiment, index) ?? ofText),
      !isOfRepair && then.redrew && now.redrew === false && "no longer changes what the canvas shows",
    ];
    changes.push(...found.flatMap((change) => (change ? `${stepName(plan, index)} ${change}` : [])));
  }
  return changes;
}

function pageAfter({ added = [], removed = [] }: Partial<StepResult> = {}, before: string[]): string[] {
  const page = [...before, ...added];
  for (const line of removed) if (page.includes(line)) page.splice(page.indexOf(line), 1);
  return page;
}

function pairsIn({ lost, gained }: TextChanges): [before: string, after: string][] {
  return lost
    .slice(0, MAX_PAIRED)
    .flatMap((before) => gained.slice(0, MAX_PAIRED).map((after): [string, string] => [before, after]));
}

/** A step need not bring what the repair had already left on the page. */
function whereThePagesDiffer(texts: TextChanges, { then, now }: Pages, { isSame }: Experiment): TextChanges {
  const isScarcer = (line: string): boolean =>
    now.filter((other) => isSame(line, other)).length < then.filter((other) => other === line).length;
  const isCommoner = (line: string): boolean =>
    now.filter((other) => other === line).length > then.filter((other) => isSame(other, line)).length;
  return {
    lost: texts.lost.filter(isScarcer),
    gained: texts.gained.filter(isCommoner),
    left: texts.left.filter((line) => !then.includes(line) || isCommoner(line)),
    taken: texts.taken.filter((line) => !now.includes(line) || isScarcer(line)),
  };
}

/**
 * A live server's data has moved on, and a count may have grown. What a write brought about must still be there, and only
 * once. Where the session answered earlier, the server's older copies come with it, and may not be counted.
 */
function despiteOtherData(
  { lost, gained, left, taken }: TextChanges,
  then: StepResult,
  { then: page, now, isAllLive }: Pages & { isAllLive: boolean },
  { isSame }: Experiment,
): Partial<TextChanges> {
  if (!writes(then)) return {};
  const isKept = (line: string): boolean =>
    now.some((other) => isSame(line, other)) ||
    gained.some((other) => other.replace(COUNT, "") === line.replace(COUNT, ""));
  const sent = then.events
    .filter(isDataRequest)
    .map(({ request_body = "" }) => JSON.stringify(readBody(request_body)))
    .join();
  const isRepeat = (line: string): boolean =>
    isAllLive && Boolean(then.added?.includes(line)) && sent.includes(JSON.stringify(line));
  return {
    lost: lost.filter((line) => !isKept(line)),
    gained: gained.filter(isRepeat),
    // A new row may push another off the page, as it did in the baseline.
    taken:
      taken.length > left.length ? taken.filter((line) => page.includes(line) && !now.includes(line)) : [],
  };
}

function isLiveRead(event: ObservedEvent): boolean {
  return event.by === "server" && !(isDataRequest(event) && isWrite(callOf(event)));
}

function writes({ events }: StepResult): boolean {
  return events.filter(isDataRequest).some((request) => isWrite(callOf(request)));
}

function compareTexts(then: StepResult, now: StepResult, { baseline, isSame }: Experiment): TextChanges {
  function split(before: string[], after: string[]): [onlyBefore: string[], onlyAfter: string[]] {
    const rest = [...after];
    const unmatched = before.filter((line) => {
      const at = rest.includes(line) ? rest.indexOf(line) : rest.findIndex((other) => isSame(line, other));
      if (at >= 0) rest.splice(at, 1);
      return at < 0;
    });
    const isSteady = (line: string): boolean => !baseline.noise?.lines.includes(line);
    return [unmatched.filter(isSteady), rest.filter(isSteady)];
  }
  const textsOf = (step: StepResult): string[] => [...(step.added ?? []), ...new Set(messagesOf(step))];
  const [lost, gained] = split(textsOf(then), textsOf(now));
  const [left, taken] = split(then.removed ?? [], now.removed ?? []);
  return { lost, gained, left, taken };
}

function describeTexts(
  { lost = [], gained = [], left = [], taken = [] }: Partial<TextChanges>,
  ofRepair: Set<string>,
): string | undefined {
  const [before, after, kept, gone] = [lost, gained, left, taken].map((lines) => {
    const line = lines.find((one) => !ofRepair.has(plainText(one)));
    return line && code(line, 100);
  });
  if (before) return after ? `shows ${after}, and showed ${before}` : `no longer shows ${before}`;
  if (after) return `now also shows ${after}`;
  return kept ? `no longer takes ${kept} off the page` : gone && `now takes ${gone} off the page`;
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
