import { holdsSameData } from "../compare/behind-the-page";
import { indexOfRemark, type Experiment } from "../compare/experiment";
import { brokenValuesIn, isBrokenValue } from "../compare/new-effects";
import type { BoundExpectation } from "../expectations/bind";
import type { Expectation } from "../expectations/expectation";
import { intentsOf } from "../remarks/intents";
import { callOf, isDataRequest, type Call } from "../requests/requests";
import { keyOf, viewOf, type Observations, type PageView } from "../script/observations";
import { plainText } from "../text/page-lines";
import { isAsExpected, judge, occurrences, statedPattern } from "./judge";

export interface ExpectationCheck {
  expectation: Expectation;
  remark?: number;
  /** It was read from the remark's words. */
  stated?: boolean;
  /** One that `proves_nothing` holds, and may have held without any fix. */
  outcome: "met" | "unmet" | "proves_nothing" | "not_checked";
  found?: string;
  why?: string;
}

export function checkExpectation(bound: BoundExpectation, experiment: Experiment): ExpectationCheck {
  const { expectation, remark, isStated } = bound;
  return { expectation, remark, stated: isStated, ...outcomeOf(bound, experiment) };
}

function outcomeOf(
  bound: BoundExpectation,
  experiment: Experiment,
): Pick<ExpectationCheck, "outcome" | "found" | "why"> {
  const { baseline, replay } = experiment;
  const { expectation } = bound;
  const index = indexOfCheck(bound, experiment);
  const { due, beforeWrite } = replay.expectations[keyOf(bound)] ?? {};
  if (!due || !replay.steps[index]) return { outcome: "not_checked", why: "the replay did not get that far" };
  const { holds, found, isAround } = judge(bound, due, callsUpTo(replay, index));
  if (holds === undefined) return { outcome: "not_checked", why: "that part is too large to be read whole" };
  if (!holds) return { outcome: "unmet", found };

  const unproved = (why: string): ReturnType<typeof outcomeOf> => ({ outcome: "proves_nothing", found, why });
  const then = viewInBaseline(bound, experiment);
  const where = baseline.kind === "recording" ? "the recording" : "the baseline";
  const heldThen =
    judge(bound, then, callsUpTo(baseline.observations, index)).holds ?? mayHaveHeld(bound, then);
  if (heldThen === undefined) return unproved(`${where} does not show that it failed`);
  if (heldThen) return unproved(`it held in ${where} too`);
  if (
    isAround &&
    judge({ ...bound, expectation: { has: expectation.has ?? expectation.text, in: "page" } }, then).holds
  )
    return { outcome: "unmet", found: "nothing there" };
  const note = experiment.session.remarks[(bound.remark ?? 0) - 1]?.text.toLowerCase();
  const endsNote =
    note?.replace(/[\s.!"'”]+$/, "").endsWith(found.toLowerCase()) && found.startsWith(expectation.has!);
  if (bound.isStated && !endsNote && hasOtherWords(found, expectation.has!, then))
    return unproved("new words stand beside it");
  const brokenThen = baseline.observations.steps.flatMap(brokenValuesIn);
  if (
    expectation.lacks &&
    replay.steps
      .flatMap(brokenValuesIn)
      .some((text) => found.includes(plainText(text)) && !brokenThen.includes(text))
  )
    return unproved("another broken value stands there now");
  if (expectation.lacks && due.url === then.url && hasLostMost(then, due))
    return unproved("most of the page has gone with it");
  if (isOnlyOutOfSight(bound, then, experiment))
    return unproved("the app holds the same data as before, so the text may only be hidden or reworded");
  if (isOnlyInItsField(bound, due, experiment)) return unproved("it is only in the field where it was typed");
  const isAboutPage = !expectation.request && !expectation.unsent && !expectation.url;
  if (
    isAboutPage &&
    beforeWrite &&
    judge(bound, beforeWrite).holds &&
    occurrences(bound, due) <= occurrences(bound, beforeWrite)
  )
    return unproved("it held before the step that saves, on data that the recording had already changed");
  return { outcome: "met", found };
}

/** That of its remark. A request that the repair changes may come in a later step, and is then read there. */
function indexOfCheck(
  { expectation, remark }: BoundExpectation,
  { plan, baseline, replay }: Experiment,
): number {
  const index = indexOfRemark(plan, remark);
  const firstIn = ({ steps }: Observations): number =>
    steps.findIndex(({ events }) =>
      events.filter(isDataRequest).some((one) => isAsExpected(callOf(one), expectation)),
    );
  const isNew = expectation.request && firstIn(baseline.observations) < 0;
  return isNew ? Math.max(index, firstIn(replay)) : index;
}

function viewInBaseline(bound: BoundExpectation, { session, plan, baseline }: Experiment): PageView {
  const { expectations, remarks, steps } = baseline.observations;
  const own = expectations[keyOf(bound)]?.due;
  const atRemark = remarks[bound.remark ?? 0];
  if (own ?? atRemark) return own ?? viewOf(atRemark!);
  const regions = (session.remarks[(bound.remark ?? 0) - 1]?.elements ?? [])
    .slice(0, 1)
    .map(({ selector, box, text }) => ({
      kind: "element" as const,
      selector,
      box,
      lines: [text ?? ""],
      looks: [],
    }));
  return { t: 0, url: steps[indexOfRemark(plan, bound.remark)]?.url ?? "", regions };
}

/** For a view that was taken without this expectation in mind: what the page's text, or the element's styles, still tell. */
function mayHaveHeld({ expectation, ...bound }: BoundExpectation, then: PageView): boolean | undefined {
  const { text, has, lacks, order } = expectation;
  const wanted = text ?? has;
  const onPage =
    wanted !== undefined ? { has: wanted } : lacks !== undefined ? { lacks } : order && { order };
  const holds = onPage && judge({ ...bound, expectation: { ...onPage, in: "page" } }, then).holds;
  return holds === false ? false : undefined;
}

/** A broken value such as `NaN`, or a row that a filter lets through, can be a fault of the drawing alone. */
function isOnlyOutOfSight(
  { expectation: { lacks }, remark }: BoundExpectation,
  { page }: PageView,
  experiment: Experiment,
): boolean {
  if (!lacks || !remark || isBrokenValue(lacks)) return false;
  const [then, now] = [experiment.baseline.observations, experiment.replay].map(({ remarks }) => {
    const { page, subjects = [] } = remarks[remark]?.snapshot ?? {};
    return String([page, ...(subjects[0]?.regions ?? [])].flatMap((region) => region?.count ?? []));
  });
  const isRow = then !== now || page?.lines.some((line) => line.includes(lacks) && line.includes(" | "));
  const asksToRemove = intentsOf(experiment.session.remarks[remark - 1]!).some(
    ({ action }) => action === "remove",
  );
  return !isRow && !asksToRemove && holdsSameData(remark, experiment);
}

function isOnlyInItsField(bound: BoundExpectation, view: PageView, { session }: Experiment): boolean {
  const { has, selector, in: scope } = bound.expectation;
  const isAboutOneElement = selector ?? (scope ? scope === "element" : bound.isOnElement);
  const wasTyped = session.events.some(
    (event) => event.type === "input" && has && event.value?.includes(has),
  );
  return wasTyped && !isAboutOneElement && !occurrences(bound, view);
}

function hasLostMost({ page: then }: PageView, { page: now }: PageView): boolean {
  const kept = then?.lines.filter((line) => now?.lines.includes(line)) ?? [];
  return Boolean(then && now) && 2 * kept.length < then!.lines.length - 1;
}

/** "Not paid" has the word "paid" in it. */
function hasOtherWords(line: string, value: string, then: PageView): boolean {
  const wordsIn = (text: string): string[] => text.toLowerCase().match(/\p{L}+/gu) ?? [];
  const regions = then.regions.length ? then.regions.slice(0, 1) : then.page ? [then.page] : [];
  const known = new Set(regions.flatMap(({ lines }) => lines.map(plainText)).flatMap(wordsIn));
  return wordsIn(line.replace(statedPattern(value), " ")).some((word) => !known.has(word));
}

function callsUpTo({ steps }: Observations, index: number): Call[] {
  return steps
    .slice(0, index + 1)
    .flatMap(({ events }) => events)
    .filter(isDataRequest)
    .map(callOf);
}
