// The functions of a script, each with the code that is its own.
import {
  visitorKeys,
  type ArrowFunctionExpression,
  type Function,
  type Node,
  type Program,
} from "oxc-parser";

export interface Found {
  node: Function | ArrowFunctionExpression;
  /** Its own name, or that of the variable or property which it is written into. Empty for a callback. */
  name: string;
  /** The function that it is written in. */
  outer?: Found;
  /** The name of the function that it is passed to, if any. */
  passedTo: string;
  isAccessor: boolean;
  /** The nodes of its body that are in no inner function, parents first. */
  own: Node[];
}

/** Calls that give a function or a computed value its name, unlike `const sum = items.reduce(() => …)`. */
const WRAPPER =
  /(?:memo|callback|computed|derived|derived\.by|debounce|throttle|forwardRef|\$\.tag|^_s\d*)\W*$/i;

export function isFunction(node: Node): node is Found["node"] {
  return /^(?:FunctionDeclaration|(?:Arrow)?FunctionExpression)$/.test(node.type);
}

export function childrenOf(node: Node): Node[] {
  return (visitorKeys[node.type] ?? []).flatMap((key) => Reflect.get(node, key) ?? []).filter(Boolean);
}

/** Without the name of a field, which is no variable. */
export function valuesIn(node: Node): Node[] {
  if (node.type === "MemberExpression" && !node.computed) return [node.object];
  return node.type === "Property" && !node.computed ? [node.value] : childrenOf(node);
}

/** The last name in `cart.total`, `this.#total` or `exports["total"]`. */
export function nameIn(node: Node | null | undefined): string {
  if (node?.type === "Identifier" || node?.type === "PrivateIdentifier") return node.name;
  if (node?.type === "Literal") return /^[\w$]+$/.test(String(node.value)) ? String(node.value) : "";
  // A bundler calls what is imported as `(0, module.name)()`.
  if (node?.type === "ParenthesizedExpression") return nameIn(node.expression);
  if (node?.type === "SequenceExpression") return nameIn(node.expressions.at(-1));
  if (node?.type !== "MemberExpression") return "";
  const name = node.computed && node.property.type !== "Literal" ? "" : nameIn(node.property);
  return name && name !== "value" && name !== "current" ? name : nameIn(node.object);
}

/** Outer functions come first. */
export function functionsIn(program: Program, code: string): Found[] {
  const found: Found[] = [];

  function nameFor(parent: Node, given: string): string {
    if (parent.type === "VariableDeclarator") return nameIn(parent.id);
    // React Refresh puts `_c =` before a component.
    if (parent.type === "AssignmentExpression") return nameIn(parent.left).replace(/^_c\d*$/, given);
    if ("key" in parent) return nameIn(parent.key);
    const isWrapper =
      parent.type === "CallExpression" && WRAPPER.test(code.slice(parent.callee.start, parent.callee.end));
    return isWrapper || parent.type === "ParenthesizedExpression" ? given : "";
  }

  function visit(node: Node, parent: Node, name: string, outer?: Found): void {
    if (!isFunction(node)) {
      outer?.own.push(node);
      for (const child of childrenOf(node)) visit(child, node, nameFor(node, name), outer);
    } else if (node.body) {
      const isAccessor = "kind" in parent && /^[gs]et$/.test(parent.kind);
      const passedTo = parent.type === "CallExpression" ? nameIn(parent.callee) : "";
      found.push({ node, name: node.id?.name ?? name, outer, passedTo, isAccessor, own: [] });
      visit(node.body, node, "", found.at(-1));
    }
  }

  visit(program, program, "");
  return found;
}

/** The variables that a parameter declares. */
export function variablesIn(pattern: Node): string[] {
  if (pattern.type === "Identifier") return [pattern.name];
  if (pattern.type === "AssignmentPattern") return variablesIn(pattern.left);
  return pattern.type === "Property" ? variablesIn(pattern.value) : childrenOf(pattern).flatMap(variablesIn);
}
