import MagicString from "magic-string";
import {
  parseSync,
  Visitor,
  type Node,
  type ObjectExpression,
  type Program,
  type VisitorObject,
} from "oxc-parser";

export interface Script {
  program: Program;
  text: MagicString;
}

/**
 * The script with `change` made and `statement` after its imports. Undefined if `change` finds no safe place, or if
 * the script does not parse before or after.
 */
export function editScript(
  file: string,
  code: string,
  statement: string,
  change: (script: Script) => boolean,
): string | undefined {
  const parse = (source: string): Program | undefined => {
    const { program, errors } = parseSync(file, source, /\.[cm]?js$/.test(file) ? { lang: "jsx" } : {});
    return errors.length ? undefined : program;
  };
  const program = parse(code);
  const text = new MagicString(code);
  if (!program || !change({ program, text })) return undefined;

  const head = program.body.findLast(
    (node) => node.type === "ImportDeclaration" || ("directive" in node && node.directive),
  );
  // Comments at the top, such as `@ts-check`, stay there.
  const topComments = /^\uFEFF?(?:(?:\/\/|#!).*\r?\n)*/.exec(code)![0];
  if (head) {
    const end = head.end + /^(?:[ \t]*\/\/.*)?/.exec(code.slice(head.end))![0].length;
    text.appendLeft(end, `\n${inStyleOf(code.slice(head.start, head.end), statement)}`);
  } else text.prependLeft(topComments.length, `${statement}\n`);
  return parse(text.toString()) && text.toString();
}

/** With the quotes and semicolons of `neighbour`, so that the app's linter has nothing to say. */
export function inStyleOf(neighbour: string, statement: string): string {
  const quoted = neighbour.includes("'") ? statement.replaceAll('"', "'") : statement;
  // A call keeps its semicolon, or a next line that opens with a bracket would continue it.
  return neighbour.endsWith(";") ? quoted : quoted.replace(/^(import .*);$/m, "$1");
}

export function visit({ program }: Script, visitor: VisitorObject): void {
  new Visitor(visitor).visit(program);
}

/** The value of `export default` or `module.exports`. */
export function exportedValue({ program, text }: Script): Node | undefined {
  const values = program.body.flatMap((node): Node[] => {
    if (node.type === "ExportDefaultDeclaration") return [node.declaration];
    if (node.type !== "ExpressionStatement" || node.expression.type !== "AssignmentExpression") return [];
    const { left, right } = node.expression;
    return text.original.slice(left.start, left.end) === "module.exports" ? [right] : [];
  });
  return values.length === 1 ? values[0] : undefined;
}

/** Puts `item` first in the array at `keys`, making what is not there. False if a spread or a variable hides it. */
export function addToList(
  script: Script,
  object: ObjectExpression,
  [key, ...keys]: string[],
  item: string,
): boolean {
  const deciding = object.properties.findLast(
    (property) =>
      property.type === "SpreadElement" ||
      property.computed ||
      script.text.original.slice(property.key.start, property.key.end).replace(/["']/g, "") === key,
  );
  if (!deciding) {
    const value = keys.reduceRight((inner, name) => `{ ${name}: ${inner} }`, `[${item}]`);
    return insertFirst(script, object, object.properties[0], `${key}: ${value}`);
  }
  if (deciding.type === "SpreadElement" || deciding.computed) return false;
  const { value } = deciding;
  if (keys.length) return value.type === "ObjectExpression" && addToList(script, value, keys, item);
  return value.type === "ArrayExpression" && insertFirst(script, value, value.elements[0], item);
}

function insertFirst({ text }: Script, list: Node, first: Node | null | undefined, item: string): true {
  const space = /^\s*/.exec(text.original.slice(list.start + 1))![0];
  const padding = list.type === "ObjectExpression" ? " " : "";
  text.appendLeft(list.start + 1, first ? `${space}${item},${space ? "" : " "}` : padding + item + padding);
  return true;
}
