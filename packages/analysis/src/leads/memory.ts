// Where a value that is read was last put. Libraries, storage and the server carry values unseen, so it is found again
// by its name and by being equal. That is a match, which is why a lead never claims a flow.
import type { Evaluation, Invocation } from "./evaluations";
import type { Token } from "./run";
import { isObject, isTelling } from "./tokens";

export interface Memory {
  /** Takes in what this evaluation stores or changes. */
  add(evaluation: Evaluation): void;
  /** What gave a variable its value, in the reader's own call or in a function around it. */
  variable(reader: Evaluation): Evaluation | undefined;
  /** What gave this field of this very object its value. */
  field(holder: Token, name: string): Evaluation | undefined;
  /** What last put this value under this name. What is given to a component counts only `asProp`. */
  named(name: string, value: Token, asProp: boolean): Evaluation | undefined;
  /** What last made or handed on this value. */
  equal(value: Token): Evaluation | undefined;
  /** What last changed a variable or field of this name, and what last wrote one into an object. */
  change(name: string): Evaluation | undefined;
  namesake(name: string): Evaluation | undefined;
  /** What last changed this object in place. */
  mutation(object: Token): Evaluation | undefined;
}

export function createMemory(): Memory {
  const table = (): Map<string, Evaluation> => new Map();
  const [variables, fields, props, stored] = [table(), table(), table(), table()];
  const [values, changes, namesakes, mutations] = [table(), table(), table(), table()];
  const locals = new WeakMap<Invocation, Map<string, Evaluation>>();

  function bind(name: string, evaluation: Evaluation): void {
    const { invocation, value } = evaluation;
    locals.set(invocation, (locals.get(invocation) ?? table()).set(name, evaluation));
    variables.set(`${invocation.site.file}:${name}`, evaluation);
    variables.set(`${invocation.site.file}:${name}=${value}`, evaluation);
  }

  function addChange(name: string, evaluation: Evaluation): void {
    const { expression, inputs, invocation } = evaluation;
    const isAssignment = expression.kind === "assignment";
    const given = isAssignment ? evaluation : inputs.findLast((input) => input.expression.use === "argument");
    const holder = inputs[0] !== given && inputs[0] && isObject(inputs[0].value) ? inputs[0] : undefined;
    changes.set(name, evaluation);
    if (given) stored.set(`${name}=${given.value}`, given);
    if (isAssignment && locals.get(invocation)?.has(name)) bind(name, evaluation);
    if (holder && isAssignment) fields.set(`${holder.value}.${name}`, evaluation);
    else if (holder) mutations.set(holder.value, evaluation);
  }

  function add(evaluation: Evaluation): void {
    const { expression, value, inputs } = evaluation;
    const { kind, name, use, into = [] } = expression;
    const { draws } = evaluation.invocation.site;
    if (kind === "parameter") bind(name!, evaluation);
    if (use === "variable" || use === "pattern") for (const variable of into) bind(variable, evaluation);
    if (use === "field" && into[0]) {
      (draws ? props : stored).set(`${into[0]}=${value}`, evaluation);
      if (!draws) namesakes.set(into[0], evaluation);
    }
    if (kind === "object")
      for (const input of inputs.filter((one) => one.expression.use === "field"))
        fields.set(`${value}.${input.expression.into![0]}`, input);
    if (expression.changes) addChange(expression.changes, evaluation);
    const handsOn = !draws && (use === "argument" || use === "result" || use === "field");
    if (isTelling(value) && (!isRead(evaluation) || handsOn || !values.has(value)))
      values.set(value, evaluation);
  }

  return {
    add,
    variable({ invocation, expression: { name }, value }) {
      const key = `${invocation.site.file}:${name}`;
      return locals.get(invocation)?.get(name!) ?? variables.get(`${key}=${value}`) ?? variables.get(key);
    },
    field: (holder, name) => fields.get(`${holder}.${name}`),
    named: (name, value, asProp) =>
      (asProp ? props.get(`${name}=${value}`) : undefined) ?? stored.get(`${name}=${value}`),
    equal: (value) => values.get(value),
    change: (name) => changes.get(name),
    namesake: (name) => namesakes.get(name),
    mutation: (object) => mutations.get(object),
  };
}

export function isRead({ expression: { kind } }: Evaluation): boolean {
  return kind === "variable" || kind === "field" || kind === "parameter";
}
