import { hasTrait, type ElementInfo, type SessionEvent } from "@showtell/format";
import { clock, name, plural } from "../text/markdown";
import type { Episode } from "../timeline/episodes";
import { clickCount, type Problem } from "../timeline/problems";
import {
  describeAction,
  describeEffect,
  describeEvidence,
  isServerError,
  label,
  whereabouts,
  type Wording,
} from "./describe";
import { describeRequest, isWriting } from "./step-details";

export const MAX_PROBLEMS = 12;
export const MAX_EVIDENCE = 5;

export function describeProblem({ kind, episode, evidence, repeats }: Problem, wording: Wording): string {
  const { step, t, effects } = episode;
  const element = elementOf(episode);
  const at = `${clock(t)}${step ? ` (step ${step.number})` : ""}`;
  if (kind !== "failure" && element) {
    const count = clickCount([episode, ...repeats]);
    const subject = `${label(element)}${whereabouts(element, true)}${element.disabled ? ", which is disabled" : ""}`;
    const picture = step?.action.screenshots?.element ? ` (${name(step.action.screenshots.element)})` : "";
    if (kind === "repeated_click")
      return `${at} Repeated click, ${count} times in quick succession: ${subject}${picture}`;
    return `${at} Dead click${count > 1 ? `, ${count} times` : ""}: ${subject}. No request, navigation or page change followed${picture}.`;
  }

  const shown = new Set<SessionEvent>(evidence.slice(0, MAX_EVIDENCE));
  const context = effects
    .filter((event) => hasTrait(event, "context"))
    .slice(-3)
    .concat(effects.filter(isServerError).slice(0, 3));
  // The request before an error is shown even if it succeeded, above all a write: its 200 may hold a refusal.
  const earlier = effects.filter((event) => event.type === "network_request" && event.t <= evidence[0]!.t);
  const before = evidence[0]?.type === "console_error" && (earlier.findLast(isWriting) ?? earlier.at(-1));
  const story = effects.filter((event) => shown.has(event) || context.includes(event) || event === before);
  const tell = (event: SessionEvent): string | undefined => {
    if (shown.has(event)) return describeEvidence(event, wording);
    return event.type === "network_request"
      ? describeRequest(event, "all", wording)
      : describeEffect(event, wording);
  };
  const lines = story.map((event, index) => `${index ? "then " : ""}${tell(event)}`);

  if (evidence.length > shown.size)
    lines.push(`and ${evidence.length - shown.size} more, in events.json from t=${t}`);
  if (step?.action.screenshots?.after)
    lines.push(`the page afterwards: ${name(step.action.screenshots.after)}`);
  if (repeats.length) {
    const times = repeats.slice(0, 4).map((repeat) => clock(repeat.t));
    lines.push(
      `the same happened ${plural(repeats.length, "more time")}, at ${times.join(", ")}${repeats.length > 4 ? " and later" : ""}`,
    );
  }
  return [
    `${at} ${step ? describeAction(step.action) : "With no action before it"}`,
    ...lines.map((line) => `- ${line}`),
  ].join("\n");
}

export function elementOf({ step }: Episode): ElementInfo | undefined {
  return step && "element" in step.action ? step.action.element : undefined;
}
