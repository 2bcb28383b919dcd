// The functions that ran in the page, each with the lines at which it could have gone wrong.
import { calleeOf, computes, type Evaluation } from "./evaluations";
import type { History } from "./history";
import type { Quoter } from "./known-values";
import { groupBy, most } from "./lists";
import { leadTo } from "./page-leads";
import { actingSigns, feedingSigns, type Work } from "./page-signs";
import { stepOf, type Question, type WeighedStep } from "./question";
import type { Slice } from "./slice";
import type { Signs, Suspect } from "./suspects";
import { unitOf } from "./units";

/** What is less near to the element does not count as feeding it. */
const FAR = 0.08;
/** In markup, a plain field or text counts as logic only if it is nearer than this. */
const NEAR = 0.6;

export function findPageSuspects(
  question: Question,
  history: History,
  slice: Slice,
  quote: Quoter,
): Suspect[] {
  const { steps, lastStep, homes } = question;
  const { sites, acts, oddityOf } = history;
  const [feeding, acting] = [feedingSigns(question, slice), actingSigns(question, slice)];
  const feeds = (one: Evaluation): boolean => slice.nearnessOf(one) > FAR;
  const stepsOf = (some: Evaluation[]): WeighedStep[] => [...new Set(some.map((one) => stepOf(one, steps)))];

  function suspectOf(all: Evaluation[]): Suspect {
    const unit = unitOf(all[0]!.invocation.id, sites);
    const { name, draws, file } = sites.get(unit)!;
    const [ran, acted, nearness] = [stepsOf(all), stepsOf(all.filter(acts)), most(all, slice.nearnessOf)];
    const work: Work = { name, ran, acted, nearness, fanIn: history.fanIn(unit) };
    const written = all.filter(({ expression }) => expression.line);
    // Nothing can depend on a variable that is never used.
    const odd = written.findLast(
      (one) => (one.expression.unused ?? (acts(one) || feeds(one))) && oddityOf(one),
    );
    const oddity = odd && oddityOf(odd)!.kind;
    const logic = written.filter((one) => one === odd || hasLogic(one, slice));

    function chances(isFeeding: boolean, some: Evaluation[], signsOf: typeof feeding): Suspect {
      const lines = groupBy(some, ({ expression }) => expression.line);
      return lines.map((line) => ({
        signs: {
          ...signsOf(line, work),
          lines: Math.log(lines.length),
          logic: Math.log1p(new Set(line.map(({ expression }) => expression)).size),
          handsOn: !name && !draws,
          isComponent: draws,
          atHome: homes.includes(file),
          missing: oddity === "missing" || oddity === "nan",
          unused: oddity === "unused",
          dropped: oddity === "dropped",
        },
        lead: () => leadTo({ unit, isFeeding, line, odd }, { question, history, slice, quote }),
      }));
    }

    const isNewlyDrawing = !draws && !acted.length && ran.length === 1 && ran[0] === lastStep;
    return [
      ...chances(
        true,
        logic.filter((one) => feeds(one) || (one === odd && nearness > FAR)),
        feeding,
      ),
      ...chances(
        false,
        logic.filter((one) => acts(one) && stepOf(one, steps).weight),
        acting,
      ),
      ...chances(false, isNewlyDrawing ? logic : [], (): Signs => ({ joins: 1 })),
    ];
  }

  return groupBy(question.evaluations, ({ invocation }) => unitOf(invocation.id, sites)).map(suspectOf);
}

/** Whether a programmer could have got it wrong. Markup is full of expressions that only pass a value on. */
function hasLogic(evaluation: Evaluation, { nearnessOf, shownOf }: Slice): boolean {
  const { kind, use, changes } = evaluation.expression;
  if (computes(evaluation) || changes || (kind === "literal" && shownOf(evaluation) > NEAR)) return true;
  if (evaluation.invocation.site.draws) return kind === "field" && nearnessOf(evaluation) > NEAR;
  return kind === "await" || /^(?:field|spread|test)$/.test(use ?? "") || Boolean(calleeOf(evaluation));
}
