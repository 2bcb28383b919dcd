// Some answers are no fault to be mended. They only trigger the bug, and the repair is to cope with them.
import { isAction, isFailedRequest, type Session, type SessionEvent } from "@showtell/format";
import { isObjection, isPinpointed } from "../expectations/bind";
import type { ReplayPlan } from "../plan/plan";
import { isDataRequest } from "../requests/requests";
import type { Problem } from "../timeline/problems";
import { readAnswer } from "../values/bodies";
import { fieldsIn } from "../values/find";

export function isTrigger(problem: Problem, session: Session, plan: ReplayPlan): boolean {
  return isPartOfRace(problem, session, plan) || isToldConflict(problem, session, plan);
}

/** A slow answer that a later step's request overtook, after which the person objected. */
function isPartOfRace({ evidence }: Problem, session: Session, { stepAt }: ReplayPlan): boolean {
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

/** A 409 whose reason the page showed, after which the person pointed at something else. */
function isToldConflict({ evidence }: Problem, session: Session, plan: ReplayPlan): boolean {
  const [refusal, ...rest] = evidence;
  if (!refusal || rest.length || !isDataRequest(refusal) || refusal.status !== 409) return false;
  const reasons = fieldsIn(readAnswer(refusal.response_body)).flatMap(({ value }) =>
    typeof value === "string" && value.includes(" ") ? value : [],
  );
  const tells = (text: string | null): boolean => reasons.some((reason) => text?.includes(reason));
  const messages = plan
    .eventsOf(plan.stepAt(refusal.t))
    .flatMap((event) => (event.type === "page_message" ? event.text : []));
  return session.remarks.some(
    (remark) =>
      remark.t > refusal.t &&
      isObjection(remark, session) &&
      isPinpointed(remark, session) &&
      !remark.elements.some(({ text }) => tells(text)) &&
      [...messages, ...(remark.snapshot?.page.lines ?? [])].some(tells),
  );
}

/** Look back sees what an app logs, or is slow at, whenever it loads. A throw or a failed call for data is never that. */
export function isLoadNoise({ episode, evidence }: Problem, { info, events, remarks }: Session): boolean {
  const loadedAt = Math.min(info.looked_back?.until ?? 0, events.find(isAction)?.t ?? Infinity);
  const isMild = (event: SessionEvent): boolean =>
    event.type === "console_error"
      ? event.origin === "console"
      : !(isDataRequest(event) && isFailedRequest(event));
  return (
    remarks.length > 0 && !episode.step && evidence.every((event) => event.t < loadedAt && isMild(event))
  );
}
