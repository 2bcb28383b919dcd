import { isAction, type Session } from "@showtell/format";
import type { ReplayPlan } from "../plan/plan";
import { hasUsableSnapshot } from "../plan/remark-targets";
import type { Observations, RemarkView, StepResult } from "../script/observations";
import type { Noise } from "./noise";

/** How the code as recorded behaves, which a replay of today's code is compared with. */
export interface Baseline {
  /** With `recording` no replay of that code could be had, and the recording stands in. */
  kind: "kept-code" | "earlier-replay" | "recording";
  observations: Observations;
  /** Absent until it has been run twice. */
  noise?: Noise;
}

/** The recording, as if a replay had seen it. */
export function recordingAsBaseline({ info, remarks }: Session, plan: ReplayPlan): Baseline {
  let { url } = info;
  const steps = plan.steps.map((step): StepResult => {
    const events = plan.eventsOf(step).filter((event) => event.type !== "reply");
    const action = events.filter(isAction).find(({ id }) => id === step.eventId);
    url = events.findLast((event) => event.type === "navigation")?.to ?? url;
    return { events, url, responded: action?.page_changed };
  });
  const views = remarks.flatMap((remark, index): [number, RemarkView][] => {
    const view = { snapshot: remark.snapshot!, remains: [], elements: remark.elements, places: [] };
    return hasUsableSnapshot(remark) ? [[index + 1, view]] : [];
  });
  const observations = {
    steps,
    remarks: Object.fromEntries(views),
    expectations: {},
    notes: [],
    blocked: [],
  };
  return { kind: "recording", observations };
}

/** The lines that the recorded steps brought onto the page, as far as the recording lists them. */
export function recordedNewLines(steps: StepResult[]): string[] {
  return steps
    .flatMap(({ events }) => events)
    .flatMap((event) => ("page_changes" in event ? (event.page_changes ?? []) : []))
    .flatMap(({ after }) => after ?? []);
}
