import type { Approval } from "../checks/approval";
import { checkExpectation, type ExpectationCheck } from "../checks/expectation-checks";
import { findOtherData } from "../checks/other-data";
import { findOtherChanges } from "../checks/other-effects";
import { checkProblems, type ProblemChecks } from "../checks/problems";
import { checkRemarks, type CheckedRemark } from "../checks/remark-checks";
import { findRemovedControl } from "../checks/removed-control";
import type { Reproduction } from "../checks/reproduction";
import { accountOf, requestName } from "../compare/account";
import type { Experiment } from "../compare/experiment";
import type { StepFailure } from "../script/observations";

/** What is known beside the two replays. */
export interface Circumstances {
  reproduction: Reproduction;
  /** Whether the code that the page runs, and the server's, differ from the baseline's. Undefined where nobody knows. */
  changed: { page?: boolean; server?: boolean };
  /** Reasons for which nothing short of an expectation makes it `fixed`. */
  doubts: string[];
  /** For a replay on data that was not rewound: how it shows that the data has changed, and what to do. */
  changedData?: string;
  approval?: Approval;
}

/** All that a verdict is decided from. */
export interface Findings extends Circumstances {
  steps: { total: number; ran: number };
  failure?: StepFailure;
  skipped: StepFailure[];
  /** The requests that got an answer from nobody, where the baseline had no such request. */
  unanswered: string[];
  problems: ProblemChecks;
  remarks: CheckedRemark[];
  expectations: ExpectationCheck[];
  /** The writes and effects that differ beside the checks. */
  otherChanges: string[];
}

export function toFindings(experiment: Experiment, circumstances: Circumstances): Findings {
  const { plan, boundExpectations, baseline, replay } = experiment;
  const expectations = boundExpectations.map((bound) => checkExpectation(bound, experiment));
  const skipped = replay.steps.flatMap(({ skipped: why }, index) =>
    why ? { step: plan.titleOf(plan.steps[index]!), why } : [],
  );
  const neverAnswered = accountOf(baseline.observations).nothing;
  const guess =
    "The session does not say how the person answered a confirm or prompt, so the replay guessed.";
  const problems = checkProblems(experiment);
  const removed = circumstances.changed.page && findRemovedControl(experiment);
  if (removed) problems.added.push(removed);

  return {
    ...circumstances,
    doubts: [...circumstances.doubts, ...(replay.guessedAnswer ? [guess] : [])],
    steps: { total: plan.steps.length, ran: replay.steps.length - skipped.length },
    failure: replay.failure,
    skipped,
    // A request that failed in this way in the recording too is a problem that remains.
    unanswered: accountOf(replay).nothing.filter(
      (name) => !neverAnswered.includes(name) && !failedToConnect(experiment).includes(name),
    ),
    problems,
    remarks: checkRemarks(experiment, expectations),
    expectations,
    otherChanges: [...findOtherChanges(experiment, expectations), ...findOtherData(experiment)],
  };
}

function failedToConnect({ session }: Experiment): string[] {
  return session.events.flatMap((event) =>
    event.type === "network_request" && event.failure === "network" ? requestName(event) : [],
  );
}

/** Whether every check of the session still fails, as on the code that was recorded. */
export function failsEveryCheck({ failure, problems, remarks, expectations, unanswered }: Findings): boolean {
  const counted = problems.recorded.filter(
    ({ outcome }) => outcome !== "not_seen" && outcome !== "not_counted",
  );
  const objections = remarks.filter(({ outcome }) => outcome !== "kept");
  const fails = [
    ...counted.map(({ outcome }) => outcome === "remains" || outcome === "mocked"),
    ...objections.flatMap(({ outcome, changes }) =>
      changes.length ? false : outcome === "unchanged" ? true : outcome === "needs_look" ? [] : false,
    ),
    ...expectations.flatMap(({ outcome }) => (outcome === "proves_nothing" ? [] : outcome === "unmet")),
  ];
  return !failure && !unanswered.length && fails.length > 0 && fails.every(Boolean);
}

/** Whether no check fails, whatever else is the matter. */
export function passesEveryCheck({
  failure,
  problems,
  remarks,
  expectations,
  unanswered,
}: Findings): boolean {
  const outcomes = [...problems.recorded, ...remarks, ...expectations].map(({ outcome }) => outcome);
  return (
    !failure &&
    !unanswered.length &&
    !outcomes.some((outcome) =>
      /^(?:remains|mocked|unchanged|wrong_way|not_kept|unmet|not_checked)$/.test(outcome),
    )
  );
}
