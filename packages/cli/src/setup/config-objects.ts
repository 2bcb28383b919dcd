import type { Function as FunctionNode, ArrowFunctionExpression, Node, ObjectExpression } from "oxc-parser";
import { visit, type Script } from "./script";

type AnyFunction = FunctionNode | ArrowFunctionExpression;

/**
 * Each object literal that a config may come down to, through `defineConfig`, constants, casts, functions and their
 * branches. Undefined if any branch gives something else.
 */
export function configObjects(config: Node | undefined, script: Script): ObjectExpression[] | undefined {
  const { returnsOf, valueOf } = indexOf(script);
  const followed = new Set<Node>();

  function follow(node: Node | null | undefined): (ObjectExpression | undefined)[] {
    if (!node) return [undefined];
    if (followed.has(node)) return [];
    followed.add(node);
    switch (node.type) {
      case "ObjectExpression":
        return [node];
      case "ParenthesizedExpression":
      case "TSAsExpression":
      case "TSSatisfiesExpression":
        return follow(node.expression);
      case "CallExpression":
        return node.callee.type === "Identifier" && /^define\w*Config$/.test(node.callee.name)
          ? follow(node.arguments[0])
          : [undefined];
      case "ConditionalExpression":
        return [node.consequent, node.alternate].flatMap(follow);
      case "ArrowFunctionExpression":
      case "FunctionExpression":
      case "FunctionDeclaration":
        return node.body?.type === "BlockStatement" ? returnsOf(node).flatMap(follow) : follow(node.body);
      case "Identifier":
        return follow(valueOf(node.name, node));
      default:
        return [undefined];
    }
  }

  const objects = follow(config);
  return objects.length && objects.every((object) => object !== undefined) ? objects : undefined;
}

function indexOf(script: Script): {
  /** What a function itself returns, and not the functions within it. */
  returnsOf(owner: AnyFunction): (Node | null)[];
  /** Undefined unless the name stands for a constant or a function there. */
  valueOf(name: string, use: Node): Node | null | undefined;
} {
  const functions: AnyFunction[] = [];
  const returns: { at: Node; value: Node | null }[] = [];
  const blocks: Node[] = [script.program];
  const names: { at: Node; name: string; value?: Node | null }[] = [];
  const namesIn = ({ start, end }: Node): string[] =>
    script.text.original.slice(start, end).match(/[\w$]+/g) ?? [];

  function addFunction(node: AnyFunction): void {
    functions.push(node);
    blocks.push(node);
    for (const at of node.params) names.push(...namesIn(at).map((name) => ({ at, name })));
    if (node.type === "FunctionDeclaration" && node.id)
      names.push({ at: node, name: node.id.name, value: node });
  }

  visit(script, {
    ArrowFunctionExpression: addFunction,
    FunctionExpression: addFunction,
    FunctionDeclaration: addFunction,
    BlockStatement: (node) => void blocks.push(node),
    ReturnStatement: (at) => void returns.push({ at, value: at.argument }),
    VariableDeclaration({ kind, declarations }) {
      for (const { id, init } of declarations) {
        if (id.type !== "Identifier") names.push(...namesIn(id).map((name) => ({ at: id, name })));
        else names.push({ at: id, name: id.name, value: kind === "const" ? init : undefined });
      }
    },
  });

  /** Innermost first, since they were visited from the outside in. */
  const around = (outer: Node[], inner: Node): Node[] =>
    outer.filter((one) => one !== inner && one.start <= inner.start && inner.end <= one.end).reverse();

  return {
    returnsOf: (owner) =>
      returns.filter(({ at }) => around(functions, at)[0] === owner).map(({ value }) => value),
    valueOf: (name, use) =>
      around(blocks, use).flatMap((block) =>
        names.filter((one) => one.name === name && around(blocks, one.at)[0] === block),
      )[0]?.value,
  };
}
