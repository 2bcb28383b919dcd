// The places where a value is lost. Code that works has few of them.
import type { Lead } from "@showtell/format";
import { calleeOf, computes, type Evaluation } from "./evaluations";
import { isData } from "./tokens";

export type Oddity = NonNullable<Lead["oddity"]>;

/** These do nothing but give a result. */
const PURE = /^(?:map|filter|concat|slice|trim|replace|replaceAll|to[A-Z]\w+|confirm|prompt)$/;

export function odditiesIn(all: Evaluation[]): (evaluation: Evaluation) => Oddity | undefined {
  const everDefined = new Set(
    all.flatMap(({ expression, value }) => (value === "undefined" ? [] : expression)),
  );

  /** A field that is only tested is meant to be optional, and so is a prop. */
  function isMissing(evaluation: Evaluation): boolean {
    const { expression, inputs } = evaluation;
    const [holder] = inputs;
    return (
      expression.kind === "field" &&
      !everDefined.has(expression) &&
      Boolean(holder && isData(holder.value) && !/props/i.test(holder.expression.name ?? "")) &&
      !isTested(evaluation)
    );
  }

  return (evaluation) => {
    const { expression, inputs, value } = evaluation;
    if (expression.unused) return { kind: "unused", name: expression.unused };
    if (isMissing(evaluation)) return { kind: "missing", name: pathOf(evaluation) };
    if (value === "NaN" && computes(evaluation) && inputs.every((input) => input.value !== value))
      return { kind: "nan" };
    const dropped = droppedBy(evaluation);
    return dropped ? { kind: "dropped", name: dropped } : undefined;
  };
}

function isTested(evaluation: Evaluation): boolean {
  const { expression, parent } = evaluation;
  const isCondition = parent?.expression.kind === "choice" && parent.inputs[0] === evaluation;
  return (
    expression.use === "test" || isCondition || /^(?:!|[!=]==?)$/.test(parent?.expression.operator ?? "")
  );
}

/** Such as `order.total`. */
function pathOf({ expression: { name }, inputs: [holder] }: Evaluation): string {
  const start = holder!.expression.name ?? "…";
  return name && name !== start && !/^\d/.test(name) ? `${start}.${name}` : `${start}[…]`;
}

/** The name of the function whose result is not used. */
function droppedBy(evaluation: Evaluation): string | undefined {
  const { expression, inputs, value } = evaluation;
  if (expression.use !== "none") return undefined;
  if (expression.kind === "await")
    return isData(value) && inputs[0] ? calleeOf(inputs[0])?.site.name : undefined;
  const isPure = expression.kind === "call" && PURE.test(expression.name ?? "") && !calleeOf(evaluation);
  return isPure && value !== "undefined" ? expression.name : undefined;
}
