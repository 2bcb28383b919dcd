// What is asked of a replay: which functions are behind this remark, or this problem.
import type { ActionEvent, ElementInfo, Session } from "@showtell/format";
import { readRemarks, type Reading } from "../report/remarks";
import { isWriting } from "../report/step-details";
import type { Trail } from "../report/trail";
import { isDataRequest } from "../requests/requests";
import { toEpisodes, type Episode } from "../timeline/episodes";
import { findProblems } from "../timeline/problems";
import { keysIn } from "../values/json";
import type { Evaluation } from "./evaluations";
import { exchangeOf, type Exchange } from "./exchanges";
import type { History } from "./history";
import type { Stretch } from "./run";
import { FOLLOWING, STEPS } from "./weights";

export interface Question {
  /** Of the remark, or of the action that the problem followed. */
  id: number;
  t: number;
  element?: ElementInfo;
  /** What the element shows. With no element, what last appeared. */
  text: string;
  /** The names of the fields that hold what the element shows. */
  fields: string[];
  /** The files that hold the element, or its value. */
  homes: string[];
  /** The answer in which the recording found that value. */
  held?: { exchange: Exchange; field: string; nearness: number };
  /** What happened up to then. */
  steps: WeighedStep[];
  lastStep?: WeighedStep;
  exchanges: Exchange[];
  evaluations: Evaluation[];
}

export interface WeighedStep {
  /** The places of its first and last stretch. */
  first: number;
  last: number;
  /** Absent for the opening of a page. */
  action?: ActionEvent;
  /** It is more than a hover or a scroll, and ran some of the app's code. */
  isActive: boolean;
  /** How likely it is that the fault struck here. The likeliest has 1. */
  weight: number;
}

const MAX_OF_A_KIND = 5;

export function questionsOf({ info, events, remarks }: Session, history: History): Question[] {
  const episodes = toEpisodes(events);
  const { stretches } = history;

  function upTo(end: number, t: number): Pick<Question, "steps" | "lastStep" | "exchanges" | "evaluations"> {
    const steps = stepsIn(stretches.slice(0, end + 1), episodes);
    const evaluations = history.evaluations.filter(({ stretch }) => stretch <= end);
    const exchanges = events.flatMap((event) => {
      if (event.type !== "earlier_response" && (!isDataRequest(event) || event.t > t)) return [];
      const action = episodes.find(({ effects }) => effects.includes(event))?.step?.action;
      return exchangeOf(event, steps.find((step) => step.action === action) ?? steps[0]!, evaluations);
    });
    const lastStep = steps.findLast(({ action, isActive }) => action && isActive);
    return { steps, lastStep, exchanges, evaluations };
  }

  function ofRemark({ remark: { id, t, elements }, number, isAboutData, trail }: Reading): Question[] {
    const end = stretches.findIndex((stretch) => stretch.remark === number);
    if (!isAboutData || end < 0) return [];
    const element = elements[0]?.private ? undefined : elements[0];
    const { links = [], response } = trail ?? {};
    const paths = [...links.map(({ path }) => keysIn(path)), response?.found.path.map(String) ?? []];
    const past = upTo(end, t);
    weigh(past.steps, episodes, element?.text);
    const text = (elements[0] ? element?.text : lastShownIn(past.steps)) ?? "";
    const homes = [element, element?.used_at, ...links].flatMap((one) => one?.source?.file ?? []);
    const [fields, held] = [paths.flatMap((path) => fieldOf(path) ?? []), heldIn(response, past.exchanges)];
    return [{ id, t, element, text, fields, homes, held, ...past }];
  }

  function ofProblem({ id, t }: ActionEvent): Question[] {
    const end = stretches.findLastIndex(({ actionId }) => actionId === id);
    if (end < 0) return [];
    const effects = episodes.find(({ step }) => step?.action.id === id)!.effects;
    const past = upTo(end, effects.at(-1)?.t ?? t);
    past.steps.at(-1)!.weight = 1;
    return [{ id, t, text: "", fields: [], homes: [], ...past }];
  }

  const troubled = new Set(findProblems(episodes, info).flatMap(({ episode }) => episode.step?.action ?? []));
  return [
    ...readRemarks(remarks, events).flatMap(ofRemark).slice(0, MAX_OF_A_KIND),
    ...[...troubled].slice(0, MAX_OF_A_KIND).flatMap(ofProblem),
  ];
}

export function stepOf({ stretch }: Evaluation, steps: WeighedStep[]): WeighedStep {
  return steps.find(({ last }) => stretch <= last)!;
}

function fieldOf(path: string[]): string | undefined {
  return path.findLast((key) => !/^(?:\d+|length)$/.test(key));
}

function heldIn(response: Trail["response"], exchanges: Exchange[]): Question["held"] {
  const exchange = exchanges.find(({ event }) => event === response?.event);
  if (!exchange) return undefined;
  const { path, matches } = response!.found;
  return {
    exchange,
    field: fieldOf(path.map(String)) ?? "",
    nearness: matches === "text" ? 1 : FOLLOWING.heldRow,
  };
}

function lastShownIn(steps: WeighedStep[]): string | undefined {
  return steps
    .flatMap(({ action }) => action?.page_changes?.flatMap(({ after }) => after ?? []) ?? [])
    .at(-1);
}

function stepsIn(stretches: Stretch[], episodes: Episode[]): WeighedStep[] {
  const actions = new Map(episodes.map(({ step }) => [step?.action.id, step?.action]));
  const steps: WeighedStep[] = [];
  stretches.forEach(({ actionId, calls }, place) => {
    const action = actions.get(actionId);
    if (!steps.length || steps.at(-1)!.action !== action)
      steps.push({ first: place, last: place, action, isActive: false, weight: 0 });
    const step = Object.assign(steps.at(-1)!, { last: place });
    step.isActive ||= !/^(?:hover|scroll|resize)$/.test(action?.type ?? "") && Object.keys(calls).length > 0;
  });
  return steps;
}

/** Later steps weigh more, and so do those that changed the element's text, or sent a write and so might have. */
function weigh(steps: WeighedStep[], episodes: Episode[], text?: string | null): void {
  const writes = episodes.filter(({ effects }) => effects.some(isWriting));
  const writing = steps.filter(({ action }) => action && writes.some(({ step }) => step?.action === action));
  const changing = steps.findLast(({ action }) =>
    action?.page_changes?.some(
      ({ before, after }) => text && after?.includes(text) && !before?.includes(text),
    ),
  );
  let recency = 1;
  for (const step of steps.toReversed()) {
    step.weight =
      (step === changing || step === writing.at(-1) ? Math.max(recency, STEPS.leastRecency) : recency) *
      (step.action ? 1 : STEPS.opening) *
      (step === changing ? STEPS.change : 1) *
      (writing.includes(step) ? STEPS.write : 1);
    if (step.isActive) recency *= STEPS.earlier;
  }
  const most = Math.max(...steps.map(({ weight }) => weight));
  for (const step of steps) step.weight /= most;
}
