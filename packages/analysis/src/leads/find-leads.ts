import type { EventOf, Lead, Session } from "@showtell/format";
import { readHistory, type History } from "./history";
import { createQuoter, type Quoter } from "./known-values";
import { highest } from "./lists";
import { sourceOf } from "./page-leads";
import { findPageSuspects } from "./page-suspects";
import { questionsOf, type Question } from "./question";
import type { Run } from "./run";
import { findServerSuspects } from "./server-suspects";
import { findSlice, type Slice } from "./slice";
import { oddsOf, type Suspect } from "./suspects";

export type Ranked = Omit<EventOf<"leads">, "id">;

const MAX_LEADS = 6;
/** A wrong lead is worse than none, so each has at least this share of all the odds, and odds of its own. */
const [LEAST_SHARE, LEAST_ODDS] = [0.02, 0.5];

/** The texts that a replay is to watch for. */
export function shownTexts({ remarks }: Session): string[] {
  return remarks.flatMap(({ elements }) => elements[0]?.text ?? []);
}

/** The likeliest functions for each remark and problem. */
export function findLeads(session: Session, run: Run): Ranked[] {
  const [history, quote] = [readHistory(run), createQuoter(session)];
  return questionsOf(session, history)
    .map((question): Ranked => ({
      type: "leads",
      t: question.t,
      remark_id: question.id,
      functions: rank(findSuspects(question, history, quote)),
    }))
    .filter(({ functions }) => functions.length);
}

function findSuspects(question: Question, history: History, quote: Quoter): Suspect[] {
  const slice = findSlice(question, history);
  return [
    ...findPageSuspects(question, history, slice, quote),
    ...findServerSuspects(question, history.server, slice),
    ...findConstants(history, slice),
  ];
}

function rank(suspects: Suspect[]): Lead[] {
  const scored = suspects.map((chances) => ({
    chances,
    odds: chances.reduce((sum, one) => sum + oddsOf(one), 0),
  }));
  const total = scored.reduce((sum, { odds }) => sum + odds, 0);
  return scored
    .filter(({ odds }) => odds > Math.max(LEAST_ODDS, LEAST_SHARE * total))
    .sort((a, b) => b.odds - a.odds)
    .slice(0, MAX_LEADS)
    .map(({ chances }) => highest(chances, oddsOf).lead());
}

/** Those that the element depends on. */
function findConstants({ sites }: History, { names }: Slice): Suspect[] {
  return [...sites.values()]
    .filter(({ name, isConstant }) => isConstant && names.has(name))
    .map(({ name, file, line }) => [
      {
        signs: { constant: names.get(name) },
        lead: () => ({ name, source: sourceOf(file, line), how: "constant" }),
      },
    ]);
}
