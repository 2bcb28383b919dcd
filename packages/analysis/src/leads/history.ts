// What a run did, in the form in which every question looks at it.
import { actingIn } from "./acting";
import { readEvaluations, type Evaluation } from "./evaluations";
import { linkAll, type Link } from "./links";
import { odditiesIn, type Oddity } from "./oddities";
import type { Run } from "./run";
import { fanInOf } from "./units";

export interface History extends Run {
  evaluations: Evaluation[];
  /** By the index of the evaluation. */
  links: Link[][];
  /** Whether it is part of a handler's work, and not of drawing the page again. */
  acts(evaluation: Evaluation): boolean;
  oddityOf(evaluation: Evaluation): Oddity | undefined;
  fanIn(unit: string): number;
}

export function readHistory(run: Run): History {
  const [evaluations, acting] = [readEvaluations(run), actingIn(run)];
  return {
    ...run,
    evaluations,
    links: linkAll(evaluations),
    acts: ({ stretch, invocation }) => acting[stretch]!.has(invocation.id),
    oddityOf: odditiesIn(evaluations),
    fanIn: fanInOf(run),
  };
}
