import { isFailedRequest, type Remark, type SessionEvent } from "@showtell/format";
import type { Experiment } from "../../compare/experiment";
import type { Change } from "../../compare/page-changes";
import type { Expectation } from "../../expectations/expectation";
import { callOf, isDataRequest, type RequestEvent } from "../../requests/requests";
import { isWrite } from "../../requests/writes";
import type { RemarkView, StepResult } from "../../script/observations";

/** A remark that says that something is wrong, and what the two replays showed there. */
export interface Objection {
  remark: Remark;
  number: number;
  /** The index of the step after which it was made. */
  lastStep: number;
  /** It is about its own elements, and not about what a control does. */
  isPinpointed: boolean;
  then?: RemarkView;
  now: RemarkView;
  changes: Change[];
  /** Those of its expectations that are met. */
  met: Expectation[];
  /** The remark's own words say what is right. */
  isStated: boolean;
}

/** Says how a change only looks like a repair, if it can tell. */
export type Sign = (objection: Objection, experiment: Experiment) => string | undefined;

interface StepInBoth {
  index: number;
  then: StepResult;
  now: StepResult;
}

/** The steps that led to a remark, as far as both replays did them. */
export function stepsBefore({ lastStep }: Objection, { baseline, replay }: Experiment): StepInBoth[] {
  return replay.steps.slice(0, lastStep + 1).flatMap((now, index) => {
    const then = baseline.observations.steps[index];
    return then && !then.skipped && !now.skipped ? { index, then, now } : [];
  });
}

/** The writes that the server took. */
export function writesIn({ events }: { events: SessionEvent[] }): RequestEvent[] {
  return events.filter(isDataRequest).filter((one) => isWrite(callOf(one)) && !isFailedRequest(one));
}
