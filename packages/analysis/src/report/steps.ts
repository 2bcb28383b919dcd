import { hasTrait } from "@showtell/format";
import type { Problem } from "../problems";
import { isRepeat, type Episode } from "../timeline";
import { describeAction, describeEffect, isServerError, type Wording } from "./describe";
import { clock } from "./markdown";

const MAX_EFFECTS = 3;
/** How many lines before a problem or remark show the way to it. */
const LEAD_UP = 3;

/** One line for each step or run of repeats. When there are too many, those leading up to a finding are kept. */
export function listSteps(
  episodes: Episode[],
  problems: Problem[],
  remarkTimes: number[],
  max: number,
  wording: Wording,
): string[] {
  const runs = foldRepeats(episodes.filter((episode) => episode.step ?? episode.effects.some(isLandmark)));
  const problemNumbers = new Map<Episode, number>();
  problems.forEach(({ episode, repeats }, index) =>
    [episode, ...repeats].forEach((one) => problemNumbers.set(one, problemNumbers.get(one) ?? index + 1)),
  );

  const anchors = [...problems.map(({ episode }) => episode.t), ...remarkTimes].map((t) =>
    runs.findLastIndex(([first]) => first.t <= t),
  );
  const wanted = [
    ...Array.from({ length: LEAD_UP + 1 }, (_, back) => anchors.map((anchor) => anchor - back)).flat(),
    ...Array.from({ length: max }, (_, back) => runs.length - 1 - back),
  ];
  const kept = [...new Set(wanted.filter((index) => index >= 0))].slice(0, max).sort((a, b) => a - b);

  const lines: string[] = [];
  let next = 0;
  for (const index of [...kept, runs.length]) {
    const skipped = runs
      .slice(next, index)
      .flat()
      .flatMap(({ step }) => step?.number ?? []);
    if (skipped.length) lines.push(`- ${range(skipped[0]!, skipped.at(-1)!)} left out; see events.json`);
    if (runs[index]) lines.push(describeRun(runs[index], problemNumbers, wording));
    next = index + 1;
  }
  return lines;
}

function isLandmark(event: Episode["effects"][number]): boolean {
  return hasTrait(event, "landmark") || isServerError(event);
}

function foldRepeats(episodes: Episode[]): [Episode, ...Episode[]][] {
  const runs: [Episode, ...Episode[]][] = [];
  for (const episode of episodes) {
    const run = runs.at(-1);
    if (run && isRepeat(run[0].step?.action, episode.step?.action)) run.push(episode);
    else runs.push([episode]);
  }
  return runs;
}

function range(first: number, last: number): string {
  return first === last ? `Step ${first}` : `Steps ${first} to ${last}`;
}

function describeRun(
  run: [Episode, ...Episode[]],
  problemNumbers: Map<Episode, number>,
  wording: Wording,
): string {
  const [first, last] = [run[0], run.at(-1)!];
  const effects = run
    .flatMap((episode) => episode.effects)
    .filter((event) => first.step ?? isLandmark(event));
  const problem = run.map((episode) => problemNumbers.get(episode)).find(Boolean);
  // What followed a step with a problem is told with that problem, apart from the app's own events and the person's answers.
  const told = effects.filter((event) =>
    problem && first.step
      ? event.type === "track" || (event.type === "page_message" && event.answer)
      : isLandmark(event) || event.type === "network_request",
  );
  // A server's error is not to be crowded out by requests that went well.
  if (told.length > MAX_EFFECTS) told.sort((a, b) => Number(isServerError(b)) - Number(isServerError(a)));
  const outcomes = [...new Set(told.slice(0, MAX_EFFECTS).map((event) => describeEffect(event, wording)))];
  if (told.length > MAX_EFFECTS) outcomes.push(`${told.length - MAX_EFFECTS} more`);
  if (problem) outcomes.push(`problem ${problem}`);
  if (!first.step) return `- ${clock(first.t)} ${outcomes.join("; ")}`;

  const times = run.length > 1 && first.step.action.type !== "scroll" ? `, ${run.length} times` : "";
  const action = describeAction(first.step.action.type === "scroll" ? last.step!.action : first.step.action);
  return `- ${range(first.step.number, last.step!.number)}, ${clock(first.t)}: ${action}${times}${outcomes.length ? ` → ${outcomes.join("; ")}` : ""}`;
}
