// Follows a shown value back: to the call that returned it, to what that called, and to what made its arguments.
import { fieldsIn } from "../values/find";
import { isRecord } from "../values/json";
import { likenessTo, NEARLY } from "../values/shown";
import type { Question, WeighedStep } from "./question";
import type { Call, Run, Stretch } from "./run";
import { WEIGHTS } from "./weights";

interface Seen {
  id: string;
  call: Call;
  stretch: Stretch;
}

export interface Maker {
  id: string;
  /** The calls that it may have been, as when several rows read the same. */
  calls: Call[];
  /** The function that it ran within, or that was given its result. Absent if it returned what is shown. */
  served?: string;
  isCallee?: boolean;
  score: number;
}

const MAX_DEPTH = 3;

const valuesIn = (data: unknown): unknown[] => fieldsIn(data).map(({ value }) => value);
/** Shorter values are often equal by chance. */
const isTelling = (value: unknown): boolean =>
  /^(?:string|number)$/.test(typeof value) && String(value).length > 2;

/** By their ids. `isNamed` says whether the element's markup names a function, whose result is then no chance match. */
export function findMakers(
  { element, steps }: Question,
  { sites }: Run,
  isNamed: (id: string) => boolean,
): Map<string, Maker> {
  const text = element?.text;
  const makers = new Map<string, Maker>();
  if (!text) return makers;
  const likeness = likenessTo(text);
  const latestFirst = seenIn(steps)
    .filter(({ id }) => !sites.get(id)!.draws)
    .reverse();

  /** The last call of each function that returned such a value, and neither was given it nor had it from a callee. */
  function making(isSought: (value: unknown, id: string) => boolean): Seen[] {
    const returning = latestFirst.flatMap((seen) => {
      const { value, args, awaited } = seen.call;
      const made = (isRecord(value) ? Object.values(value) : [value]).find((one) => isSought(one, seen.id));
      return made === undefined || valuesIn([args, awaited]).includes(made) ? [] : { ...seen, made };
    });
    const own = returning.filter(
      ({ call, made }) => !returning.some((inner) => inner.made === made && call.callees?.includes(inner.id)),
    );
    return own.filter(({ id }, index) => own.findIndex((other) => other.id === id) === index);
  }

  function add(maker: Maker): boolean {
    const isBetter = maker.score > (makers.get(maker.id)?.score ?? 0);
    if (isBetter) makers.set(maker.id, maker);
    return isBetter;
  }

  /** `score` is what the chain has come to, of which a function that only formats gets less. */
  function follow(seen: Seen, score: number, depth: number, served?: string): void {
    const { id, call, stretch } = seen;
    const given = Object.values(call.args).filter(isTelling);
    const own = !served && given.some((value) => likeness(value) > NEARLY) ? WEIGHTS.formatter : score;
    const alike = latestFirst.filter(
      (other) => other.id === id && other.stretch === stretch && other.call.value === call.value,
    );
    if (!add({ id, calls: alike.map((other) => other.call), served, score: own }) || depth === MAX_DEPTH)
      return;
    for (const callee of call.callees ?? []) {
      const all = latestFirst.flatMap((other) =>
        other.id === callee && other.stretch === stretch ? other.call : [],
      );
      const calls = all.filter(({ args }) => Object.values(args).some((value) => given.includes(value)));
      if (all.length) add({ id: callee, calls, served: id, isCallee: true, score: own * WEIGHTS.helper });
    }
    for (const maker of making((made) => given.includes(made)))
      if (maker.id !== id) follow(maker, score * WEIGHTS.helper, depth + 1, id);
  }

  function isShown(value: unknown, id: string): boolean {
    if (!isTelling(value) && !isNamed(id)) return false;
    const isWritten = typeof value !== "string" || (value.trim() !== "" && text!.includes(value.trim()));
    return isWritten && (likeness(value) > NEARLY || (typeof value === "string" && isNamed(id)));
  }

  for (const seen of making(isShown)) follow(seen, WEIGHTS.maker, 1);
  return makers;
}

function seenIn(steps: WeighedStep[]): Seen[] {
  return steps.flatMap((step) =>
    step.stretches.flatMap((stretch) =>
      Object.entries(stretch.calls).flatMap(([id, { kept }]) => kept.map((call) => ({ id, call, stretch }))),
    ),
  );
}
