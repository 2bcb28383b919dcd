import type { Session } from "@showtell/format";
import type { RowChange } from "../differences/rows";
import type { BoundExpectation } from "../expectations/bind";
import type { ReplayPlan } from "../plan/plan";
import type { Observations, StepResult } from "../script/observations";
import type { SameText } from "../text/same-text";
import type { Baseline } from "./baseline";

/** A session, and what its replays are judged by. */
export interface Subject {
  session: Session;
  plan: ReplayPlan;
  boundExpectations: BoundExpectation[];
  /** For a text of the recording, whose clocks and ids no second run can show to be noise. */
  isLikeRecorded: SameText;
}

/** The same inputs, given to the code as recorded and to today's. */
export interface Experiment extends Subject {
  baseline: Baseline;
  replay: Observations;
  /** Present if the live server began with the recording's data: how that differs from the recording's at the end. */
  rowChanges?: RowChange[];
  /** For a text of the baseline, and one of the replay. */
  isSame: SameText;
  /** By a remark's number, whether what is drawn where it points differs. Absent where there are no two pictures of it. */
  redrawn: Record<number, boolean>;
  /** For a step that now heeds the no to its `confirm`: what it does, in a further replay, after a yes. */
  afterYes?: { index: number; step: StepResult };
}

export function indexAt({ steps, stepAt }: ReplayPlan, t: number): number {
  return steps.indexOf(stepAt(t));
}

/** The index of the step after which a remark was made, or of the last. */
export function indexOfRemark({ steps, remarksAfter }: ReplayPlan, remark?: number): number {
  const index = steps.findIndex((step) => remarksAfter(step).some(({ number }) => number === remark));
  return index < 0 ? steps.length - 1 : index;
}

export function stepName({ steps }: ReplayPlan, index: number): string {
  return steps[index]!.number ? `step ${steps[index]!.number}` : "the page load";
}
