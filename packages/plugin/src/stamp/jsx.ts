import { nameAfterFile, OWNER_ATTRIBUTE, REACT_OWNERS, STAMP_ATTRIBUTE } from "@showtell/library";
import { parseSync, type JSXElement, type Node } from "oxc-parser";
import { importsOf } from "./imports";
import { TYPESCRIPT_MODULES } from "./modules";
import { NAME_STATE, STATE_HOOK, stateTargetsIn } from "./react-state";
import { MAY_MAKE_STORE, NAME_STORE, storeTargetsIn } from "./stores";
import { isStampable } from "./tags";
import { attributeAt, type Finder, type Target } from "./target";
import { walk } from "./walk";

/** These pass an attribute down to the DOM, which is the only way out of a server component. */
const FORWARDING = /^next\/(?:link|image|form)$/;
/** These read the JSX itself while compiling, and would not see through a call around it. */
const READS_JSX = /\bmacro\b|^fbt|^solid-js|qwik/;
const RENDERS_NOTHING = /(?:^|\.)(?:Fragment|Suspense|StrictMode|Provider)$/;

const OWN = "__showtellOwn";
const OWN_HELPER = `function ${OWN}(element, stamp) { if (element && element.props) (globalThis.${REACT_OWNERS} || (globalThis.${REACT_OWNERS} = new WeakMap())).set(element.props, stamp); return element; }`;

export const findInJsx: Finder = ({ path, code, dev }) => {
  const mayHaveJsx = !TYPESCRIPT_MODULES.test(path) && /<\/|\/>/.test(code);
  const namesState = dev && STATE_HOOK.test(code) && !code.includes(NAME_STATE);
  const namesStores = dev && MAY_MAKE_STORE.test(code) && !code.includes(NAME_STORE);
  if (!mayHaveJsx && !namesState && !namesStores) return [];
  const parsed = parseSync(path, code, {
    lang: path.endsWith(".tsx") ? "tsx" : TYPESCRIPT_MODULES.test(path) ? "ts" : "jsx",
  });
  if (parsed.errors.length) return [];
  const imports = importsOf(parsed);
  const mayWrap = ![...imports.values()].some((module) => READS_JSX.test(module));
  const targets: Target[] = [];

  walk<Node>(parsed.program, (node, ancestors) => {
    if (namesState) targets.push(...stateTargetsIn(node, ancestors.at(-1), code));
    if (namesStores) targets.push(...storeTargetsIn(node, ancestors, imports));
    if (node.type !== "JSXElement") return;
    const { name, typeArguments, attributes } = node.openingElement;
    const tag = code.slice(name.start, name.end);
    // After every spread, so that a stamp among the props cannot replace it.
    const { end } = attributes.at(-1) ?? typeArguments ?? name;
    const place = { start: node.start, component: componentAround(ancestors, path) };

    if (/^[a-z][^.]*$/.test(tag)) {
      if (isStampable(tag)) targets.push({ ...place, tag, insert: attributeAt(end, STAMP_ATTRIBUTE) });
    } else if (dev || RENDERS_NOTHING.test(tag)) {
      // In development React itself knows where each component was used.
    } else if (FORWARDING.test(imports.get(tag) ?? "")) {
      targets.push({ ...place, insert: attributeAt(end, OWNER_ATTRIBUTE) });
    } else if (mayWrap) {
      targets.push({ ...place, insert: callAround(node, ancestors.at(-1)!), helper: OWN_HELPER });
    }
  });
  return targets;
};

/** Notes where a component was used without giving it a prop, which it might reject. */
function callAround({ start, end }: JSXElement, parent: Node): Target["insert"] {
  const [open, close] = /^JSX(?:Element|Fragment|Attribute)$/.test(parent.type) ? "{}" : "  ";
  return (stamp) => [
    [start, `${open}${OWN}(`],
    [end, `, "${stamp}")${close}`],
  ];
}

/** The nearest capitalised function, class or variable, which covers `const Row = memo(() => …)`. */
function componentAround(ancestors: Node[], path: string): string | undefined {
  const innermost = ancestors.findLastIndex(({ type }) => type.includes("Function"));
  for (const node of ancestors.slice(0, innermost + 1).reverse()) {
    if (node.type === "ExportDefaultDeclaration") return nameAfterFile(path);
    if ("id" in node && node.id?.type === "Identifier" && /^\p{Lu}/u.test(node.id.name)) return node.id.name;
  }
  return undefined;
}
