import { hasTrait, type SessionEvent } from "@showtell/format";
import { isDataRequest } from "../requests/requests";
import { clock } from "../text/markdown";
import { isRepeat, type Episode } from "../timeline/episodes";
import type { Problem } from "../timeline/problems";
import { describeAction, describeEffect, isServerError, type Wording } from "./describe";
import { detailsOf, isWriting, requestsInDetail, type Depth } from "./step-details";

/** The most lines of steps in a report. */
export const MAX_STEPS = 30;
const MAX_EFFECTS = 3;
/** How many lines before a problem or remark show the way to it. */
const LEAD_UP = 3;
/** How many lines after the last one say what they sent and changed, since a remark may announce a step. */
const FOLLOW_UP = 1;
/** In a longer list, only the steps near a finding say what they changed. */
const SHORT_LIST = 12;

/** A step, or its repeats. */
type Run = [Episode, ...Episode[]];

/** The indexes of the runs that a report lists. When there are too many, those leading up to a finding are kept. */
export function chooseRuns(
  episodes: Episode[],
  problems: Problem[],
  remarkTimes: number[],
  max: number,
): { runs: Run[]; anchors: number[]; kept: number[] } {
  const runs = foldRepeats(episodes.filter((episode) => episode.step ?? episode.effects.some(isLandmark)));
  const anchors = [...problems.map(({ episode }) => episode.t), ...remarkTimes].map((t) =>
    runs.findLastIndex(([first]) => first.t <= t),
  );
  const wanted = [
    ...Array.from({ length: LEAD_UP + 1 }, (_, back) => anchors.map((anchor) => anchor - back)).flat(),
    ...Array.from({ length: max }, (_, back) => runs.length - 1 - back),
  ];
  const kept = [...new Set(wanted.filter((index) => index >= 0))].slice(0, max).sort((a, b) => a - b);
  return { runs, anchors, kept };
}

/** One line for each step or run of repeats. */
export function listSteps(
  episodes: Episode[],
  problems: Problem[],
  remarkTimes: number[],
  max: number,
  wording: Wording,
): string[] {
  const { runs, anchors, kept } = chooseRuns(episodes, problems, remarkTimes, max);
  const problemNumbers = new Map<Episode, number>();
  problems.forEach(({ episode, repeats }, index) =>
    [episode, ...repeats].forEach((one) => problemNumbers.set(one, problemNumbers.get(one) ?? index + 1)),
  );
  const near = new Set(
    (anchors.length ? anchors : [runs.length - 1]).flatMap((anchor) => stepsLeadingTo(anchor, runs)),
  );
  // Unless a remark followed some step, any of them may be the one that the person meant to show.
  const isTold = anchors.slice(problems.length).some((anchor) => anchor >= 0);
  const isAfterAll = (index: number): boolean =>
    isTold && anchors.every((anchor) => index > anchor + FOLLOW_UP);
  const depthOf = (index: number): Depth | undefined => {
    if (near.has(index)) return "all";
    return isAfterAll(index) ? undefined : kept.length <= SHORT_LIST ? "brief" : "writes";
  };

  const lines: string[] = [];
  let next = 0;
  for (const index of [...kept, runs.length]) {
    const skipped = runs
      .slice(next, index)
      .flat()
      .flatMap(({ step }) => step?.number ?? []);
    if (skipped.length) lines.push(`- ${range(skipped[0]!, skipped.at(-1)!)} left out; see events.json`);
    if (runs[index]) lines.push(describeRun(runs[index], problemNumbers, depthOf(index), wording));
    next = index + 1;
  }
  return lines;
}

/** The two runs up to the anchor, and the latest recent run that wrote or else loaded data. */
function stepsLeadingTo(anchor: number, runs: Episode[][]): number[] {
  const recent = Array.from({ length: 2 * LEAD_UP }, (_, back) => anchor - back);
  const having = (isWanted: (event: SessionEvent) => boolean): number | undefined =>
    recent.find((index) => runs[index]?.some(({ effects }) => effects.some(isWanted)));
  return [anchor, anchor - 1, having(isWriting) ?? having(isDataRequest) ?? anchor];
}

function isLandmark(event: Episode["effects"][number]): boolean {
  return hasTrait(event, "landmark") || isServerError(event);
}

function foldRepeats(episodes: Episode[]): Run[] {
  const runs: Run[] = [];
  for (const episode of episodes) {
    const run = runs.at(-1);
    if (run && isRepeat(run[0].step?.action, episode.step?.action) && !hasChanges(episode)) run.push(episode);
    else if (run?.length === 1 && isClickToType(run[0], episode)) run.push(episode);
    else runs.push([episode]);
  }
  return runs;
}

/** A repeated click that changed state is not folded, so that its changes are listed. */
function hasChanges({ step }: Episode): boolean {
  return step?.action.type === "click" && Boolean(step.action.state_changes?.length);
}

function isClickToType({ step: first, effects }: Episode, { step: second }: Episode): boolean {
  const [click, typing] = [first?.action, second?.action];
  return (
    click?.type === "click" &&
    typing?.type === "input" &&
    click.element.selector === typing.element.selector &&
    !effects.some((event) => hasTrait(event, "response"))
  );
}

export function range(first: number, last: number): string {
  return first === last ? `Step ${first}` : `Steps ${first} to ${last}`;
}

/** With no `depth`, it is one line. */
function describeRun(
  run: Run,
  problemNumbers: Map<Episode, number>,
  depth: Depth | undefined,
  wording: Wording,
): string {
  const [first, last] = [run[0], run.at(-1)!];
  const effects = run
    .flatMap((episode) => episode.effects)
    .filter((event) => first.step ?? isLandmark(event));
  const problem = run.map((episode) => problemNumbers.get(episode)).find(Boolean);
  const detailed = problem || !first.step || !depth ? [] : requestsInDetail(effects, depth);
  // What followed a step with a problem is told with that problem, apart from the app's own events and the person's answers.
  const told = effects.filter((event) =>
    problem && first.step
      ? event.type === "track" || (event.type === "page_message" && event.answer)
      : isLandmark(event) || (event.type === "network_request" && !detailed.includes(event)),
  );
  // A server's error is not to be crowded out by requests that went well.
  if (told.length > MAX_EFFECTS) told.sort((a, b) => Number(isServerError(b)) - Number(isServerError(a)));
  const outcomes = [...new Set(told.slice(0, MAX_EFFECTS).map((event) => describeEffect(event, wording)))];
  if (told.length > MAX_EFFECTS) outcomes.push(`${told.length - MAX_EFFECTS} more`);
  if (problem) outcomes.push(`problem ${problem}`);
  if (!first.step) return `- ${clock(first.t)} ${outcomes.join("; ")}`;

  // Repeated scrolls are described by the last one, and a click followed by typing by the typing.
  const isTheLast = first.step.action.type === "scroll" || last.step!.action.type === "input";
  const times = run.length > 1 && !isTheLast ? `, ${run.length} times` : "";
  const action = describeAction(isTheLast ? last.step!.action : first.step.action);
  return [
    `- ${range(first.step.number, last.step!.number)}, ${clock(first.t)}: ${action}${times}${outcomes.length ? ` → ${outcomes.join("; ")}` : ""}`,
    ...(depth ? detailsOf(run, detailed, depth, wording) : []).map(
      (line) => `  - ${line.replaceAll("\n  ", "\n    - ")}`,
    ),
  ].join("\n");
}
