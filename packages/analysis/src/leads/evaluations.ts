// Puts what the probes told back into the order in which it happened.
import type { Expression, Frame, Run, Site, Token } from "./run";

/** One call of one of the app's functions. */
export interface Invocation {
  id: string;
  site: Site;
  caller?: Invocation;
  /** What the caller had just worked out, which includes the arguments. */
  given: Evaluation[];
  /** The caller's last `if`. */
  guard?: Evaluation;
  parameters: Evaluation[];
  result?: Evaluation;
}

/** One value that one expression had. */
export interface Evaluation {
  /** Its place among all of them. */
  index: number;
  invocation: Invocation;
  expression: Expression;
  value: Token;
  /** The place of its stretch in the run. */
  stretch: number;
  /** Counts the pages that were loaded, and the times that the app's code was entered or resumed. */
  page: number;
  turn: number;
  inputs: Evaluation[];
  parent?: Evaluation;
  /** The app's functions that ran for it. */
  callees: Invocation[];
  /** The conditions that let it run. */
  guards: Evaluation[];
}

/** An invocation, while it is being read. */
interface Open {
  invocation: Invocation;
  /** By the place of the expression. */
  latest: (Evaluation | undefined)[];
  recent: Evaluation[];
  tests: Evaluation[];
  callees: Invocation[];
}

type Told = [at: number, id: string, frame: Frame, value?: Frame["values"][number]];

const [MAX_GIVEN, MAX_GUARDS] = [8, 3];

export function readEvaluations({ sites, stretches }: Run): Evaluation[] {
  const all: Evaluation[] = [];
  const conditions = new Map<Site, (number | undefined)[]>();
  let open = new Map<number | undefined, Open>();
  let [page, turn, clock] = [0, 0, 0];

  function enter(id: string, frame: Frame): Open {
    const outer = open.get(frame.caller);
    const invocation: Invocation = {
      id,
      site: sites.get(id)!,
      caller: outer?.invocation,
      given: outer?.recent.filter(({ parent }) => !parent) ?? [],
      guard: outer?.tests.at(-1),
      parameters: [],
    };
    if (outer) outer.callees.push(invocation);
    else turn++;
    return { invocation, latest: [], recent: [], tests: [], callees: [] };
  }

  function evaluate(within: Open, place: number, value: Token, stretch: number): void {
    const { invocation, latest, recent, tests } = within;
    const { site } = invocation;
    const expression = site.expressions[place]!;
    if (!conditions.has(site)) conditions.set(site, conditionsIn(site.expressions));
    const condition = latest[conditions.get(site)![place] ?? -1];
    if (expression.kind === "await") turn++;
    const evaluation: Evaluation = {
      index: all.length,
      invocation,
      expression,
      value,
      stretch,
      page,
      turn,
      inputs: expression.inputs.flatMap((input) => latest[input] ?? []).filter(({ parent }) => !parent),
      callees: within.callees.splice(0),
      guards: condition ? [condition] : tests.slice(-MAX_GUARDS),
    };
    for (const input of evaluation.inputs) input.parent = evaluation;
    all.push(evaluation);
    latest[place] = evaluation;
    if (recent.push(evaluation) > MAX_GIVEN) recent.shift();
    if (expression.kind === "parameter") invocation.parameters.push(evaluation);
    if (expression.use === "result") invocation.result = evaluation;
    if (expression.use === "test" && !site.expressions.some(({ inputs }) => inputs.includes(place)))
      tests.push(evaluation);
  }

  stretches.forEach(({ calls }, stretch) => {
    const told = Object.entries(calls).flatMap(([id, { frames }]) =>
      frames.flatMap((frame): Told[] => [
        [frame.at, id, frame],
        ...frame.values.map((value): Told => [value[0], id, frame, value]),
      ]),
    );
    told.sort(([a], [b]) => a - b);
    // A call that has awaited keeps the time at which it began, so only a value's time tells of a new page.
    if ((told.find(([, , , value]) => value)?.[0] ?? Infinity) <= clock) [open, page] = [new Map(), page + 1];
    for (const [at, id, frame, value] of told) {
      if (!open.has(frame.at)) open.set(frame.at, enter(id, frame));
      if (!value) continue;
      evaluate(open.get(frame.at)!, value[1], value[2], stretch);
      clock = at;
    }
  });
  return all;
}

/** For each expression in a branch of a choice, the place of what it is chosen by. */
function conditionsIn(expressions: Expression[]): (number | undefined)[] {
  const conditions: (number | undefined)[] = [];
  expressions.forEach(({ kind, inputs }, place) => {
    for (const input of inputs)
      conditions[input] = kind === "choice" && input !== inputs[0] ? inputs[0] : conditions[place];
  });
  return conditions;
}

/** The app's own function that this expression calls by its name. */
export function calleeOf({ expression: { name }, callees }: Evaluation): Invocation | undefined {
  return name ? callees.findLast(({ site }) => site.name === name) : undefined;
}

/** Whether it makes a new value, unlike an expression that reads one or hands it on. */
export function computes(evaluation: Evaluation): boolean {
  const { kind, operator } = evaluation.expression;
  if (kind === "call") return evaluation.inputs.length > 0 && !calleeOf(evaluation);
  return kind === "operation" || kind === "choice" || (kind === "assignment" && operator !== "=");
}
