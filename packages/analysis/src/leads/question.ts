// What is asked of a replay: which functions are behind this remark, or this problem.
import type { ActionEvent, ElementInfo, Session } from "@showtell/format";
import { readRemarks, type Reading } from "../report/remarks";
import { isWriting } from "../report/step-details";
import { isDataRequest } from "../requests/requests";
import { toEpisodes, type Episode } from "../timeline/episodes";
import { findProblems } from "../timeline/problems";
import { keysIn } from "../values/json";
import type { Run, Stretch } from "./run";
import { WEIGHTS } from "./weights";

export interface Question {
  /** Of the remark, or of the action that the problem followed. */
  id: number;
  t: number;
  element?: ElementInfo;
  /** The names of the fields that hold what the element shows. */
  fields: string[];
  /** The files that hold the element, or its value. */
  homes: string[];
  /** The steps up to then. */
  steps: WeighedStep[];
}

export interface WeighedStep {
  stretches: Stretch[];
  /** Absent for the opening of a page. */
  action?: ActionEvent;
  /** How likely it is that the fault struck here. */
  weight: number;
}

const MAX_OF_A_KIND = 5;

export function questionsOf({ info, events, remarks }: Session, { stretches }: Run): Question[] {
  const episodes = toEpisodes(events);

  function ofRemark({ remark, number, isAboutData, trail }: Reading): Question[] {
    const end = stretches.findIndex((stretch) => stretch.remark === number);
    if (!isAboutData || end < 0) return [];
    const element = remark.elements[0]?.private ? undefined : remark.elements[0];
    const { links = [], response } = trail ?? {};
    const paths = [...links.map(({ path }) => keysIn(path)), response?.found.path.map(String) ?? []];
    const fields = paths.flatMap((path) => path.findLast((key) => !/^(?:\d+|length)$/.test(key)) ?? []);
    const homes = [element, element?.used_at, ...links].flatMap((one) => one?.source?.file ?? []);
    const steps = weigh(stepsIn(stretches.slice(0, end + 1), episodes), episodes, element?.text);
    return [{ id: remark.id, t: remark.t, element, fields, homes, steps }];
  }

  function ofProblem({ id, t }: ActionEvent): Question[] {
    const end = stretches.findLastIndex(({ actionId }) => actionId === id);
    const steps = stepsIn(stretches.slice(0, end + 1), episodes);
    if (steps.length) steps.at(-1)!.weight = 1;
    return steps.length ? [{ id, t, fields: [], homes: [], steps }] : [];
  }

  const troubled = new Set(findProblems(episodes, info).flatMap(({ episode }) => episode.step?.action ?? []));
  return [
    ...readRemarks(remarks, events).flatMap(ofRemark).slice(0, MAX_OF_A_KIND),
    ...[...troubled].slice(0, MAX_OF_A_KIND).flatMap(ofProblem),
  ];
}

function stepsIn(stretches: Stretch[], episodes: Episode[]): WeighedStep[] {
  const actions = new Map(episodes.map(({ step }) => [step?.action.id, step?.action]));
  const steps: WeighedStep[] = [];
  for (const stretch of stretches) {
    const action = actions.get(stretch.actionId);
    if (steps.length && steps.at(-1)!.action === action) steps.at(-1)!.stretches.push(stretch);
    else steps.push({ stretches: [stretch], action, weight: 0 });
  }
  return steps;
}

/** Later steps weigh more, and so do those that changed the element's text, or sent a write and so might have. */
function weigh(steps: WeighedStep[], episodes: Episode[], text?: string | null): WeighedStep[] {
  const writes = episodes.filter(({ effects }) => effects.filter(isDataRequest).some(isWriting));
  const writing = steps.filter(({ action }) => action && writes.some(({ step }) => step?.action === action));
  const changing = steps.findLast(({ action }) =>
    action?.page_changes?.some(
      ({ before, after }) => text && after?.includes(text) && !before?.includes(text),
    ),
  );
  let recency = 1;
  for (const step of steps.toReversed()) {
    const { action, stretches } = step;
    const isKey = step === changing || step === writing.at(-1);
    step.weight =
      (isKey ? Math.max(recency, WEIGHTS.leastRecency) : recency) *
      (action ? 1 : WEIGHTS.opening) *
      (step === changing ? WEIGHTS.change : 1) *
      (writing.includes(step) ? WEIGHTS.write : 1);
    const isPassive = /^(?:hover|scroll|resize)$/.test(action?.type ?? "");
    if (!isPassive && stretches.some(({ calls }) => Object.keys(calls).length))
      recency *= WEIGHTS.earlierStep;
  }
  return steps;
}
