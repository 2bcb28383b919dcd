// What the text of a function or constant says of it.
import type { Site } from "@showtell/analysis/leads";
import type { Node, Program } from "oxc-parser";
import { childrenOf, isFunction, nameIn, type Found } from "./functions";

type Facts = Pick<Site, "draws" | "trigger" | "logic" | "looksUp" | "reads" | "writes">;

/** What JSX and the templates of Vue and Svelte are compiled to. */
const DRAWS =
  /\b_?jsx(?:s|DEV)?\d*\W*$|^(?:React\.createElement|h|_create\w*(?:Block|VNode)|\$\.(?:append|push|set_\w+))$/;
/** Svelte's reading of a variable, and the other calls that compilers add. */
const BOOKKEEPING = /^(?:\$\.(?!set$|update|strict_equals|equals)|_[a-z]|__(?!TURBOPACK))/;
const LOGIC =
  /^(?:(?:Binary|Logical|Conditional|Assignment|Update|Unary|Call|New)Expression|(?:If|Return|While|For\w*)Statement|Property|TemplateLiteral|SwitchCase)$/;
const EFFECT = /effect$|^on(?:Mount|Mounted|Destroy|Unmounted)$/i;
const MUTATES = /^(?:push|pop|shift|unshift|splice|sort|reverse|add|delete|clear|set|update)$/;
const MAX_TEXTS = 200;

export function factsOf(found: Found, code: string): Facts {
  const {
    node: { params, body },
    own,
    name,
    passedTo,
  } = found;
  const results = [body, ...own.map((node) => (node.type === "ReturnStatement" ? node.argument : undefined))];
  const calleeOf = (node: Node): string =>
    node.type === "CallExpression" ? code.slice(node.callee.start, node.callee.end) : "";
  const names = (all: string[]): string[] => [...new Set(all)].filter((one) => /^[a-z]/i.test(one));
  return {
    // Vue's `setup` and what Svelte gives an anchor or runs for `use:` are where a drawing begins.
    draws:
      name === "setup" ||
      nameIn(params[0]) === "$$anchor" ||
      passedTo === "action" ||
      own.some((node) => DRAWS.test(calleeOf(node))),
    trigger: isOnInterval(found) ? "interval" : EFFECT.test(passedTo) ? "effect" : undefined,
    logic: own.filter((node) => LOGIC.test(node.type) && !BOOKKEEPING.test(calleeOf(node))).length,
    looksUp: results.some((node) => node?.type === "MemberExpression" && node.computed),
    reads: names(own.map(nameIn)),
    writes: names(own.map(writtenBy)),
  };
}

function isOnInterval({ name, passedTo, outer }: Found): boolean {
  const isStart = (node: Node): boolean =>
    node.type === "CallExpression" &&
    nameIn(node.callee) === "setInterval" &&
    nameIn(node.arguments[0]) === name;
  return passedTo === "setInterval" || Boolean(name && outer?.own.some(isStart));
}

/** The name of the variable or field to which this gives a value. */
function writtenBy(node: Node): string {
  if (node.type === "Property") return nameIn(node.key);
  if (node.type === "AssignmentExpression") return nameIn(node.left);
  if (node.type === "UpdateExpression") return nameIn(node.argument);
  if (node.type !== "CallExpression") return "";
  const { callee, arguments: args } = node;
  if (callee.type === "MemberExpression" && MUTATES.test(nameIn(callee.property)))
    return nameIn(nameIn(callee.object) === "$" ? args[0] : callee.object);
  const [, first = "", rest = ""] = /^set(?!State$)([A-Z])(\w*)$/.exec(nameIn(callee)) ?? [];
  return first.toLowerCase() + rest;
}

/** The variables at the top of a module that are written as data, with the texts and numbers in them. */
export function constantsIn(program: Program): { name: string; start: number; holds: string[] }[] {
  const literalsIn = (node: Node): string[] => {
    if (node.type === "Literal") return [String(node.value)];
    if (node.type === "Property") return literalsIn(node.value);
    return isFunction(node) ? [] : childrenOf(node).flatMap(literalsIn);
  };
  return program.body
    .map((statement) => (statement.type === "ExportNamedDeclaration" ? statement.declaration : statement))
    .flatMap((node) => (node?.type === "VariableDeclaration" ? node.declarations : []))
    .flatMap(({ id, init, start }) => {
      const isData = init && !/^(?:Call|Member|Await|Chain)Expression$/.test(init.type);
      const holds = isData ? literalsIn(init).slice(0, MAX_TEXTS) : [];
      return holds.length && /^[a-z]/i.test(nameIn(id)) ? { name: nameIn(id), start, holds } : [];
    });
}
