// What can be said of a function that ran in the page.
import type { Lead, Source } from "@showtell/format";
import type { Evaluation, Invocation } from "./evaluations";
import type { History } from "./history";
import type { Quoter } from "./known-values";
import { highest } from "./lists";
import { shareOf } from "./markup";
import { stepOf, type Question } from "./question";
import type { Site } from "./run";
import type { Slice } from "./slice";
import { isTelling } from "./tokens";
import { unitOf } from "./units";

interface Finding {
  unit: string;
  /** What its likeliest line worked out, and whether the element depends on that. */
  line: Evaluation[];
  isFeeding: boolean;
  odd?: Evaluation;
}

interface Context {
  question: Question;
  history: History;
  slice: Slice;
  quote: Quoter;
}

/** A name that is no nearer than this to the element says too little. */
const NEAR = 0.5;

export function leadTo(
  { unit, isFeeding, line, odd }: Finding,
  { question, history, slice, quote }: Context,
): Lead {
  const { steps, text } = question;
  const site = history.sites.get(unit)!;
  const best = highest(line, (one) => (isFeeding ? slice.nearnessOf(one) : stepOf(one, steps).weight));
  const { invocation } = best;
  const step = stepOf(best, steps);
  const isOwn = invocation.id === unit && !site.draws;
  const result = isOwn ? invocation.result?.value : undefined;
  const isShown = isFeeding && result !== undefined && isTelling(result) && shareOf(text, result) > 0;
  const wrote = line
    .map(({ expression }) => expression.changes ?? "")
    .find((name) => slice.names.get(name)! > NEAR);
  const isOnlyThen = history.stretches.every(
    ({ calls, actionId }) =>
      actionId === step.action?.id || Object.keys(calls).every((id) => unitOf(id, history.sites) !== unit),
  );

  /** Of several calls that are as likely, any one might mislead. */
  const rivals = (): Invocation[] =>
    question.evaluations.flatMap((one) =>
      one.expression === best.expression &&
      stepOf(one, steps) === step &&
      (!isFeeding || one.invocation.result?.value === result)
        ? one.invocation
        : [],
    );

  return {
    name: (site.draws && invocation.site.name) || nameOf(site),
    // The first line of a function is the surest place to begin reading, but that of a component says nothing.
    source: sourceOf(site.file, odd?.expression.line ?? (site.draws ? best.expression.line : site.line)),
    how: isShown ? "returned" : isFeeding ? "fed" : wrote ? "wrote" : "ran",
    through: isFeeding ? undefined : wrote,
    action_id: step.action?.id,
    only_then: isOnlyThen || undefined,
    call: isOwn ? quote(rivals(), text) : undefined,
    oddity: odd && history.oddityOf(odd),
  };
}

/** A component that is a file of its own has no name in its code. */
function nameOf({ name, draws, file }: Site): string {
  return name || (draws && /([^/]+)\.(?:vue|svelte)$/.exec(file)?.[1]) || "";
}

export function sourceOf(file: string, line: number): Source {
  return { file, line, column: null, confidence: "exact" };
}
