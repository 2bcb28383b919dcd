// What kind of thing an expression does, whichever framework's compiler has written it.
import type { Expression } from "@showtell/analysis/leads";
import type { CallExpression, NewExpression, Node } from "oxc-parser";
import { nameIn } from "./functions";

type Meaning = Pick<Expression, "kind" | "name" | "operator" | "changes">;

const KINDS: Partial<Record<Node["type"], Expression["kind"]>> = {
  Literal: "literal",
  BinaryExpression: "operation",
  UnaryExpression: "operation",
  TemplateLiteral: "operation",
  LogicalExpression: "choice",
  ConditionalExpression: "choice",
  ObjectExpression: "object",
  ArrayExpression: "object",
  AwaitExpression: "await",
};
const FRAMEWORK = /^(?:_|jsx|use[A-Z]|(?:h|createElement|ref|shallowRef|reactive|computed|unref|untrack)$)/;
const MUTATES = /^(?:push|pop|shift|unshift|splice|sort|reverse|add|delete|clear|set|update|append)$/;
const SETTER = /^set(?!State$|Timeout$|Interval$)([A-Z])(\w*)$/;

/** Undefined for what has no value of its own, or may not be wrapped. */
export function meaningOf(node: Node): Meaning | undefined {
  switch (node.type) {
    case "Identifier":
      return node.name === "undefined" ? { kind: "literal" } : { kind: "variable", name: node.name };
    case "MemberExpression":
      return { kind: "field", name: nameIn(node) || undefined };
    case "CallExpression":
    case "NewExpression":
      return ofCall(node);
    case "AssignmentExpression":
      return { kind: "assignment", operator: node.operator, changes: nameIn(node.left) || undefined };
    case "UpdateExpression":
      return { kind: "operation", operator: node.operator, changes: nameIn(node.argument) || undefined };
    default: {
      const [kind, operator] = [KINDS[node.type], "operator" in node ? node.operator : undefined];
      return kind && (operator === "void" ? { kind: "literal" } : { kind, operator });
    }
  }
}

function ofCall({ callee, arguments: [first] }: CallExpression | NewExpression): Meaning {
  const name = nameIn(callee);
  const receiver = callee.type === "MemberExpression" ? nameIn(callee.object) : "";
  if (receiver === "$") return ofSvelte(name, nameIn(first));
  const [, initial = "", rest = ""] = SETTER.exec(name) ?? [];
  const changed =
    name === "assign" ? nameIn(first) : MUTATES.test(name) ? receiver : initial.toLowerCase() + rest;
  return {
    kind: FRAMEWORK.test(name) ? "framework" : "call",
    name: name || undefined,
    changes: changed || undefined,
  };
}

/** Svelte reads, sets and compares through functions of its own. */
function ofSvelte(name: string, variable: string): Meaning {
  if (name === "get") return { kind: "field", name: variable || undefined };
  if (name.endsWith("equals")) return { kind: "operation", operator: "===" };
  return { kind: "framework", changes: (/^(?:set|update)$/.test(name) && variable) || undefined };
}
