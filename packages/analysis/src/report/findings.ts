import { hasTrait, type ElementInfo, type SessionEvent, type Source } from "@showtell/format";
import { clickCount, type Problem } from "../problems";
import type { Episode } from "../timeline";
import {
  describeAction,
  describeEffect,
  describeEvidence,
  isServerError,
  label,
  requestName,
  requestOutcome,
  whereabouts,
  type Wording,
} from "./describe";
import { clock, name, place, plural } from "./markdown";
import { remarkLeads, type Reading } from "./remarks";

export const MAX_PROBLEMS = 12;
const MAX_EVIDENCE = 5;

/** The files to open, each once, in the order of the problems and remarks that point at them. */
export function startHere(problems: Problem[], remarks: Reading[], wording: Wording): string[] {
  const leads = new Map<string, string>();
  const add = (source: Source | undefined, why: string): void => {
    if (source && !leads.has(place(source))) leads.set(place(source), why);
  };

  for (const { episode, evidence, kind } of problems) {
    const when = episode.step ? `after step ${episode.step.number}` : `at ${clock(episode.t)}`;
    for (const event of evidence.slice(0, MAX_EVIDENCE)) {
      if (event.type === "console_error")
        add(event.source, `${event.origin === "console" ? "logged an error" : "threw"} ${when}`);
    }
    for (const event of evidence.slice(0, MAX_EVIDENCE)) {
      if (event.type === "network_request") {
        add(
          event.source,
          `asked for ${requestName(event, wording)}, which ${requestOutcome(event, wording)} ${when}`,
        );
      } else if (event.type === "csp_violation") add(event.source, `broke the CSP ${when}`);
    }
    const element = elementOf(episode);
    const outcome = kind === "dead_click" ? ", which did nothing" : "";
    add(
      element?.source,
      `the ${name(element?.role ?? "element")} used in step ${episode.step?.number}${outcome}`,
    );
  }
  for (const [where, why] of remarkLeads(remarks)) if (!leads.has(where)) leads.set(where, why);
  return [...leads].map(([where, why]) => `${where}: ${why}`);
}

export function describeProblem({ kind, episode, evidence, repeats }: Problem, wording: Wording): string {
  const { step, t, effects } = episode;
  const element = elementOf(episode);
  const at = `${clock(t)}${step ? ` (step ${step.number})` : ""}`;
  if (kind !== "failure" && element) {
    const count = clickCount([episode, ...repeats]);
    const subject = `${label(element)}${whereabouts(element)}${element.disabled ? ", which is disabled" : ""}`;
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
  // A request that went well just before an error is part of the story too.
  const lastRequest =
    evidence[0]?.type === "console_error" &&
    effects.findLast((event) => event.type === "network_request" && event.t <= evidence[0]!.t);
  const story = effects.filter(
    (event) => shown.has(event) || context.includes(event) || event === lastRequest,
  );
  const lines = story.map(
    (event, index) =>
      `${index ? "then " : ""}${shown.has(event) ? describeEvidence(event, wording) : describeEffect(event, wording)}`,
  );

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

function elementOf({ step }: Episode): ElementInfo | undefined {
  return step && "element" in step.action ? step.action.element : undefined;
}
