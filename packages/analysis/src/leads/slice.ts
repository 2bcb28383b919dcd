// Follows the element's values back: through the app's code, to the server's answers, and on to what was sent there.
import type { Evaluation } from "./evaluations";
import type { Exchange } from "./exchanges";
import type { History } from "./history";
import { findDrawn } from "./markup";
import { isRead } from "./memory";
import type { Question } from "./question";
import { isData, isObject } from "./tokens";
import { FOLLOWING, RELATIONS } from "./weights";

/** Each nearness is from 0 to 1. */
export interface Slice {
  nearnessOf(evaluation: Evaluation): number;
  /** The same, but only along the way of the text that the element shows. */
  shownOf(evaluation: Evaluation): number;
  /** The variables and fields that the element depends on. */
  names: Map<string, number>;
  /** For each answer, those of its fields. */
  answered: Map<Exchange, Map<string, number>>;
}

const LEAST = 0.03;
/** A value may have been stored by one of so many writes before the answer that holds it. */
const LAST_WRITES = 2;

function raise<Key>(map: Map<Key, number>, key: Key, nearness: number): boolean {
  const isHigher = nearness > Math.max(LEAST, map.get(key) ?? 0);
  if (isHigher) map.set(key, nearness);
  return isHigher;
}

export function findSlice(question: Question, history: History): Slice {
  const { evaluations, exchanges, held } = question;
  const [near, shown] = [new Map<Evaluation, number>(), new Map<Evaluation, number>()];
  /** The fields that are wanted of each object. The others in it are of little interest. */
  const wanted = new Map<Evaluation, Map<string, number>>();
  const names = new Map(question.fields.map((name) => [name, FOLLOWING.heldField]));
  const answered = new Map(exchanges.map((exchange) => [exchange, new Map<string, number>()]));

  function want(object: Evaluation, field: string, nearness: number): void {
    if (!wanted.has(object)) wanted.set(object, new Map());
    raise(wanted.get(object)!, field, nearness);
  }

  function crossServer(exchange: Exchange, field: string, nearness: number): void {
    if (!raise(answered.get(exchange)!, field, nearness)) return;
    for (const argument of exchange.sent) raise(near, argument, nearness * FOLLOWING.request);
    const writes = exchanges.filter(({ isWrite, event }) => isWrite && event.t <= exchange.event.t);
    for (const payload of writes.slice(-LAST_WRITES).flatMap(({ sent }) => sent))
      if (isData(payload.value)) want(payload, field, nearness * FOLLOWING.write);
  }

  function seekField(object: Evaluation, field: string, nearness: number): void {
    const { kind, changes } = object.expression;
    const isSet = kind === "assignment" && changes === field;
    raise(near, object, nearness * (isSet ? 1 : FOLLOWING.carrier));
    if (kind === "object") return seekInLiteral(object, field, nearness);
    for (const [source, relation] of isSet ? [] : history.links[object.index]!)
      if (relation === "changed" || (isData(source.value) && !/guard|chose|holder/.test(relation)))
        want(source, field, nearness * Math.max(RELATIONS[relation], FOLLOWING.onward));
  }

  /** A field of a like name, such as `assignee` for `assigneeId`, may be what was meant. */
  function seekInLiteral({ inputs }: Evaluation, field: string, nearness: number): void {
    const nameOf = ({ expression: { use, into } }: Evaluation): string => (use === "field" && into![0]) || "";
    const own = inputs.findLast((input) => nameOf(input) === field);
    for (const input of inputs) {
      if (input.expression.use === "spread" ? !own || input.index > own.index : !own && isData(input.value))
        want(input, field, nearness * FOLLOWING.onward);
      if (input === own) raise(near, own, nearness);
      else if (!own && firstWord(nameOf(input)) === firstWord(field))
        raise(near, input, nearness * RELATIONS.alike);
    }
  }

  function followRead(reader: Evaluation, name: string, nearness: number): void {
    raise(names, name, nearness);
    for (const [source, relation] of history.links[reader.index]!)
      if ((relation === "within" || relation === "holder") && isData(source.value))
        want(source, name, nearness * (relation === "holder" ? FOLLOWING.onward : 1));
    const field = `${name}=${reader.value}`;
    const exchange = exchanges.findLast(
      ({ step, answer }) => step.first <= reader.stretch && answer.has(field),
    );
    if (exchange && !isObject(reader.value)) crossServer(exchange, name, nearness);
  }

  for (const { evaluation, nearness, isShown } of findDrawn(question, history)) {
    raise(near, evaluation, nearness);
    if (isShown) raise(shown, evaluation, nearness);
  }
  if (held) crossServer(held.exchange, held.field, held.nearness);
  // A source comes before what depends on it, so one pass from the end reaches them all.
  for (const evaluation of evaluations.toReversed()) {
    for (const [field, nearness] of wanted.get(evaluation) ?? []) seekField(evaluation, field, nearness);
    const nearness = near.get(evaluation);
    if (!nearness) continue;
    for (const [source, relation] of history.links[evaluation.index]!) {
      raise(near, source, nearness * RELATIONS[relation]);
      if (!/guard|holder|part/.test(relation))
        raise(shown, source, (shown.get(evaluation) ?? 0) * RELATIONS[relation]);
    }
    const { name } = evaluation.expression;
    if (name && isRead(evaluation)) followRead(evaluation, name, nearness);
  }
  return {
    nearnessOf: (evaluation) => near.get(evaluation) ?? 0,
    shownOf: (evaluation) => shown.get(evaluation) ?? 0,
    names,
    answered,
  };
}

/** How much the element depends on this answer. */
export function nearnessOfAnswer(exchange: Exchange, { answered }: Slice): number {
  return Math.max(0, ...answered.get(exchange)!.values());
}

function firstWord(name: string): string {
  return name.split(/_|(?=[A-Z])/)[0]!;
}
