// The expressions of a function, each of which is made to tell its value.
import type { Expression } from "@showtell/analysis/leads";
import type { CallExpression, NewExpression, Node } from "oxc-parser";
import { meaningOf } from "./meaning";
import { childrenOf, isFunction, nameIn, variablesIn, type Found } from "./functions";

/** What becomes of a value. */
type Use = Pick<Expression, "use" | "into">;

export interface Noted extends Omit<Expression, "line"> {
  /** For a parameter, the pattern that declares it. */
  node: Node;
  /** It is written as `{ name }`, which a wrapper has to spell out. */
  isShorthand?: boolean;
}

/** The variables that compilers and our plugin add. */
const ADDED_NAME = /^(?:\$$|\$\$|_|\$(?:setup|props|data|options)$)/;
/** After the tag, the props and the key, come facts for the developer tools. */
const JSX_ARGUMENTS = 3;

/** Parameters come first, and an expression before those in it. */
export function expressionsOf({ node: { params, body } }: Found): Noted[] {
  const all: Noted[] = params.flatMap((node) =>
    variablesIn(node)
      .filter((name) => !ADDED_NAME.test(name))
      .map((name): Noted => ({ node, kind: "parameter", name, inputs: [] })),
  );

  /** Gives the numbers of the expressions that stand for this one's value. */
  function visit(node: Node | null, use: Use = {}, isShorthand?: boolean): number[] {
    if (!node || isFunction(node) || /^(?:Class|Meta|TaggedTemplate)/.test(node.type)) return [];
    if (node.type === "ParenthesizedExpression" || node.type === "ChainExpression")
      return visit(node.expression, use);
    // Vue keeps a handler or fixed markup as `_cache[0] || (_cache[0] = …)`.
    if (node.type === "LogicalExpression" && isCached(node.left)) return visit(node.right, use);
    if (node.type === "AssignmentExpression" && isCached(node.left)) return visit(node.right, use);
    const meaning = meaningOf(node);
    if (!meaning) return inputsOf(node, use);
    if (meaning.kind === "variable" && ADDED_NAME.test(meaning.name!)) return [];
    const noted: Noted = { node, ...meaning, inputs: [], isShorthand, ...use };
    const index = all.push(noted) - 1;
    noted.inputs = inputsOf(node);
    return [index];
  }

  /** What is called, set or deleted must stay as it is written, and so must the links of `a?.b.c`. */
  function visitInPlace(node: Node): number[] {
    if (node.type === "ParenthesizedExpression" || node.type === "ChainExpression")
      return visitInPlace(node.expression);
    return /^(?:Member|Call)Expression$/.test(node.type) ? inputsOf(node) : [];
  }

  function argumentsOf(node: CallExpression | NewExpression): number[] {
    const callee = nameIn(node.callee);
    const given = node.arguments.slice(0, /jsxDEV/.test(callee) ? JSX_ARGUMENTS : undefined);
    return given.flatMap((one) => visit(one, { use: "argument" }));
  }

  function inputsOf(node: Node, use: Use = {}): number[] {
    switch (node.type) {
      case "MemberExpression":
        return [
          ...(!node.optional && isOpenChain(node.object) ? visitInPlace : visit)(node.object),
          ...(node.computed ? visit(node.property) : []),
        ];
      case "CallExpression":
        return [...visitInPlace(node.callee), ...argumentsOf(node)];
      case "NewExpression":
        return argumentsOf(node);
      case "AssignmentExpression":
        return [...visitInPlace(node.left), ...visit(node.right)];
      case "UpdateExpression":
        return visitInPlace(node.argument);
      case "UnaryExpression":
        return (/^(?:typeof|delete)$/.test(node.operator) ? visitInPlace : visit)(node.argument);
      case "Property": {
        const key = node.computed ? visit(node.key) : [];
        const name = node.computed ? "" : nameIn(node.key);
        if (
          name === "__proto__" ||
          (node.key.type === "Literal" && /^data-showtell/.test(String(node.key.value)))
        )
          return [];
        return [...key, ...visit(node.value, { use: "field", into: name ? [name] : [] }, node.shorthand)];
      }
      case "SpreadElement":
        return visit(node.argument, { use: "spread" });
      case "SequenceExpression":
        return node.expressions.map((one) => visit(one, one === node.expressions.at(-1) ? use : {})).at(-1)!;
      case "VariableDeclarator":
        return visit(node.init, {
          use: node.id.type === "Identifier" ? "variable" : "pattern",
          into: variablesIn(node.id),
        });
      case "ForInStatement":
      case "ForOfStatement":
        return [...visit(node.right, { use: "pattern", into: variablesIn(node.left) }), ...visit(node.body)];
      case "ReturnStatement":
        return visit(node.argument, { use: "result" });
      case "ExpressionStatement":
        return node.directive ? [] : visit(node.expression, { use: "none" });
      case "LabeledStatement":
      case "CatchClause":
        return visit(node.body);
      case "BreakStatement":
      case "ContinueStatement":
        return [];
      default: {
        const test = "test" in node ? node.test : "discriminant" in node ? node.discriminant : undefined;
        return childrenOf(node).flatMap((child) => visit(child, child === test ? { use: "test" } : {}));
      }
    }
  }

  visit(body, body!.type === "BlockStatement" ? {} : { use: "result" });
  return all;
}

function isOpenChain(node: Node): boolean {
  if (node.type === "MemberExpression") return node.optional || isOpenChain(node.object);
  return node.type === "CallExpression" && (node.optional || isOpenChain(node.callee));
}

function isCached(node: Node): boolean {
  return node.type === "MemberExpression" && nameIn(node.object) === "_cache";
}
