// Ranks functions by the steps in which they ran, and by what their code does.
import { actingIn } from "./acting";
import type { Question, WeighedStep } from "./question";
import type { Call, Run } from "./run";
import { fanInOf, unitOf } from "./units";
import { WEIGHTS } from "./weights";

/** A function, or a callback in one, that ran before the question. */
export interface Suspect {
  id: string;
  score: number;
  /** The likeliest of the steps that ran it. */
  step: WeighedStep;
  /** A name behind the element that its code sets. */
  wrote?: string;
}

/** A name that is no nearer than this to the element says too little. */
const FAR = 0.5;
/** More logic than this makes a function no likelier. */
const MOST_LOGIC = 20;

export function callsOf(id: string, { stretches }: Pick<WeighedStep, "stretches">): Call[] {
  return stretches.flatMap(({ calls }) => calls[id]?.kept ?? []);
}

/** By the id of each unit, its likeliest part. None scores above 1. `names` are those behind the element. */
export function findSuspects(question: Question, run: Run, names: Map<string, number>): Map<string, Suspect> {
  const { sites } = run;
  const [acting, fanIn] = [actingIn(run), fanInOf(run)];
  const stepsOf = new Map<string, { ran: WeighedStep[]; acted: WeighedStep[] }>();
  for (const step of question.steps) {
    const actors = new Set(step.stretches.flatMap(({ calls }) => [...acting(calls)]));
    for (const id of new Set(step.stretches.flatMap(({ calls }) => Object.keys(calls)))) {
      if (!stepsOf.has(id)) stepsOf.set(id, { ran: [], acted: [] });
      stepsOf.get(id)!.ran.push(step);
      if (actors.has(id)) stepsOf.get(id)!.acted.push(step);
    }
  }

  function asActor(id: string, step: WeighedStep): number {
    const { trigger, outer = "", file, reads } = sites.get(id)!;
    const calls = callsOf(id, step);
    const sets = (callee: string): boolean => Boolean(sites.get(callee)?.writes.length);
    const letsKeysPass =
      step.action?.type === "input" &&
      reads.some((name) => /^(?:key|code)$/.test(name)) &&
      !calls.some(({ callees }) => callees?.some(sets));
    return (
      ((trigger ?? sites.get(outer)?.trigger) ? WEIGHTS.effect : 1) *
      (letsKeysPass ? WEIGHTS.bystander : 1) *
      (question.homes.includes(file) ? WEIGHTS.home : 1)
    );
  }

  /** Whether code that drew before has newly turned to it, as to another way of sorting. */
  function isNewBranch(id: string, { stretches }: WeighedStep): boolean {
    const callers = stretches.flatMap(({ calls }) => calls[id]?.callers ?? []);
    const stepCount = (one: string): number => stepsOf.get(one)?.ran.length ?? 0;
    return (
      stepCount(id) === 1 && callers.some((caller) => stepCount(caller) > 1 && !sites.get(caller)!.draws)
    );
  }

  function asDrawer(id: string, step: WeighedStep): number {
    const { draws, file } = sites.get(id)!;
    if (draws) return question.homes.includes(file) ? WEIGHTS.ownDrawing : 0;
    return (
      (isNewBranch(id, step) ? WEIGHTS.newBranch : WEIGHTS.drawing) +
      WEIGHTS.named * (names.get(sites.get(unitOf(id, sites))!.name) ?? 0)
    );
  }

  /** What a library calls, and what has no name, mostly hands the work on. */
  function asGlue(unit: string, { step }: Suspect): number {
    const callers = step.stretches.flatMap(({ calls }) =>
      Object.entries(calls).flatMap(([id, { callers }]) => (unitOf(id, sites) === unit ? callers : [])),
    );
    return (callers.some(Boolean) ? 1 : WEIGHTS.entry) * (sites.get(unit)!.name ? 1 : WEIGHTS.unnamed);
  }

  const units = new Map<string, Suspect[]>();
  for (const [id, { ran, acted }] of stepsOf) {
    const steps = acted.length ? acted : ran;
    const step = steps.reduce((best, next) => (next.weight >= best.weight ? next : best));
    const weight = steps.reduce((sum, one) => sum + one.weight, 0) / steps.length ** WEIGHTS.spread;
    const written = acted.length ? sites.get(id)!.writes.filter((name) => (names.get(name) ?? 0) > FAR) : [];
    const [wrote] = written.sort((a, b) => names.get(b)! - names.get(a)!);
    const hasMissed = callsOf(id, step).some(({ lacks }) =>
      lacks === "value" ? sites.get(id)!.looksUp : lacks,
    );
    const score =
      weight * (hasMissed ? WEIGHTS.miss : 1) * (acted.length ? asActor(id, step) : asDrawer(id, step));
    const unit = unitOf(id, sites);
    if (score) units.set(unit, [...(units.get(unit) ?? []), { id, score, step, wrote }]);
  }

  const suspects = [...units].map(([unit, parts]): [string, Suspect] => {
    const massOf = ({ id, score }: Suspect): number => sites.get(id)!.logic * score;
    const top = Math.max(...parts.map(({ score }) => score));
    const logic = Math.min(MOST_LOGIC, parts.reduce((sum, part) => sum + massOf(part), 0) / top);
    const best = parts.reduce((one, next) => (massOf(next) > massOf(one) ? next : one));
    const score = top * logic ** WEIGHTS.logic * fanIn(unit) ** WEIGHTS.shared * asGlue(unit, best);
    return [unit, { ...best, score }];
  });
  const most = Math.max(WEIGHTS.strong, ...suspects.map(([, { score }]) => score));
  return new Map(suspects.map(([unit, suspect]) => [unit, { ...suspect, score: suspect.score / most }]));
}
