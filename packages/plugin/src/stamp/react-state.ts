import { REACT_STATES } from "@showtell/library";
import type { Node } from "oxc-parser";
import type { Target } from "./target";

export const NAME_STATE = "__showtellNameState";
const HELPER = `function ${NAME_STATE}(setter, stamp) { if (typeof setter === "function") (globalThis.${REACT_STATES} || (globalThis.${REACT_STATES} = new WeakMap())).set(setter, stamp); }`;
export const STATE_HOOK = /\buse(?:State|Reducer|ActionState)\b/;

/** React keeps no name for `const [count, setCount] = useState(0)`, so an added statement ties one to the setter. */
export function stateTargetsIn(node: Node, parent: Node | undefined, code: string): Target[] {
  if (node.type !== "VariableDeclaration" || parent?.type !== "BlockStatement") return [];
  return node.declarations.flatMap(({ id, init, start }): Target[] => {
    const [state, setter] = id.type === "ArrayPattern" ? id.elements : [];
    const callee = init?.type === "CallExpression" ? code.slice(init.callee.start, init.callee.end) : "";
    if (!/^(?:React\.)?use(?:State|Reducer|ActionState)$/.test(callee) || setter?.type !== "Identifier")
      return [];
    return [
      {
        start,
        tag: state?.type === "Identifier" ? state.name : "state",
        helper: HELPER,
        insert: (stamp) => [[node.end, `;${NAME_STATE}(${setter.name}, "${stamp}");`]],
      },
    ];
  });
}
