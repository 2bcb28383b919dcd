import { INSTANCE_ATTRIBUTE, SVELTE_INSTANCES } from "@showtell/library";
import { parseSync, type Node, type VariableDeclarator } from "oxc-parser";
import type { Target } from "./target";

/** A component's own script, and where its text begins in the file. */
export interface Script {
  text: string;
  start: number;
}

type Binding = [kind: "prop" | "state" | "store", name: string];

const RUNE = /^\$(?:state|derived|effect|props|inspect|bindable|host)$/;
const ID = "__showtellInstance";
/** Put on a component's outermost elements, to say which instance of the component they belong to. */
export const INSTANCE_MARK = ` ${INSTANCE_ATTRIBUTE}={${ID}}`;

/**
 * Svelte keeps a component's values in its closure, so the script gets a last statement that lends a reader for each while
 * the component is mounted. Derived values are left out, since reading one may run the app's code.
 */
export function instanceTarget(
  { text, start }: Script,
  markup: string,
  component: string,
): Target | undefined {
  const { program, errors, comments } = parseSync("script.ts", text);
  if (errors.length || comments.some(({ type, end }) => type === "Line" && end === text.length))
    return undefined;
  const bindings = program.body.flatMap((statement) => bindingsOf(statement, text));
  const declared = program.body.flatMap((node) =>
    node.type === "VariableDeclaration" ? node.declarations.flatMap(({ id }) => namesIn(id)) : [],
  );
  const known = [...declared, ...bindings.map(([, name]) => name), ...importedNames(program.body)];
  const subscribed = [...new Set(markup.match(/(?<![\w$])\$[a-z]\w*(?![\w(])/gi))].filter(
    (store) => known.includes(store.slice(1)) && !RUNE.test(store),
  );
  const readers = [...bindings, ...subscribed.map((store): Binding => ["store", store])]
    .map(([kind, name]) => `["${kind}", "${name}", () => ${name}]`)
    .join(", ");
  if (!readers) return undefined;

  const all = `globalThis.${SVELTE_INSTANCES}`;
  const statements = (stamp: string): string[] => [
    `import { onMount as __showtellOnMount } from "svelte"`,
    `const ${ID} = typeof window === "undefined" ? undefined : Math.random().toString(36).slice(2)`,
    `__showtellOnMount(() => { (${all} || (${all} = new Map())).set(${ID}, { stamp: "${stamp}", readers: [${readers}] }); return () => { ${all}.delete(${ID}); }; })`,
  ];
  return { start, component, insert: (stamp) => [[start + text.length, `;${statements(stamp).join(";")};`]] };
}

function bindingsOf(statement: Node, text: string): Binding[] {
  if (statement.type === "ExportNamedDeclaration" && statement.declaration?.type === "VariableDeclaration")
    return statement.declaration.kind === "const" || statement.declaration.declare
      ? []
      : statement.declaration.declarations.flatMap(({ id }) => namesIn(id)).map((name) => ["prop", name]);
  if (statement.type === "ImportDeclaration" && /\.svelte(?:\.[jt]s)?$/.test(statement.source.value))
    return importedNames([statement]).flatMap((name): Binding[] =>
      /^[a-z]/.test(name) ? [["store", name]] : [],
    );
  if (statement.type !== "VariableDeclaration" || statement.declare) return [];
  return statement.declarations.flatMap((declarator) => {
    const kind = kindOf(declarator, statement.kind, text);
    return kind ? namesIn(declarator.id).map((name): Binding => [kind, name]) : [];
  });
}

function kindOf({ init }: VariableDeclarator, keyword: string, text: string): Binding[0] | undefined {
  const written = init ? text.slice(init.start, init.end) : "";
  if (/^\$props\s*[(<]/.test(written)) return "prop";
  if (/^\$(?:derived|props)\b/.test(written)) return undefined;
  return keyword === "let" || /^(?:\$state\b|new |getContext\b)/.test(written) ? "state" : undefined;
}

function namesIn(pattern: Node): string[] {
  if (pattern.type === "Identifier") return [pattern.name];
  if (pattern.type === "AssignmentPattern") return namesIn(pattern.left);
  if (pattern.type !== "ObjectPattern") return [];
  return pattern.properties.flatMap((property) =>
    property.type === "Property" ? namesIn(property.value) : [],
  );
}

function importedNames(statements: Node[]): string[] {
  return statements
    .flatMap((statement) =>
      statement.type === "ImportDeclaration" && statement.importKind !== "type" ? statement.specifiers : [],
    )
    .flatMap((specifier) =>
      "importKind" in specifier && specifier.importKind === "type" ? [] : specifier.local.name,
    );
}
