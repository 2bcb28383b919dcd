// In development, has each function of the app's server code say when it runs, which line it is on, and what it throws.
// The lines are written in as they are in the source, so that no framework's stack trace has to be mapped back.
import MagicString from "magic-string";
import {
  parseSync,
  type ArrowFunctionExpression,
  type CatchClause,
  type Function,
  type Node,
  type ParseResult,
} from "oxc-parser";
import { ENTER_GLOBAL } from "../config/probe";
import { hasDirective, roleOf } from "./server-roles";
import { walk } from "./walk";

type AppFunction = Function | ArrowFunctionExpression;

const [PROBE, VALUE, ERROR] = ["__showtellProbe", "__showtellValue", "__showtellError"];
const CLOSING = `}catch(${ERROR}){${PROBE}?.threw(${ERROR});throw ${ERROR}}finally{${PROBE}?.leaves()}`;
const AWAITING = [`(${VALUE}=(`, `),${PROBE}?.leaves(),${VALUE})`] as const;
const RUNS_NOTHING = /^(?:TS|FunctionDeclaration|ClassDeclaration|EmptyStatement|BlockStatement)/;
const MAY_THROW = /^(?:Member|Call|Chain|Binary|Logical|Conditional)Expression$/;
const HANDLES_REJECTION = /\.(?:catch|allSettled|any)\(/;
/** The text of a function may be put into the page as a script, where it has to match the browser's own copy. */
const MAY_INLINE_CODE = /dangerouslySetInnerHTML/;

function parse(file: string, code: string): ParseResult {
  const lang = file.endsWith(".tsx") ? "tsx" : /\.[cm]?ts$/.test(file) ? "ts" : "jsx";
  return parseSync(file, code, { lang, showSemanticErrors: true });
}

/** `file` is relative to the project. Code that would not be valid with probes gets none. */
export function withProbes(file: string, code: string): MagicString {
  const output = new MagicString(code);
  addProbes(file, output);
  return output.hasChanged() && parse(file, output.toString()).errors.length ? new MagicString(code) : output;
}

function addProbes(file: string, output: MagicString): void {
  const code = output.original;
  if (/\.(?:vue|svelte(?:\.\w+)?|html)$/.test(file) || MAY_INLINE_CODE.test(code)) return;
  const { program, module, errors } = parse(file, code);
  if (errors.length || hasDirective(program.body, "use client")) return;
  const lineAt = lineFinder(code);
  const exportedAs = new Map(
    module.staticExports
      .flatMap(({ entries }) => entries)
      .map(({ localName, exportName }) => [localName.name, exportName.name ?? "default"]),
  );
  /** For each function that has a probe, the line that it last reported. */
  const lastLines = new Map<Node, number>();

  function wrap({ start, end }: Node, [before, after]: readonly [string, string]): void {
    output.appendRight(start, before).prependLeft(end, after);
  }

  function probeFunction(node: AppFunction, ancestors: Node[]): void {
    const body = node.body!;
    const statements = body.type === "BlockStatement" ? body.body : [];
    const topLevel = ancestors.some(isFunction) ? undefined : topLevelName([...ancestors, node]);
    const exported = topLevel === "default" ? topLevel : topLevel && exportedAs.get(topLevel);
    const role = hasDirective(statements, "use server")
      ? "Server Action"
      : exported && roleOf(file, program, exported);
    const facts = [
      file,
      lineAt(node.start),
      nameOf(node, ancestors) ?? topLevel ?? "",
      ...(role ? [role] : []),
    ];
    const opening = `let ${VALUE},${PROBE}=globalThis.${ENTER_GLOBAL}?.(${JSON.stringify(facts).slice(1, -1)});try{`;
    lastLines.set(node, 0);
    if (body.type === "BlockStatement") {
      const start = statements.findLast((statement) => "directive" in statement && statement.directive)?.end;
      return void output
        .appendRight(start ?? body.start + 1, `;${opening}`)
        .appendRight(body.end - 1, CLOSING);
    }
    wrap(body, [`{${opening}${lineProbe(body, body)};return(`, `)${CLOSING}}`]);
  }

  function isOnNewLine(node: Node, owner: Node): boolean {
    const isNew = lastLines.get(owner) !== lineAt(node.start);
    lastLines.set(owner, lineAt(node.start));
    return isNew;
  }

  /** A promise that is `returned` takes its rejection past this function, which never sees it. */
  function lineProbe({ start }: Node, returned?: Node | null): string {
    const passesOn = returned && !HANDLES_REJECTION.test(code.slice(returned.start, returned.end));
    return `${PROBE}?.at(${lineAt(start)}${passesOn ? ",true" : ""})`;
  }

  function probeStatement(node: Node, parent: Node): void {
    const probe = lineProbe(node, node.type === "ReturnStatement" ? node.argument : undefined);
    const isInList = parent.type === "BlockStatement" || parent.type === "SwitchCase";
    wrap(node, isInList ? [`${probe};`, ""] : [`{${probe};`, "}"]);
  }

  function probeCatch({ param, body }: CatchClause): void {
    if (!param) output.appendRight(body.start, `(${ERROR})`);
    const name = param ? param.type === "Identifier" && param.name : ERROR;
    if (name) output.appendRight(body.start + 1, `${PROBE}?.caught(${name});`);
  }

  walk<Node>(program, (node, ancestors) => {
    const parent = ancestors.at(-1)!;
    if (isFunction(node) && takesProbe(node, ancestors)) return probeFunction(node, ancestors);
    const depth = ancestors.findLastIndex(isFunction);
    const owner = ancestors[depth] as AppFunction;
    if (!lastLines.has(owner)) return;
    const within = [...ancestors.slice(depth + 1), node];
    const tries = within.filter((one) => one.type === "TryStatement");
    // An error that passes through `finally` is still that of the line which threw it.
    const isInFinally = tries.some(({ finalizer }) => within.includes(finalizer!));
    if (isRunnable(node, parent) && !isInFinally && isOnNewLine(node, owner)) probeStatement(node, parent);
    if (node.type === "CatchClause") probeCatch(node);
    if (node.type === "AwaitExpression") wrap(node.argument, AWAITING);
    // A page's markup is one statement of many lines.
    if (parent.type === "JSXExpressionContainer" && MAY_THROW.test(node.type) && isOnNewLine(node, owner))
      wrap(node, [`(${lineProbe(node)},`, ")"]);
  });
}

function isFunction(node: Node): node is AppFunction {
  return /^(?:FunctionDeclaration|(?:Arrow)?FunctionExpression)$/.test(node.type);
}

function takesProbe({ body }: AppFunction, ancestors: Node[]): boolean {
  const [owner, , member] = ancestors.slice(-3);
  // TypeScript wants the call of `super` at the top level of a constructor.
  if (member?.type === "MethodDefinition" && member.kind === "constructor")
    return !Reflect.get(owner!, "superClass");
  // Some libraries read the field's name from the text of `(user) => user.email`.
  return Boolean(body) && !(body!.type === "MemberExpression" && body!.object.type === "Identifier");
}

function isRunnable(node: Node, parent: Node): boolean {
  if (RUNS_NOTHING.test(node.type) || ("directive" in node && node.directive)) return false;
  if (node.type === "VariableDeclaration")
    return parent.type === "BlockStatement" || parent.type === "SwitchCase";
  return node.type.endsWith("Statement") && parent.type !== "LabeledStatement";
}

/** The name of the module's declaration that a function is in. */
function topLevelName(path: Node[]): string | undefined {
  if (path[1]?.type === "ExportDefaultDeclaration") return "default";
  return path.map(declaredName).find(Boolean);
}

function declaredName(node: Node): string | undefined {
  const name = "id" in node ? node.id : "key" in node ? node.key : undefined;
  return name?.type === "Identifier" ? name.name : undefined;
}

function nameOf(node: AppFunction, ancestors: Node[]): string | undefined {
  return declaredName(node) ?? declaredName(ancestors.at(-1)!);
}

function lineFinder(code: string): (offset: number) => number {
  const lines = new Uint32Array(code.length + 1);
  for (let at = 0, line = 1; at <= code.length; line += Number(code[at++] === "\n")) lines[at] = line;
  return (offset) => lines[offset]!;
}
