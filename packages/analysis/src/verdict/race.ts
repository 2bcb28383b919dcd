import { isFailedRequest, type Session } from "@showtell/format";
import type { Problem } from "../problems";
import type { ReplayPlan } from "../repro/plan";
import { isDataRequest } from "../traffic";
import { isObjection } from "./assignments";

/**
 * Whether a problem is only a slow answer that a later step's request overtook, after which the person objected. That
 * answer is an input which the bug needs, and the repair is to cope with it.
 */
export function isPartOfRace({ evidence }: Problem, session: Session, { stepAt }: ReplayPlan): boolean {
  const requests = session.events.filter(isDataRequest);
  const endOf = ({ t, duration_ms }: (typeof requests)[number]): number => t + duration_ms / 1000;
  return (
    evidence.length > 0 &&
    evidence.every(
      (slow) =>
        isDataRequest(slow) &&
        !isFailedRequest(slow) &&
        requests.some(
          (one) => one.t > slow.t && stepAt(one.t) !== stepAt(slow.t) && endOf(one) < endOf(slow),
        ) &&
        session.remarks.some((remark) => remark.t >= endOf(slow) && isObjection(remark, session)),
    )
  );
}
