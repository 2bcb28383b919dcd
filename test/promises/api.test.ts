// What a program may rely on. Add to the report with `npx vitest run test/promises -u`; released-api.test.ts sees that nothing goes.
import { Command } from "commander";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import ts from "typescript";
import { expect, test } from "vitest";
import { COMMANDS } from "../../packages/cli/src/commands";
import { PAGES } from "../support/docs";
import { connectMcp } from "../support/mcp";
import { ROOT, scratchFolder } from "../support/saved";

const read = (path) => readFileSync(join(ROOT, path), "utf8");
const DOCS = PAGES.map(read).join("\n");
const undocumented = (names) =>
  [...new Set(names)].filter((name) => !new RegExp(`(?<![\\w-])${name}(?![\\w-])`).test(DOCS));

/** The exports of each entry point, and the declaration of every type of ours that they mention. */
function readDeclarations() {
  const entries = Object.entries(JSON.parse(read("package.json")).exports).flatMap(([name, target]) =>
    name.endsWith(".json")
      ? []
      : [[name.replace(".", "showtell"), join(ROOT, target.types ?? target.replace(/\.js$/, ".d.ts"))]],
  );
  const options = {
    module: ts.ModuleKind.ESNext,
    moduleResolution: ts.ModuleResolutionKind.Bundler,
    noLib: true,
    types: [],
  };
  const host = ts.createCompilerHost(options);
  const isOurs = (path) => path.startsWith(join(ROOT, "dist"));
  const { getSourceFile } = host;
  host.getSourceFile = (path, ...rest) => (isOurs(path) ? getSourceFile(path, ...rest) : undefined);
  const program = ts.createProgram(
    entries.map(([, path]) => path),
    options,
    host,
  );
  const checker = program.getTypeChecker();
  const printer = ts.createPrinter({ removeComments: true });
  const declarations = new Set();

  function collect(symbol) {
    const target = symbol && symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol;
    for (const node of target?.declarations ?? []) {
      if (!ts.isSourceFile(node.parent) && !ts.isVariableDeclaration(node)) continue;
      // The schemas describe the file format, which the saved session beside this test holds still.
      const isSchema = ts.isVariableDeclaration(node) && /Schema$/.test(target.name);
      const text = isSchema
        ? `${target.name}: ZodMiniType`
        : printer.printNode(ts.EmitHint.Unspecified, node, node.getSourceFile());
      const line = text.replace(/^(?:export )?(?:declare )?/, "").replace(/\$\d+/g, "");
      if (declarations.has(line)) continue;
      declarations.add(line);
      const visit = (child) =>
        ts.isIdentifier(child) ? collect(checker.getSymbolAtLocation(child)) : void child.forEachChild(visit);
      if (!isSchema) node.forEachChild(visit);
    }
  }

  const exports = entries.map(([name, path]) => {
    const symbols = checker.getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(path)));
    symbols.forEach(collect);
    return [name, symbols.map((symbol) => symbol.name).sort()];
  });
  return { exports, declarations: [...declarations].sort() };
}

test("the exports, commands and MCP tools are those of the report, and the docs name each", async () => {
  const { exports, declarations } = readDeclarations();
  const program = new Command("showtell");
  for (const register of COMMANDS) register(program);
  const mcp = await connectMcp(scratchFolder("api"));
  const { tools } = await mcp.client.listTools().finally(mcp.close);

  const parametersOf = ({ properties = {}, required = [] }) =>
    Object.entries(properties).map(
      ([name, { type, enum: values }]) =>
        `${name}${required.includes(name) ? "" : "?"}: ${values?.join(" | ") ?? type ?? "any"}`,
    );
  const sections = {
    Exports: exports.map(([name, names]) => `${name}: ${names.join(", ")}`),
    Declarations: declarations,
    Commands: program.commands.flatMap((command) => [
      `${command.name()} ${command.usage()}`,
      ...command.options.map(({ flags }) => `    ${flags}`),
    ]),
    "MCP tools": tools.flatMap(({ name, inputSchema }) => [
      name,
      ...parametersOf(inputSchema).map((line) => `    ${line}`),
    ]),
  };
  const report = Object.entries(sections).map(([title, lines]) => `# ${title}\n\n${lines.join("\n")}\n`);
  await expect(report.join("\n")).toMatchFileSnapshot("api-report.txt");

  const flags = program.commands.flatMap(({ options }) => options.map(({ long }) => long));
  const names = [...exports.flatMap(([, exported]) => exported), ...flags, ...tools.map(({ name }) => name)];
  expect(undocumented(names)).toEqual([]);
});
