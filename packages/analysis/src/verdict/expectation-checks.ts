import { keyOf, viewOf, type Observations, type PageView } from "../repro/observations";
import { callOf, isDataRequest, type Call } from "../traffic";
import type { Assignment } from "./assignments";
import type { Expectation } from "./expectation";
import { indexOfRemark, type Experiment } from "./experiment";
import { judge, occurrences, plainText, statedPattern } from "./judge";
import { debrisIn } from "./new-effects";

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

export function checkExpectation(assignment: Assignment, experiment: Experiment): ExpectationCheck {
  const { expectation, remark, isStated } = assignment;
  return { expectation, remark, stated: isStated, ...outcomeOf(assignment, experiment) };
}

function outcomeOf(
  assignment: Assignment,
  experiment: Experiment,
): Pick<ExpectationCheck, "outcome" | "found" | "why"> {
  const { plan, baseline, replay } = experiment;
  const { expectation } = assignment;
  const index = indexOfRemark(plan, assignment.remark);
  const { due, beforeWrite } = replay.expectations[keyOf(assignment)] ?? {};
  if (!due || !replay.steps[index]) return { outcome: "not_checked", why: "the replay did not get that far" };
  const { holds, found, isAround } = judge(assignment, due, callsUpTo(replay, index));
  if (holds === undefined) return { outcome: "not_checked", why: "that part is too large to be read whole" };
  if (!holds) return { outcome: "unmet", found };

  const unproved = (why: string): ReturnType<typeof outcomeOf> => ({ outcome: "proves_nothing", found, why });
  const then = viewInBaseline(assignment, experiment);
  const where = baseline.kind === "recording" ? "the recording" : "the baseline";
  const heldThen =
    judge(assignment, then, callsUpTo(baseline.observations, index)).holds ?? mayHaveHeld(assignment, then);
  if (heldThen === undefined) return unproved(`${where} does not show that it failed`);
  if (heldThen) return unproved(`it held in ${where} too`);
  if (
    isAround &&
    judge({ ...assignment, expectation: { has: expectation.has ?? expectation.text, in: "page" } }, then)
      .holds
  )
    return { outcome: "unmet", found: "nothing there" };
  const note = experiment.session.remarks[(assignment.remark ?? 0) - 1]?.text.toLowerCase();
  const endsNote =
    note?.replace(/[\s.!"'”]+$/, "").endsWith(found.toLowerCase()) && found.startsWith(expectation.has!);
  if (assignment.isStated && !endsNote && hasOtherWords(found, expectation.has!, then))
    return unproved("new words stand beside it");
  const oldDebris = baseline.observations.steps.flatMap(debrisIn);
  if (
    expectation.lacks &&
    replay.steps
      .flatMap(debrisIn)
      .some((text) => found.includes(plainText(text)) && !oldDebris.includes(text))
  )
    return unproved("another broken value stands there now");
  if (expectation.lacks && due.url === then.url && hasLostMost(then, due))
    return unproved("most of the page has gone with it");
  if (isOnlyInItsField(assignment, due, experiment))
    return unproved("it is only in the field where it was typed");
  const isAboutPage = !expectation.request && !expectation.unsent && !expectation.url;
  if (
    isAboutPage &&
    beforeWrite &&
    judge(assignment, beforeWrite).holds &&
    occurrences(assignment, due) <= occurrences(assignment, beforeWrite)
  )
    return unproved("it held before the step that saves, on data that the recording had already changed");
  return { outcome: "met", found };
}

function viewInBaseline(assignment: Assignment, { session, plan, baseline }: Experiment): PageView {
  const { expectations, remarks, steps } = baseline.observations;
  const own = expectations[keyOf(assignment)]?.due;
  const atRemark = remarks[assignment.remark ?? 0];
  if (own ?? atRemark) return own ?? viewOf(atRemark!);
  const regions = (session.remarks[(assignment.remark ?? 0) - 1]?.elements ?? [])
    .slice(0, 1)
    .map(({ selector, box, text }) => ({
      kind: "element" as const,
      selector,
      box,
      lines: [text ?? ""],
      looks: [],
    }));
  return { t: 0, url: steps[indexOfRemark(plan, assignment.remark)]?.url ?? "", regions };
}

/** For a view that was taken without this expectation in mind: what the page's text, or the element's styles, still tell. */
function mayHaveHeld({ expectation, ...assignment }: Assignment, then: PageView): boolean | undefined {
  const { text, has, lacks, order } = expectation;
  const wanted = text ?? has;
  const onPage =
    wanted !== undefined ? { has: wanted } : lacks !== undefined ? { lacks } : order && { order };
  const holds = onPage && judge({ ...assignment, expectation: { ...onPage, in: "page" } }, then).holds;
  return holds === false ? false : undefined;
}

function isOnlyInItsField(assignment: Assignment, view: PageView, { session }: Experiment): boolean {
  const { has, selector, in: scope } = assignment.expectation;
  const isAboutOneElement = selector ?? (scope ? scope === "element" : assignment.isOnElement);
  const wasTyped = session.events.some(
    (event) => event.type === "input" && has && event.value?.includes(has),
  );
  return wasTyped && !isAboutOneElement && !occurrences(assignment, view);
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
