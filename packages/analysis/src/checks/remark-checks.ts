import type { Remark } from "@showtell/format";
import { indexOfRemark, stepName, type Experiment } from "../compare/experiment";
import { hasNewEffect } from "../compare/new-effects";
import { comparePage, type Change } from "../compare/page-changes";
import { compareMessages, compareSteps, type StepPair } from "../compare/step-changes";
import { isObjection, isPinpointed } from "../expectations/bind";
import type { NumberedRemark } from "../plan/plan";
import { isNarration } from "../remarks/bind";
import type { ExpectationCheck } from "./expectation-checks";
import { missingText, remainingDefect } from "./remark-evidence";
import { checkRemark, type RemarkCheck } from "./remark-styles";
import { weighSigns, type Suspicion } from "./signs/signs";

export interface CheckedRemark extends RemarkCheck, Suspicion {
  number: number;
  text: string;
  /** What differs in its element and region, and in the addresses and requests of the steps before it. */
  changes: Change[];
  /** What differs beside that, and has no bearing on the outcome. */
  otherChanges: Change[];
  why?: string;
  /** Paths of the pictures of its region. */
  crops: { before?: string; after?: string };
}

type Conclusion = Pick<CheckedRemark, "outcome" | "why" | "concealed" | "doubt">;

/** Each remark that the replay reached, apart from speech that only tells what the person is doing. */
export function checkRemarks(experiment: Experiment, expectations: ExpectationCheck[]): CheckedRemark[] {
  const { plan, replay } = experiment;
  return plan.steps
    .flatMap(plan.remarksAfter)
    .filter(
      ({ remark, number }) => replay.remarks[number] && (remark.via === "typed" || !isNarration(remark.text)),
    )
    .map((numbered) =>
      check(
        numbered,
        experiment,
        expectations.filter(({ remark }) => remark === numbered.number),
      ),
    );
}

function check(
  { remark, number }: NumberedRemark,
  experiment: Experiment,
  own: ExpectationCheck[],
): CheckedRemark {
  const { session, plan, baseline, replay } = experiment;
  const [then, now] = [baseline.observations.remarks[number], replay.remarks[number]!];
  const elements = remark.elements.map((recorded, index) => then?.elements[index] ?? recorded);
  const styles = checkRemark({ ...remark, elements }, now.elements);
  const { changes, otherChanges, isComparable } = compare(
    { remark: { ...remark, elements }, number },
    experiment,
  );
  const outcomes = own.map(({ outcome }) => outcome);
  const hasChanged =
    changes.length > 0 ||
    styles.elements.some(({ differences }) => differences.some(({ property }) => property === "contrast"));

  function suspect(): Suspicion {
    const met = own.flatMap(({ expectation, outcome }) => (outcome === "met" ? expectation : []));
    const where = { lastStep: indexOfRemark(plan, number), isPinpointed: isPinpointed(remark, session) };
    const isStated = own.some(({ stated }) => stated);
    return weighSigns({ remark, number, ...where, then, now, changes, met, isStated }, experiment);
  }

  function conclude(): Conclusion {
    const objects = isObjection(remark, session);
    if (outcomes.includes("unmet")) return { outcome: hasChanged ? "wrong_way" : "unchanged" };
    if (outcomes.includes("met")) return { outcome: "as_asked", ...(objects && suspect()) };
    if (!/^(?:needs_look|not_found|unchanged)$/.test(styles.outcome)) return { outcome: styles.outcome };
    if (hasChanged) {
      const isOtherText = changes.some(({ where, property }) => where === "element" && property === "text");
      const why = objects
        ? (remainingDefect(elements, now) ??
          (isOtherText ? undefined : missingText(number, { then, now }, experiment)))
        : undefined;
      if (why) return { outcome: "wrong_way", why };
      return {
        outcome: styles.outcome === "not_found" ? "not_found" : "needs_look",
        ...(objects && suspect()),
      };
    }
    if (styles.outcome === "unchanged") return { outcome: "unchanged" };
    if (!isComparable)
      return { outcome: styles.outcome, why: whyNotComparable(remark, Boolean(now.drawing)) };
    return objects
      ? { outcome: "unchanged" }
      : { outcome: "needs_look", why: "nothing that it is about has changed" };
  }

  const crops = { before: then?.picture, after: now.picture };
  return {
    number,
    text: remark.text,
    ...conclude(),
    elements: styles.elements,
    changes,
    otherChanges,
    crops,
  };
}

function compare(
  { remark, number }: NumberedRemark,
  experiment: Experiment,
): Pick<CheckedRemark, "changes" | "otherChanges"> & { isComparable: boolean } {
  const { session, plan, baseline, replay, isSame, redrawn } = experiment;
  const [then, now] = [baseline.observations, replay.remarks[number]!];
  const isOnElements = isPinpointed(remark, session);
  const page = comparePage(remark.elements, then.remarks[number]?.snapshot, isOnElements, now, isSame);
  const last = indexOfRemark(plan, number);
  const pairs = plan.steps.slice(0, last + 1).map((step, index): StepPair => ({
    title: stepName(plan, index),
    isClick: step.action.kind === "click",
    recorded: then.steps[index]?.events ?? [],
    current: replay.steps[index]?.events ?? [],
  }));
  const { telling, incidental } = compareSteps(session.info.url, pairs, isSame);
  const skipped = pairs.flatMap(({ title }, index): Change[] =>
    replay.steps[index]?.skipped && !then.steps[index]?.skipped
      ? [{ where: title, property: "its element", before: "there", after: "gone" }]
      : [],
  );
  const messages = compareMessages(
    pairs,
    then.steps.flatMap(({ events }) => events),
    isSame,
  );
  const drawn = redrawn[number]
    ? [{ where: "picture", property: "pixels", before: "as recorded", after: "others" }]
    : [];
  // What a press brings about may show anywhere on the page.
  const wasPressed = plan.steps.findLastIndex(
    ({ action }, index) =>
      index <= last &&
      action.kind === "click" &&
      remark.elements.some(({ selector }) => selector === action.target.selector),
  );
  const isAboutEffect =
    !isOnElements ||
    (wasPressed >= 0 && !then.steps[wasPressed]?.responded && hasNewEffect(experiment, wasPressed));
  const elsewhere = [...(isOnElements && !page.about?.length ? (page.anywhere ?? []) : []), ...messages];
  return {
    changes: [...(page.about ?? []), ...drawn, ...telling, ...skipped, ...(isAboutEffect ? elsewhere : [])],
    otherChanges: [...(isAboutEffect ? [] : elsewhere), ...incidental],
    isComparable: page.about !== undefined && (!now.drawing || !isOnElements || number in redrawn),
  };
}

function whyNotComparable({ snapshot }: Remark, isDrawn: boolean): string {
  if (isDrawn) return "it points at a drawing, and there is no baseline's picture to compare with";
  return snapshot
    ? "the page had moved on before the words were heard"
    : "the session was recorded without App data, so it does not hold the page to compare with";
}
