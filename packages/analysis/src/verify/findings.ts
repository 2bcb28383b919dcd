import type { Remark, Session, SessionEvent } from "@showtell/format";
import { isNarration } from "../remarks/bind";
import type { NumberedRemark, ReplayPlan } from "../repro/plan";
import { hasUsableSnapshot } from "../repro/subjects";
import type { ReplayStep } from "../repro/steps";
import { isObjection, isPinpointed, type Assignment } from "./assignments";
import { checkExpectation, type ExpectationCheck } from "./expectation-checks";
import { comparePage, type Change } from "./page-changes";
import { checkProblems, type ProblemChecks } from "./problems";
import { startedAsRecorded } from "./recorded-answers";
import { checkRemark, type RemarkCheck, type RemarkOutcome } from "./remarks";
import type { Crops, Replay, StepFailure } from "./replay";
import type { SameText } from "./same-text";
import { compareMessages, compareSteps, type StepPair } from "./step-changes";

export interface CheckedRemark extends RemarkCheck {
  number: number;
  text: string;
  /** What differs in its element and region, and in the addresses and requests of the steps before it. */
  changes: Change[];
  /** What differs beside that, and has no bearing on the outcome. */
  otherChanges: Change[];
  why?: string;
  crops: Crops;
}

/** What one replay shows. */
export interface Findings {
  steps: { total: number; ran: number };
  failure?: StepFailure;
  skipped: StepFailure[];
  problems: ProblemChecks;
  remarks: CheckedRemark[];
  expectations: ExpectationCheck[];
  /** Reasons for which nothing short of an expectation makes it `fixed`. */
  doubts: string[];
  blockedHosts: string[];
  /** Where the pictures and the replay's own session are. */
  folder: string;
}

/** A session, and what its replays are judged by. */
export interface Case {
  session: Session;
  plan: ReplayPlan;
  assignments: Assignment[];
  isSame: SameText;
  /** No source file of the running app differs from when the session was saved. */
  isCodeUnchanged: boolean;
}

export function toFindings(subject: Case, replay: Replay): Findings {
  const { session, plan, assignments } = subject;
  const hasMovedOn =
    plan.steps.some(plan.writes) && !startedAsRecorded(session, replay.session, subject.isSame);
  const reached = plan.steps.flatMap((step) =>
    plan
      .remarksAfter(step)
      .filter(({ number }) => replay.sightings.has(number))
      .map((numbered) => compareAt(numbered, step, subject, replay)),
  );
  const expectations = assignments.map((assignment) => {
    const at = reached.find(({ number }) => number === assignment.remark);
    return checkExpectation(assignment, {
      recorded: session,
      replay,
      isAllAsRecorded: Boolean(at?.isAllAsRecorded),
      mayBeLeftOver: hasMovedOn && !at?.writesDiffer,
    });
  });
  const isOnlyData = hasMovedOn && subject.isCodeUnchanged;

  return {
    steps: { total: plan.steps.length, ran: replay.spans.filter(Boolean).length },
    failure: replay.failure,
    skipped: replay.skipped,
    problems: checkProblems(session, plan, replay),
    remarks: reached
      .filter(({ remark }) => remark.via === "typed" || !isNarration(remark.text))
      .map((comparison) => conclude(comparison, expectations, isOnlyData, session)),
    expectations,
    doubts: replay.guessedAnswer
      ? ["The session does not say how the person answered a confirm or prompt, so the replay guessed."]
      : [],
    blockedHosts: [...new Set(replay.blocked.map((url) => new URL(url).hostname))],
    folder: replay.folder,
  };
}

interface Comparison extends NumberedRemark, Pick<CheckedRemark, "changes" | "otherChanges" | "crops"> {
  styles: RemarkCheck;
  /** The recording holds what the remark is about. */
  isComparable: boolean;
  isAllAsRecorded: boolean;
  writesDiffer: boolean;
}

function compareAt(
  { remark, number }: NumberedRemark,
  last: ReplayStep,
  { session, plan, isSame }: Case,
  replay: Replay,
): Comparison {
  const sighting = replay.sightings.get(number)!;
  const isOnElements = isPinpointed(remark, session);
  const page = comparePage(remark, hasUsableSnapshot(remark), isOnElements, sighting, isSame);
  const steps = plan.steps.slice(0, plan.steps.indexOf(last) + 1);
  const pairs = steps.map((step, index): StepPair => {
    const span = replay.spans[index];
    const isIn = ({ t }: SessionEvent): boolean => span !== undefined && span.from < t && t <= span.to;
    return {
      title: step.number ? `step ${step.number}` : "the page load",
      isClick: step.action.kind === "click",
      recorded: plan.eventsOf(step),
      current: replay.session.events.filter(isIn),
    };
  });
  const { telling, incidental } = compareSteps(session.info.url, pairs, isSame);
  const skipped = pairs.flatMap(({ title }, index): Change[] =>
    replay.spans[index] ? [] : [{ where: title, property: "its element", before: "there", after: "gone" }],
  );
  const messages = compareMessages(pairs, session.events, isSame);
  const changes = [...(page.about ?? []), ...telling, ...skipped, ...(isOnElements ? [] : messages)];
  const elsewhere = isOnElements && !page.about?.length ? [...(page.anywhere ?? []), ...messages] : [];

  return {
    remark,
    number,
    changes,
    otherChanges: [...elsewhere, ...incidental],
    crops: sighting.crops,
    styles: checkRemark(remark, sighting.elements),
    isComparable: page.about !== undefined,
    isAllAsRecorded: page.anywhere?.length === 0 && !changes.length && !messages.length,
    writesDiffer: telling.some(({ isWrite }) => isWrite),
  };
}

function conclude(
  comparison: Comparison,
  expectations: ExpectationCheck[],
  isOnlyData: boolean,
  session: Session,
): CheckedRemark {
  const { remark, number, styles, changes, otherChanges, crops } = comparison;
  const own = expectations.filter((check) => check.remark === number).map(({ outcome }) => outcome);
  const hasChanged = changes.length > 0 && !isOnlyData;
  const verdict = (outcome: RemarkOutcome, why?: string): CheckedRemark => ({
    number,
    text: remark.text,
    outcome,
    why,
    elements: styles.elements,
    changes,
    otherChanges,
    crops,
  });

  const onlyData = "no source file has changed since the recording, so what differs is the data";
  if (own.includes("unmet")) return verdict(hasChanged ? "wrong_way" : "unchanged");
  if (own.includes("met")) return isOnlyData ? verdict("unchanged", onlyData) : verdict("as_asked");
  if (!/^(?:needs_look|not_found|unchanged)$/.test(styles.outcome)) return verdict(styles.outcome);
  if (hasChanged || hasNewContrast(styles))
    return verdict(styles.outcome === "not_found" ? "not_found" : "needs_look");
  if (styles.outcome === "unchanged") return verdict("unchanged");
  if (!comparison.isComparable) return verdict(styles.outcome, whyNotComparable(remark));
  if (!isObjection(remark, session)) return verdict("needs_look", "nothing that it is about has changed");
  return verdict("unchanged", changes.length ? onlyData : undefined);
}

function hasNewContrast({ elements }: RemarkCheck): boolean {
  return elements.some(({ differences }) => differences.some(({ property }) => property === "contrast"));
}

function whyNotComparable({ snapshot }: Remark): string {
  return snapshot
    ? "the page had moved on before the words were heard"
    : "the session was recorded without App data, so it does not hold the page to compare with";
}
