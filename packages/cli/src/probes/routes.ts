// The routes that a server's code declares, in the ways of Express, Hono, Fastify and a plain table.
import type { Node, Program } from "oxc-parser";
import { childrenOf, isFunction, nameIn } from "./functions";

export interface Route {
  /** Such as `GET /orders/:id`. */
  route: string;
  /** A function, or the name of one. */
  handler: Node;
}

const METHOD = /^(?:get|post|put|patch|delete)$/i;
const WITH_METHOD = /^(?:GET|POST|PUT|PATCH|DELETE) \/\S*$/;
/** Text that a file with a route has. */
export const MAY_HAVE_ROUTE =
  /["'`](?:GET|POST|PUT|PATCH|DELETE)(?: \/|["'`])|\.(?:get|post|put|patch|delete)\(\s*["'`]\//;

export function routesIn(program: Program): Route[] {
  const visit = (node: Node): Route[] => [...routeOf(node), ...childrenOf(node).flatMap(visit)];
  return visit(program);
}

/** A route is a method, a path and a handler that are written side by side. */
function routeOf(node: Node): Route[] {
  const parts = partsOf(node).map(unwrapped);
  const texts = parts.flatMap((part) => (part.type === "Literal" ? String(part.value) : []));
  const called = node.type === "CallExpression" ? nameIn(node.callee) : "";
  const [method, path] = [[called, ...texts].find((text) => METHOD.test(text)), texts.find(isPath)];
  const route =
    texts.find((text) => WITH_METHOD.test(text)) ?? (method && path && `${method.toUpperCase()} ${path}`);
  const handler = parts.findLast((part) => isFunction(part) || /^(?:Identifier|Member)/.test(part.type));
  return route && handler ? [{ route, handler }] : [];
}

const isPath = (text: string): boolean => text.startsWith("/");

function partsOf(node: Node): Node[] {
  if (node.type === "CallExpression") return node.arguments;
  if (node.type === "ObjectExpression")
    return node.properties.flatMap((one) => ("value" in one ? one.value : []));
  return node.type === "ArrayExpression" || node.type === "Property" ? childrenOf(node) : [];
}

/** The handler in `catchErrors(handler)`. */
function unwrapped(node: Node): Node {
  return node.type === "CallExpression" && node.arguments.length === 1 ? unwrapped(node.arguments[0]!) : node;
}
