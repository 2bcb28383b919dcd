import type { Session } from "@showtell/format";
import { captionOf } from "../export/captions";
import { findProblems, type Problem } from "../problems";
import { address, wordingOf } from "../report/describe";
import { toEpisodes, type Episode } from "../timeline";
import { toExpectations, type Expectations } from "./checks";
import { toReplaySteps, type ReplayStep } from "./steps";
import type { Value } from "./variables";

/** What the generated test and `showtell verify` both go by. */
interface ReplayPlan {
  steps: ReplayStep[];
  problems: Problem[];
  expectations: Map<ReplayStep, Expectations>;
  titleOf(step: ReplayStep): string;
  /** The remarks that were made between this step and the next, each with its number in the report. */
  remarksAfter(step: ReplayStep): { remark: Session["remarks"][number]; number: number }[];
}

export function planReplay(session: Session): ReplayPlan {
  const episodes = toEpisodes(session.events);
  const problems = findProblems(episodes, session.info.duration_seconds);
  // Once a dead button works, pressing it again is another story.
  const retries = new Set(
    problems.flatMap(({ kind, episode, repeats }) =>
      kind === "dead_click" ? retriesOf(episode, repeats) : [],
    ),
  );
  const steps = toReplaySteps(session, episodes).filter(({ number }) => !number || !retries.has(number));
  const actions = episodes.flatMap(({ step }) => step?.action ?? []);
  const remarks = new Map<ReplayStep, ReturnType<ReplayPlan["remarksAfter"]>>(
    steps.map((step) => [step, []]),
  );
  session.remarks.forEach((remark, index) => {
    const step = steps.findLast(({ t }) => t <= remark.t) ?? steps[0]!;
    remarks.get(step)!.push({ remark, number: index + 1 });
  });

  return {
    steps,
    problems,
    expectations: toExpectations(steps, problems),
    remarksAfter: (step) => remarks.get(step) ?? [],
    titleOf({ number, action }) {
      if (number) return `${number}. ${captionOf(actions[number - 1]!)}`;
      if (action.kind !== "open") return action.kind === "reload" ? "Reload" : `Go ${action.kind}`;
      return `Open ${"text" in action.url ? address(action.url.text, wordingOf(session.info)) : action.url.variable}`;
    },
  };
}

/** The numbers of the repeats that came straight after the first try. */
function retriesOf(first: Episode, repeats: Episode[]): number[] {
  return repeats
    .map(({ step }) => step!.number)
    .filter((number, index) => number === first.step!.number + index + 1);
}

/** The environment variables that stand in for what was masked. */
export function variablesOf(steps: ReplayStep[]): string[] {
  const values = steps.flatMap(({ action }): Value[] =>
    action.kind === "open"
      ? [action.url]
      : "value" in action
        ? [action.value]
        : "values" in action
          ? action.values
          : [],
  );
  return [...new Set(values.flatMap((value) => ("variable" in value ? value.variable : [])))];
}
