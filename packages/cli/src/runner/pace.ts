import type { ReplayPlan } from "@showtell/analysis/repro/plan";
import type { ReplayStep } from "@showtell/analysis/repro/steps";
import { isDataRequest } from "@showtell/analysis/traffic";
import { MAX_LINGER_SECONDS } from "@showtell/analysis/verify/problems";
import type { Pace } from "./runner";

const MARGIN_SECONDS = 0.3;
/** A request that begins later than this after a step is not its doing. */
const LATEST_SECONDS = 2;
/** An answer that was this far off when the person went on is slow by nature, and not by chance. */
const RACE_SECONDS = 0.15;
const [MIN_PATIENCE_MS, MAX_PATIENCE_MS, OPTIONAL_PATIENCE_MS] = [3000, 10_000, 1200];

export function paceOf(plan: ReplayPlan, index: number): Pace {
  const [previous, step, next] = [plan.steps[index - 1], plan.steps[index]!, plan.steps[index + 1]];
  const events = plan.eventsOf(step);
  const doneAt = endOf(plan, step);
  const requests = events.filter(isDataRequest).filter(({ t }) => t - doneAt <= LATEST_SECONDS);
  const late = requests.filter(({ t }) => step.number && t > doneAt + 0.1);
  const expected = plan.expectations.get(step);
  const isRacing =
    next?.number &&
    step.number &&
    (!expected || (!expected.mustRespond && expected.checks.every(({ kind }) => kind === "slow"))) &&
    !plan.remarksAfter(step).length &&
    !plan.signIn?.steps.includes(step) &&
    requests.some(({ t, duration_ms }) => t + duration_ms / 1000 > next.t + RACE_SECONDS);
  // The page has settled by now, so only a timer can still bring the element, and the person waited for that too.
  const waited = 1000 * (step.t - (previous?.t ?? 0));

  return {
    seconds: expected && Math.min(expected.seconds, MAX_LINGER_SECONDS) + MARGIN_SECONDS,
    late: late.length
      ? { urls: late.map(({ url }) => url), seconds: late.at(-1)!.t - doneAt + MARGIN_SECONDS }
      : undefined,
    hurriedSeconds: isRacing ? Math.min(Math.max(0, next.t - doneAt), LATEST_SECONDS) : undefined,
    patience: Math.min(
      MAX_PATIENCE_MS,
      waited + (plan.maySkip(step) ? OPTIONAL_PATIENCE_MS : MIN_PATIENCE_MS),
    ),
  };
}

/** When the person was done with the step: typing takes a while. */
export function endOf(plan: ReplayPlan, step: ReplayStep): number {
  const action = plan.eventsOf(step).find(({ id }) => id === step.eventId);
  return action?.type === "input" ? action.end_t : step.t;
}
