import { originalPositionFor, TraceMap } from "@jridgewell/trace-mapping";
import { transformSync } from "esbuild";
import { expect, test } from "vitest";
import { addProbes } from "./add-probes";

function probed(code) {
  const lines = code.split("\n");
  return addProbes(code, ({ lineNumber }) => ({
    file: "a.js",
    line: lineNumber + 1,
    text: lines[lineNumber],
  }));
}
const sitesOf = (code) => [...probed(code).sites.values()];

/** Runs a script that defines `main`, and gives its result and what its probes told. */
async function run(code, hasProbes) {
  const told = [];
  const enter = (id, args) => ({ pause() {}, resume() {}, leave: (value) => told.push({ args, value }) });
  const text = hasProbes ? String(probed(code).insertions) : code;
  const result = await new Function("globalThis", `${text}\nreturn main()`)({ __showtellCall: enter });
  return { result, told };
}

test.each([
  "function main(){}",
  "function main(){return'a'}",
  "const main = () => ({ a: 1 })",
  "const add = a => b => a + b; const main = () => add(1)(2)",
  "function main() { 'use strict'; return this }",
  "function main() { return inner(); function inner() { return arguments.length } }",
  "const main = () => (() => { return () => {} })().name",
  "async function main() { let a = 1\nawait a\nreturn await Promise.resolve(a) + await 2 }",
  "async function main() { try { await Promise.reject(3) } catch (error) { return error } finally { await 0 } }",
  "function* each() { const got = yield 1; yield* [got]; yield }\nconst main = () => { const it = each(); return [it.next(), it.next(7), it.next()] }",
  "async function* parts() { yield 1; yield await 2 }\nasync function main() { let sum = 0; for await (const part of parts()) sum += part; return sum }",
  "class A { constructor(n) { this.n = n } }\nclass B extends A { constructor() { super(2) } get twice() { return this.n * 2 } }\nconst main = () => new B().twice",
  "const pick = ({ a: [b = 2], ...rest }, ...more) => [b, rest, more]\nconst main = () => pick({ a: [], c: 1 }, 3)",
  "const main = () => { return 1, 2 // last\n}",
  "const é = 'é😀'; const main = () => é + 1",
])("probes change nothing in %s", async (code) => {
  const [plain, watched] = [await run(code, false), await run(code, true)];
  expect(watched.result).toEqual(plain.result);
  expect(watched.told.at(-1).value).toEqual(plain.result);
  expect(String(probed(code).insertions).split("\n")).toHaveLength(code.split("\n").length);
});

test("a probe has the arguments by their names", async () => {
  const { told } = await run(
    "const total = ({ cents }, count = 2) => cents * count; const main = () => total({ cents: 9 })",
    true,
  );
  expect(told[0]).toEqual({ args: { cents: 9, count: 2 }, value: 18 });
});

test("a script that would not be valid with probes gets none, nor do functions whose text a library may read", () => {
  expect(probed("function main() { var a; function a() {} }")).toBeUndefined();
  expect(probed("const field = (user) => user.email; const it = { get a() { return 1 } }")).toBeUndefined();
});

test("a function is named after its variable only if it is that variable", () => {
  const code =
    "const save = useCallback(() => f()); const sum = list.reduce((a, b) => a + b); use({ onDone() { f() } })";
  expect(sitesOf(code).map(({ name }) => name)).toEqual(["save", "", "onDone"]);
});

test("the text of a function says whether it draws, what it sets and what calls it", () => {
  const [page, tick, add, labels] = sitesOf(`const LABELS = { paid: "Payed" };
    function Page() { setInterval(() => setNow(1)); return _jsx("p", {}) }
    function add(line) { cart.lines.value.push(line); state.total += 1 }`);
  expect(page.draws).toBe(true);
  expect(tick).toMatchObject({ trigger: "interval", writes: ["now"] });
  expect(add).toMatchObject({ draws: false, writes: ["lines", "total"] });
  expect(labels).toMatchObject({ name: "LABELS", line: 1, holds: ["Payed"] });
});

test("the source map moves with the code", () => {
  const { code, map } = transformSync(
    "export function a() {\n  return first();\n}\nexport const b = () =>\n  second();",
    {
      minifyWhitespace: true,
      sourcemap: true,
      sourcefile: "a.js",
    },
  );
  const { insertions } = probed(code);
  const moved = new TraceMap(insertions.moveMap(new TraceMap(map)));
  const lineOf = (name) => originalPositionFor(moved, { line: 1, column: String(insertions).indexOf(name) });
  expect([lineOf("first"), lineOf("second")]).toMatchObject([
    { line: 2, column: 9 },
    { line: 5, column: 2 },
  ]);
});
