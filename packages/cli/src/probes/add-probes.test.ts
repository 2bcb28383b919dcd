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
  const note = (_index, value) => (told.push(value), value);
  const enter = () => ({ note, pause() {}, resume() {}, leave() {} });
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
  "function main() { const a = null; return [a?.b.c.d, a?.[0].e(), a?.b?.c, a?.().f, delete a?.b] }",
  "function main() { const it = { n: 2, get() { return this.n } }; return [it.get(), (it.get)(), it?.get(), (it?.get)(), it['get']?.()] }",
  "function main() { const it = { n: 1, m: 1 }; it.n++; --it['m']; it.n **= 2; it.o ??= 3; [it.p, { q: it.q = 5 }] = [4, {}]; delete (it.m); return it }",
  "function main() { return [typeof nowhere, typeof (nowhere), typeof'a', void 0, 'a'in{ a: 1 }] }",
  "function main() { const a = 1, __proto__ = 2; return [{ a, undefined, __proto__, [a]: a, ...{ b: a } }, { __proto__: { c: 1 } }.c] }",
  "function main() { const seen = []; outer: for (const a of [1, 2]) for (var b in { x: a, y: a }) { seen.push(b); continue outer } return seen }",
  "function main() { switch (1 + 1) { case 1: return 'one'; case 2: try { throw 3 } catch ({ length = 4 }) { return length } } }",
  "function main() { const tag = (parts, ...values) => parts.raw[0] + values; return tag`a\\n${1}` + `b${2}` }",
  "function main() { class A { #n = 1; static has(it) { return #n in it && it.#n } } const named = () => 1; return [A.has(new A), named.name, new.target] }",
  "function main() { let a = 1\n;[a] = [2]\n++a\nreturn eval('a') }",
])("probes change nothing in %s", async (code) => {
  const [plain, watched] = [await run(code, false), await run(code, true)];
  expect(watched.result).toEqual(plain.result);
  expect(String(probed(code).insertions).split("\n")).toHaveLength(code.split("\n").length);
});

test("a probe tells the arguments, and then each value as it is worked out", async () => {
  const { told } = await run(
    "const total = ({ cents }, count = 2) => cents * count; const main = () => total(ORDER); const ORDER = { cents: 9 }",
    true,
  );
  expect(told).toEqual([{ cents: 9 }, 9, 2, 9, 2, 18, 18]);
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
  const changes = ({ expressions }) => expressions.flatMap((one) => one.changes ?? []);
  expect([tick.ticks, changes(tick)]).toEqual([true, ["now"]]);
  expect([add.draws, changes(add)]).toEqual([false, ["lines", "total"]]);
  expect(labels).toMatchObject({ name: "LABELS", line: 1, isConstant: true });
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
