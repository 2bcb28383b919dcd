import type { EventOf, Lead, Session, Source } from "@showtell/format";
import { createQuoter } from "./known-values";
import { findMakers, type Maker } from "./makers";
import { namesBehind } from "./names";
import { questionsOf, type Question } from "./question";
import type { Call, Run, Site } from "./run";
import { callsOf, findSuspects, type Suspect } from "./spectrum";
import { unitOf } from "./units";
import { WEIGHTS } from "./weights";

export type Ranked = Omit<EventOf<"leads">, "id">;

interface Scored {
  lead: Lead;
  score: number;
  /** The names that its code mentions. */
  reads: string[];
}

const MAX_LEADS = 6;
/** A wrong lead is worse than none. */
const LEAST_SCORE = 0.2;

/** The texts that a replay is to watch for. */
export function shownTexts({ remarks }: Session): string[] {
  return remarks.flatMap(({ elements }) => elements[0]?.text ?? []);
}

/** The likeliest functions for each remark and problem. */
export function findLeads(session: Session, run: Run): Ranked[] {
  const quote = createQuoter(session);
  return questionsOf(session, run)
    .map((question): Ranked => ({
      type: "leads",
      t: question.t,
      remark_id: question.id,
      functions: rank(question, run, quote),
    }))
    .filter(({ functions }) => functions.length);
}

function rank(question: Question, run: Run, quote: ReturnType<typeof createQuoter>): Lead[] {
  const { sites } = run;
  const nameOf = (id: string): string => sites.get(unitOf(id, sites))!.name;
  const names = namesBehind(question, run);
  const suspects = findSuspects(question, run, names);
  const makers = [...findMakers(question, run, (id) => names.has(nameOf(id))).values()];

  /** Of several different calls, any one might mislead, so only what they share is given. */
  function shown(id: string, calls: Call[]): Lead["call"] {
    const [first, ...rest] = sites.get(id)!.draws
      ? []
      : calls.map((call) => quote(call, question.element?.text));
    if (!first) return undefined;
    const hasSameArgs = rest.every(({ args }) => JSON.stringify(args) === JSON.stringify(first.args));
    const hasSameValue = rest.every(({ value }) => value === first.value);
    return { args: hasSameArgs ? first.args : {}, value: hasSameValue ? first.value : undefined };
  }

  function ofMaker({ id, served, isCallee, calls }: Maker): Omit<Lead, "name" | "source"> {
    const how = served ? (isCallee ? "within" : "fed") : "returned";
    return { how, through: served && nameOf(served), call: shown(id, calls) };
  }

  function ofSuspect({ id, step, wrote }: Suspect): Omit<Lead, "name" | "source"> {
    const isOnlyThen = run.stretches.every((one) => !one.calls[id] || one.actionId === step.action?.id);
    const count = step.stretches.reduce((sum, { calls }) => sum + (calls[id]?.count ?? 0), 0);
    const calls = callsOf(id, step);
    return {
      how: wrote ? "wrote" : "ran",
      through: wrote,
      action_id: step.action?.id,
      only_then: isOnlyThen || undefined,
      call: calls.length < count ? undefined : shown(id, calls),
    };
  }

  const units = new Set([...suspects.keys(), ...makers.map(({ id }) => unitOf(id, sites))]);
  const functions = [...units].map((unit): Scored => {
    const suspect = suspects.get(unit);
    const [maker] = makers.filter(({ id }) => unitOf(id, sites) === unit).sort((a, b) => b.score - a.score);
    const site = sites.get((maker ?? suspect)!.id)!;
    const scores = [maker?.score ?? 0, suspect?.score ?? 0];
    return {
      lead: {
        name: nameOf(unit),
        inner: !site.name || undefined,
        source: sourceOf(site),
        ...(maker ? ofMaker(maker) : ofSuspect(suspect!)),
      },
      score: Math.hypot(...scores),
      reads: site.reads,
    };
  });
  const all = [...functions, ...constantsFor(question, run, functions, names)].sort(
    (a, b) => b.score - a.score,
  );
  return all
    .filter(({ score }) => score > LEAST_SCORE)
    .slice(0, MAX_LEADS)
    .map(({ lead }) => lead);
}

/** Those that hold the element's text and that its code reads, and those that a function which made the text reads. */
function constantsFor(
  { element }: Question,
  { sites }: Run,
  functions: Scored[],
  names: Map<string, number>,
): Scored[] {
  return [...sites.values()].flatMap((site): Scored[] => {
    const { name, holds } = site;
    const isReader = ({ lead, reads }: Scored): boolean =>
      /returned|within|fed/.test(lead.how) && reads.includes(name);
    const [reader] = holds ? functions.filter(isReader).sort((a, b) => b.score - a.score) : [];
    const lead = { name, source: sourceOf(site), how: "constant" as const };
    if (holds?.includes(element?.text ?? "") && element?.text && (reader ?? names.has(name)))
      return [{ lead, score: WEIGHTS.constant, reads: [] }];
    return reader?.lead.name
      ? [{ lead: { ...lead, through: reader.lead.name }, score: WEIGHTS.constant * reader.score, reads: [] }]
      : [];
  });
}

function sourceOf({ file, line }: Site): Source {
  return { file, line, column: null, confidence: "exact" };
}
