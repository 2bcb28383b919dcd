// Reads the code of the app's server, which no probe reaches: its routes, and the functions that each leads to.
import { readFile } from "node:fs/promises";
import { join, posix } from "node:path";
import type { ServerFunction } from "@showtell/analysis/leads";
import { listSourceFiles } from "@showtell/library";
import { parseSync, type Node } from "oxc-parser";
import { expressionsOf } from "./expressions";
import { functionsIn, isFunction, nameIn, valuesIn, type Found } from "./functions";
import { MAY_HAVE_ROUTE, routesIn, type Route } from "./routes";
import { positionsIn } from "./source-maps";

interface Module {
  routes: Route[];
  /** The files that it imports, by the names that it gives them or takes from them. */
  imports: Map<string, string>;
  /** Each function, and each callback, with the function that it counts as part of. */
  functions: Map<Found, ServerFunction>;
}

const SCRIPT = /\.[cm]?[jt]s$/;
/** A stand-in for the server declares the same routes. */
const NOT_THE_SERVER = /(?:^|[/._-])(?:tests?|mocks?|msw|fixtures?|stories|e2e|cypress|d\.ts)(?:[/._-]|$)/i;
const IMPORT = /\b(?:import|const|let|var)\s([^;=]*?)(?:\bfrom\s*|=\s*require\()["']([^"']+)["']/g;
const [MAX_FILES, MAX_MODULES, MAX_LENGTH] = [3000, 300, 200_000];

/** `handlers` are the files in which the dev server saw a request answered. Paths are relative to `root`. */
export async function readServerCode(root: string, handlers: string[]): Promise<ServerFunction[]> {
  const files = ((await listSourceFiles(root)) ?? []).filter(
    (file) => (SCRIPT.test(file) && !NOT_THE_SERVER.test(file)) || handlers.includes(file),
  );
  const mayServe = (file: string): number =>
    Number(handlers.includes(file) || /server|api|back|route/i.test(file));
  const texts = new Map<string, string>();
  for (const file of files.sort((a, b) => mayServe(b) - mayServe(a)).slice(0, MAX_FILES)) {
    const text = await readFile(join(root, file), "utf8").catch(() => "");
    if (text.length < MAX_LENGTH) texts.set(file, text);
  }
  return serverFunctionsIn(texts, handlers);
}

export function serverFunctionsIn(texts: Map<string, string>, handlers: string[]): ServerFunction[] {
  const files = [...texts.keys()];
  const queue = new Set(
    files.filter((file) => handlers.includes(file) || MAY_HAVE_ROUTE.test(texts.get(file)!)),
  );
  const modules = new Map<string, Module>();
  for (const file of queue) {
    if (modules.size === MAX_MODULES) break;
    modules.set(file, readModule(file, texts.get(file)!, files));
    for (const imported of modules.get(file)!.imports.values()) queue.add(imported);
  }

  /** `holder` is the `orders` of `orders.list`. */
  function resolve(name: string, module: Module, holder = name): ServerFunction | undefined {
    const named = (within?: Module): ServerFunction | undefined =>
      [...(within?.functions ?? [])].find(([found]) => found.name === name)?.[1];
    const imported = module.imports.get(holder);
    return imported ? named(modules.get(imported)) : holder === name ? named(module) : undefined;
  }

  const resolveNode = (node: Node, module: Module): ServerFunction | undefined => {
    if (node.type === "Identifier") return resolve(node.name, module);
    return node.type === "MemberExpression" && nameIn(node)
      ? resolve(nameIn(node), module, nameIn(node.object))
      : undefined;
  };

  for (const [file, module] of modules) {
    for (const [{ own }, whole] of module.functions) {
      const callees = own.flatMap(valuesIn).flatMap((node) => resolveNode(node, module) ?? []);
      whole.callees = [...new Set([...whole.callees, ...callees])];
    }
    for (const { route, handler } of module.routes) {
      const written = [...module.functions].find(([{ node }]) => node === handler)?.[1];
      (isFunction(handler) ? written : resolveNode(handler, module))?.routes.push(placed(route, file));
    }
  }
  return [...new Set([...modules.values()].flatMap(({ functions }) => [...functions.values()]))];
}

function readModule(file: string, code: string, files: string[]): Module {
  const { program } = parseSync(file, code);
  const [routes, positionAt] = [routesIn(program), positionsIn(code)];
  const lineOf = ({ start }: { start: number }): number => positionAt(start).lineNumber + 1;
  const functions = new Map<Found, ServerFunction>();
  for (const found of functionsIn(program, code)) {
    const { node, name, outer } = found;
    const standsAlone = name || !outer || routes.some(({ handler }) => handler === node);
    const whole = standsAlone
      ? { file, line: lineOf(node), name, expressions: [], routes: [], callees: [] }
      : functions.get(outer)!;
    functions.set(found, whole);
    for (const { node: part, isShorthand, ...facts } of expressionsOf(found))
      whole.expressions.push({ ...facts, inputs: [], line: lineOf(part) });
  }
  const imports = [...code.matchAll(IMPORT)].flatMap(([, names, path]) => {
    const imported = fileFor(path!, file, files);
    return imported ? (names!.match(/[\w$]+/g) ?? []).map((name) => [name, imported] as const) : [];
  });
  return { routes, imports: new Map(imports), functions };
}

/** An alias, such as `$lib` or `@`, stands for some folder of the project. */
function fileFor(path: string, importer: string, files: string[]): string | undefined {
  const bare = (file: string): string => file.replace(SCRIPT, "").replace(/\/index$/, "");
  if (path.startsWith("."))
    return files.find((file) => bare(file) === bare(posix.join(importer, "..", path)));
  const tail = /^(?:[$#]\w*|[@~])(\/.+)/.exec(path)?.[1];
  return (
    tail && files.filter((file) => bare(file).endsWith(bare(tail))).sort((a, b) => a.length - b.length)[0]
  );
}

/** A router with paths such as `/` and `/:id` is taken to be mounted under the name of its file. */
function placed(route: string, file: string): string {
  const stem = /([^/.]+)(?:\.[^/]*|\/(?:index|routes?|router)\.\w+)$/.exec(file)?.[1];
  return /\/[^:/]/.test(route) ? route : route.replace(/ \/?/, ` /${stem}/`).replace(/\/$/, "");
}
