import { isFailedRequest, type EventOf, type SessionEvent } from "@showtell/format";
import type { Problem } from "../problems";
import type { ReplayStep } from "./steps";

/** Something that went wrong in the recording, and must not in a replay. */
export type Check =
  | { kind: "uncaught" | "logged"; message: string }
  | { kind: "failed" | "slow"; method: string; url: string }
  | { kind: "freeze" };

export interface Expectations {
  checks: Check[];
  /** How long after the step the last of them showed. */
  seconds: number;
  /** The step is a click that did nothing. */
  mustRespond: boolean;
  /** Requests that were turned down for good reason, for all we know. */
  refusals: EventOf<"network_request">[];
}

/** The statuses with which a working server turns down what it was sent. */
const REFUSALS = [400, 402, 409, 410, 422, 429];

/** Each problem, under the step after which it first showed. */
export function toExpectations(steps: ReplayStep[], problems: Problem[]): Map<ReplayStep, Expectations> {
  const all = new Map<ReplayStep, Expectations>();
  function at(step: ReplayStep): Expectations {
    if (!all.has(step)) all.set(step, { checks: [], seconds: 0, mustRespond: false, refusals: [] });
    return all.get(step)!;
  }

  for (const { kind, episode, evidence } of problems) {
    if (kind !== "failure") {
      at(steps.find(({ number }) => number === episode.step!.number)!).mustRespond = true;
      continue;
    }
    for (const event of evidence) {
      const step = steps.findLast(({ t }) => t <= event.t) ?? steps[0]!;
      const expectations = at(step);
      expectations.seconds = Math.max(expectations.seconds, event.t - step.t);
      if (event.type === "network_request" && isMishandledRefusal(event, evidence))
        expectations.refusals.push(event);
      else expectations.checks.push(toCheck(event));
    }
  }
  return all;
}

/** When an expired coupon makes the page throw, the fix is to stop throwing: the coupon stays expired. */
export function isMishandledRefusal(
  { status, t }: EventOf<"network_request">,
  evidence: SessionEvent[],
): boolean {
  return (
    REFUSALS.includes(status) &&
    evidence.some((event) => event.type === "console_error" && event.origin !== "console" && event.t >= t)
  );
}

function toCheck(event: SessionEvent): Check {
  switch (event.type) {
    case "console_error":
      return { kind: event.origin === "console" ? "logged" : "uncaught", message: event.message };
    case "network_request":
      return { kind: isFailedRequest(event) ? "failed" : "slow", method: event.method, url: event.url };
    case "csp_violation":
      return { kind: "logged", message: `CSP violation: ${event.directive}` };
    default:
      return { kind: "freeze" };
  }
}
