// What an exported test asserts. It has no baseline, so it asks only that each recorded fault does not show.
import { isFailedRequest, type SessionEvent } from "@showtell/format";
import { isForeign } from "../events/noise";
import { pathPattern } from "../requests/addresses";
import { callOf, isDataRequest } from "../requests/requests";
import { keyOf, type Observations } from "../script/observations";
import { isLook, type Script } from "../script/script";
import { identityOf } from "../timeline/identity";
import { SLOW_REQUEST_MS } from "../timeline/thresholds";
import { judge } from "./judge";

export type TestCheck = { step: number; message: string } & (
  | { kind: "uncaught" | "freeze" | "dead_click" }
  | { kind: "logged"; identity: string }
  | { kind: "failed" | "slow"; method: string; path: string }
  | { kind: "restyled"; remark: number; element: number; styles: Record<string, string> }
);

export interface RecordedTest {
  version: 1;
  script: Script;
  checks: TestCheck[];
}

/** A sentence for each thing that is wrong after the latest step. */
export function failuresIn(observations: Observations, script: Script, checks: TestCheck[]): string[] {
  const index = observations.steps.length - 1;
  const boundExpectations = script.steps[index]!.moments.filter(isLook).flatMap(
    (look) => look.boundExpectations,
  );
  const unmet = boundExpectations.flatMap((bound) => {
    const view = observations.expectations[keyOf(bound)]!.due!;
    const requests = observations.steps.flatMap(({ events }) => events).filter(isDataRequest);
    const { holds, found } = judge(bound, view, requests.filter(({ t }) => t <= view.t).map(callOf));
    return holds ? [] : `Expected ${JSON.stringify(bound.expectation)}, and found: ${found}`;
  });
  const failed = checks.filter((check) => check.step === index && fails(check, observations));
  // What the first page load throws may have nothing to do with the session.
  const mayThrow = !index || failed.some(({ kind }) => kind === "uncaught");
  const throws = !mayThrow && fails({ kind: "uncaught", step: index, message: "" }, observations);
  return [...failed.map(({ message }) => message), ...(throws ? ["Nothing new is thrown"] : []), ...unmet];
}

export function fails(check: TestCheck, { steps, remarks }: Observations): boolean {
  const { events, responded, skipped } = steps[check.step]!;
  const some = (isSign: (event: SessionEvent) => unknown): boolean =>
    events.some((event) => !isForeign(event) && isSign(event));
  switch (check.kind) {
    case "uncaught":
      // Any at all: browsers word one error differently, and a fix must not swap it for another.
      return some((event) => event.type === "console_error" && event.origin !== "console");
    case "logged":
      return some((event) => identityOf(event) === check.identity);
    case "freeze":
      return some(({ type }) => type === "long_task");
    case "dead_click":
      return !skipped && !responded && !some(({ type }) => type !== "long_task");
    case "restyled": {
      const now = remarks[check.remark]?.elements[check.element];
      return (
        !now || Object.entries(check.styles).every(([property, value]) => now.styles[property] === value)
      );
    }
    default:
      return some((event) => {
        if (event.type !== "network_request" || pathPattern(event.url) !== check.path) return false;
        if (check.method !== "UNKNOWN" && check.method !== event.method) return false;
        return check.kind === "failed"
          ? isFailedRequest(event)
          : event.pending || event.duration_ms >= SLOW_REQUEST_MS;
      });
  }
}
