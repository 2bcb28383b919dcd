// What each value depends on.
import { calleeOf, type Evaluation } from "./evaluations";
import { createMemory, isRead, type Memory } from "./memory";
import { isObject, isTelling } from "./tokens";

/**
 * `same`: it is that value, and `alike` if it may be so by chance. `changed`: that changed it. `input`: it was worked
 * out from that. `within`: it was taken out of that, and `holder` if its own source is known too. `part`: that is in
 * it. `chose`: that picked it. `guard`: that let it run.
 */
export type Relation =
  "same" | "alike" | "changed" | "input" | "within" | "holder" | "part" | "chose" | "guard";

export type Link = [source: Evaluation, relation: Relation];

/** Of the calls that a library made for one expression, such as those of a comparator. */
const MAX_CALLBACKS = 40;

const linkTo = (source: Evaluation | undefined, relation: Relation): Link[] =>
  source ? [[source, relation]] : [];

/** By the index of each evaluation. A source always comes before what depends on it. */
export function linkAll(evaluations: Evaluation[]): Link[][] {
  let memory = createMemory();
  return evaluations.map((evaluation, index) => {
    const { value, page, guards, invocation, expression } = evaluation;
    if (page !== evaluations[index - 1]?.page) memory = createMemory();
    const links = [
      ...sourcesOf(evaluation, memory),
      ...(isRead(evaluation) ? linkTo(memory.mutation(value), "changed") : []),
      ...guards.flatMap((guard) => linkTo(guard, expression.use === "result" ? "chose" : "guard")),
      ...linkTo(invocation.guard, "guard"),
    ];
    memory.add(evaluation);
    return links;
  });
}

function sourcesOf(evaluation: Evaluation, memory: Memory): Link[] {
  const { expression, inputs, value } = evaluation;
  switch (expression.kind) {
    case "literal":
      return [];
    case "parameter": {
      const { given } = evaluation.invocation;
      const argument = given.findLast((one) => one.value === value);
      return argument ? [[argument, "same"]] : takenFrom(given, evaluation, memory);
    }
    case "variable":
      return ofVariable(evaluation, memory);
    case "field":
      return [
        ...takenFrom(inputs.slice(0, 1), evaluation, memory),
        ...linkTo(inputs[1], "input"),
        ...linkTo(inputs[0] && memory.mutation(inputs[0].value), "changed"),
        ...ofCallbacks(evaluation),
      ];
    case "choice":
      return inputs.map((input) => [input, input === inputs.at(-1) ? "same" : "chose"]);
    case "assignment":
      return inputs.map((input) => [
        input,
        input.value === value ? "same" : expression.operator === "=" ? "holder" : "input",
      ]);
    case "object":
      return inputs.map((input) => [input, "part"]);
    case "operation":
      return inputs.map((input) => [input, "input"]);
    default:
      return ofCall(evaluation, memory);
  }
}

function ofVariable(evaluation: Evaluation, memory: Memory): Link[] {
  const declared = memory.variable(evaluation);
  if (declared?.value !== evaluation.value || declared.expression.use === "pattern")
    return takenFrom(declared ? [declared] : [], evaluation, memory);
  const change = isObject(evaluation.value) ? memory.change(evaluation.expression.name!) : undefined;
  return [[declared, "same"], ...(change && change.index > declared.index ? linkTo(change, "changed") : [])];
}

function ofCall(evaluation: Evaluation, memory: Memory): Link[] {
  const { expression, inputs, value } = evaluation;
  const called = calleeOf(expression.kind === "await" && inputs[0] ? inputs[0] : evaluation);
  if (called?.result?.value === value) return [[called.result, "same"]];
  const links = [
    ...inputs.map((input): Link => [input, input.value === value ? "same" : called ? "holder" : "input"]),
    ...ofCallbacks(evaluation),
  ];
  // A hook, a getter or a promise gives what was put there earlier.
  const mayBeStored = expression.kind !== "call" || !inputs.length;
  const name = expression.into?.length === 1 ? expression.into[0] : expression.name;
  return mayBeStored && !links.some(([, relation]) => relation === "same")
    ? [...links, ...recall(name ?? "", evaluation, memory)]
    : links;
}

function ofCallbacks({ callees, value }: Evaluation): Link[] {
  return callees
    .slice(-MAX_CALLBACKS)
    .flatMap(({ result }) => linkTo(result, result?.value === value ? "same" : "input"));
}

/** For a value that is read by its name, out of one of these. */
function takenFrom(holders: Evaluation[], reader: Evaluation, memory: Memory): Link[] {
  const holder = reader.expression.kind === "parameter" ? undefined : holders[0];
  const links = recall(reader.expression.name ?? "", reader, memory, holder);
  const isKnown = links.some(([source]) => source.value === reader.value);
  return [...links, ...holders.map((one): Link => [one, isKnown ? "holder" : "within"])];
}

function recall(name: string, { value }: Evaluation, memory: Memory, holder?: Evaluation): Link[] {
  const own = holder && memory.field(holder.value, name);
  const asProp = !holder || /props/i.test(holder.expression.name ?? "");
  const named = value === "undefined" ? undefined : memory.named(name, value, asProp);
  const source = own?.value === value ? own : (named ?? memory.equal(value));
  const links = linkTo(source, source === own || isTelling(value) ? "same" : "alike");
  const change = memory.change(name);
  if (change && change !== source && (!source || isObject(value))) return [...links, [change, "changed"]];
  // A proxy or a copy is another object, but goes by the same name.
  return source || !isObject(value) ? links : linkTo(memory.namesake(name), "alike");
}
