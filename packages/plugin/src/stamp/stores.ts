import { DECLARED_STORES } from "@showtell/library";
import type { CallExpression, Node, VariableDeclaration } from "oxc-parser";
import type { Target } from "./target";

export const NAME_STORE = "__showtellNameStore";
/** Whether it is a store is known only at run time. Its getters are not run. */
const HELPER = `function ${NAME_STORE}(store, stamp) { const own = (key) => (Object.getOwnPropertyDescriptor(Object(store), key) || {}).value; if (own("setState") && typeof own("subscribe") === "function") (globalThis.${DECLARED_STORES} || (globalThis.${DECLARED_STORES} = new WeakMap())).set(own("subscribe"), [store, stamp]); return store; }`;
const STORE_NAME = /^use[A-Z]|[sS]tore$/;
export const MAY_MAKE_STORE =
  /["']zustand\b|\bconst\s+(?:use[A-Z]\w*|\w*[sS]tore)\s*(?::[^=\n]+)?=\s*[\w$.]+\s*[(<]/;

/** React is given only a store's `subscribe`, so added code ties that to the store, its name and its place. */
export function storeTargetsIn(node: Node, ancestors: Node[], imports: Map<string, string>): Target[] {
  if (node.type === "VariableDeclaration") return isTopLevel(ancestors) ? declaredIn(node, imports) : [];
  const parent = ancestors.at(-1);
  if (node.type !== "CallExpression" || !isZustands(node, imports)) return [];
  const isCurried = parent?.type === "CallExpression" && parent.callee === node;
  const isDeclared = parent?.type === "VariableDeclarator" && isTopLevel(ancestors.slice(0, -2));
  if (isCurried || isDeclared) return [];
  // A store from a factory has no name of its own.
  const { start, end } = node;
  const insert: Target["insert"] = (stamp) => [
    [start, `${NAME_STORE}(`],
    [end, `, "${stamp}")`],
  ];
  return [{ start, helper: HELPER, insert }];
}

/** The name is the only sign of a store that is made by the app's own wrapper around `create`. */
function declaredIn({ declarations, end }: VariableDeclaration, imports: Map<string, string>): Target[] {
  return declarations.flatMap(({ id, init, start }): Target[] => {
    if (id.type !== "Identifier" || init?.type !== "CallExpression") return [];
    if (!STORE_NAME.test(id.name) && !isZustands(init, imports)) return [];
    const insert: Target["insert"] = (stamp) => [[end, `;${NAME_STORE}(${id.name}, "${stamp}");`]];
    return [{ start, tag: id.name, helper: HELPER, insert }];
  });
}

function isTopLevel(ancestors: Node[]): boolean {
  return ancestors.every(({ type }) => type === "Program" || type === "ExportNamedDeclaration");
}

/** Both `create(…)` and `create()(…)`. */
function isZustands({ callee }: CallExpression, imports: Map<string, string>): boolean {
  if (callee.type === "CallExpression") return isZustands(callee, imports);
  return (
    callee.type === "Identifier" &&
    /create/i.test(callee.name) &&
    /^zustand(?:\/(?:vanilla|react|traditional))?$/.test(imports.get(callee.name) ?? "")
  );
}
