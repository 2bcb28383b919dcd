// What the text of a function or constant says of it.
import type { Site } from "@showtell/analysis/leads";
import type { Node, Program } from "oxc-parser";
import { childrenOf, isFunction, nameIn, valuesIn, variablesIn, type Found } from "./functions";

type Facts = Pick<Site, "draws" | "ticks" | "reads">;

/** What JSX and the templates of Vue and Svelte are compiled to. */
const DRAWS =
  /\b_?jsx(?:s|DEV)?\d*\W*$|^(?:React\.createElement|h|_create\w*(?:Block|VNode)|\$\.(?:append|push|set_\w+))$/;

export function factsOf(found: Found, code: string): Facts {
  const {
    node: { params },
    own,
    name,
    passedTo,
  } = found;
  const calleeOf = (node: Node): string =>
    node.type === "CallExpression" ? code.slice(node.callee.start, node.callee.end) : "";
  return {
    // Vue's `setup` and what Svelte gives an anchor or runs for `use:` are where a drawing begins.
    draws:
      name === "setup" ||
      nameIn(params[0]) === "$$anchor" ||
      passedTo === "action" ||
      own.some((node) => DRAWS.test(calleeOf(node))),
    ticks: isOnInterval(found) || undefined,
    reads: [...new Set(own.map(nameIn))].filter((one) => /^[a-z]/i.test(one)),
  };
}

function isOnInterval({ name, passedTo, outer }: Found): boolean {
  const isStart = (node: Node): boolean =>
    node.type === "CallExpression" &&
    nameIn(node.callee) === "setInterval" &&
    nameIn(node.arguments[0]) === name;
  return passedTo === "setInterval" || Boolean(name && outer?.own.some(isStart));
}

/** The variables that a function declares and never uses. A parameter may only be holding the place of a later one. */
export function unusedIn({ node: { params, body }, own }: Found): string[] {
  const uses = new Map<string, number>();
  const count = (node: Node): void => {
    if (node.type === "Identifier") uses.set(node.name, (uses.get(node.name) ?? 0) + 1);
    valuesIn(node).forEach(count);
  };
  [...params, body!].forEach(count);
  const isUnused = (name: string): boolean => uses.get(name) === 1;
  const lastUsed = params.findLastIndex((one) => !variablesIn(one).every(isUnused));
  const patterns = [
    ...params.slice(Math.max(0, lastUsed)),
    ...own.flatMap((node) => (node.type === "VariableDeclarator" ? node.id : [])),
  ];
  // A variable beside a rest is there to be left out of it, and one in a list may hold a place.
  const mayBeMeant = (pattern: Node): boolean =>
    pattern.type === "ArrayPattern" || childrenOf(pattern).some(({ type }) => type === "RestElement");
  return patterns.flatMap((pattern) => (mayBeMeant(pattern) ? [] : variablesIn(pattern))).filter(isUnused);
}

/** The variables at the top of a module that are written as data. */
export function constantsIn(program: Program): { name: string; start: number }[] {
  const hasLiteral = (node: Node): boolean =>
    node.type === "Literal" || (!isFunction(node) && valuesIn(node).some(hasLiteral));
  return program.body
    .map((statement) => (statement.type === "ExportNamedDeclaration" ? statement.declaration : statement))
    .flatMap((node) => (node?.type === "VariableDeclaration" ? node.declarations : []))
    .flatMap(({ id, init, start }) => {
      const isData = init && !/^(?:Call|Member|Await|Chain)Expression$/.test(init.type) && hasLiteral(init);
      return isData && /^[a-z]/i.test(nameIn(id)) ? { name: nameIn(id), start } : [];
    });
}
