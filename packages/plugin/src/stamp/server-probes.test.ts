import { transformSync } from "esbuild";
import { expect, onTestFinished, test } from "vitest";
import { ENTER_GLOBAL } from "../config/probe";
import { withProbes } from "./server-probes";

/** Each is the body of a module, and leaves its result in `result`. */
const PROGRAMS = {
  "a race of promises":
    "const cached = async () => 'hit'\nresult = await Promise.race([cached(), Promise.resolve('pending')])",
  "a function's own text":
    "const text = (f) => /\\.(\\w+)$/.exec(String(f))[1]\nresult = text((user) => user.email)",
  "no semicolons":
    "function f(a) {\n  let b = a\n  ;[b] = [b + 1]\n  if (b)\n    return b\n  else\n    return 0\n}\nresult = f(1)",
  "arrows and objects":
    "const f = (a = () => 1) => ({ a: a() }), g = async (x) => x\nresult = [f(), await g(2)]",
  classes:
    "class A { constructor(private x: number) {\n this.x++ }\n get y() { return this.x } static { A.z = 1 } }\nclass B extends A { f = () => this.y\n constructor() {\n super(1) } }\nresult = new B().f()",
  generators:
    "async function* f() {\n  try {\n    yield 1\n    yield await 2\n  } finally {\n    result.push('end')\n  }\n}\nresult = []\nfor await (const x of f()) result.push(x)",
  "labels and switches":
    "function f() {\n  a:\n  for (let i = 0; ; i++)\n    switch (i) {\n      case 0:\n        continue a\n      default:\n        return i\n    }\n}\nresult = f()",
  "overloads and hoisting":
    "function f() {\n  return g(1)\n  function g(a: string): string\n  function g(a: number): number\n  function g(a) { return a }\n}\nresult = f()",
  "a rejection that is returned from a try":
    "async function f() {\n  try {\n    return Promise.reject(1)\n  } catch {\n    return 'caught'\n  }\n}\nresult = await f().catch(() => 'passed')",
  "empty bodies and catches":
    "function f() {}\nfunction g() { try { throw 1 } catch {} try { throw { a: 2 } } catch ({ a }) { return a } }\nresult = [f(), g()]",
  "a name that is declared twice":
    "function f() {\n  var g = 1\n  function g() {}\n  return g\n}\nresult = f()",
  "text beyond ASCII": "const f = () => '🎉é'\nfunction g() {\n  return`${f()}`\n}\nresult = g()",
};

function run(code) {
  const script = transformSync(`let result;\n${code}`, { loader: "ts" }).code;
  return new (async () => {}).constructor(`"use strict";${script};return result`)();
}

function hearEntries() {
  const entries = [];
  const probe = { at() {}, threw() {}, caught() {}, leaves() {} };
  globalThis[ENTER_GLOBAL] = (...facts) => (entries.push(facts), probe);
  onTestFinished(() => void delete globalThis[ENTER_GLOBAL]);
  return entries;
}

test.each(Object.entries(PROGRAMS))(
  "code with %s does the same with probes, on the same lines",
  async (name, code) => {
    const probed = withProbes("lib/x.ts", code).toString();
    expect(probed.split("\n")).toHaveLength(code.split("\n").length);
    expect(await run(probed)).toEqual(await run(code));
    const entries = hearEntries();
    expect(await run(probed)).toEqual(await run(code));
    expect(entries.length > 0).toBe(name !== "a name that is declared twice");
  },
);

test.each([
  [
    "app/actions.ts",
    '"use server"\nexport async function save() {}\nasync function help() {}',
    ['"save","Server Action"', '"help")'],
  ],
  [
    "app/page.tsx",
    'export default function Home() {\n  async function add() {\n    "use server"\n  }\n}',
    ['"Home","page"', '"use server";let', '"add","Server Action"'],
  ],
  [
    "app/api/route.ts",
    "const handle = withUser(async () => {})\nexport { handle as POST }",
    ['"handle","route handler"'],
  ],
  [
    "src/routes/+page.server.js",
    "export const actions = { pay: async () => {} }\nexport const load = () => {}",
    ['"pay","form action"', '"load","loader"'],
  ],
  ["app/routes/cart.jsx", "export async function action() {}", ['"action","form action"']],
  ["server/api/cart.post.ts", "export default defineEventHandler(() => {})", ['"default","route handler"']],
])("the handlers in %s are known for what they are", (file, code, parts) => {
  for (const part of parts) expect(withProbes(file, code).toString()).toContain(part);
});

test("a client component gets no probes", () => {
  expect(withProbes("app/form.tsx", '"use client"\nexport const Form = () => <form />').hasChanged()).toBe(
    false,
  );
});

test("each line of markup that may throw is known", () => {
  const code =
    "export default function Page({ bed }) {\n  return (\n    <p onClick={() => {}}>\n      {bed.owner.name}\n    </p>\n  )\n}";
  expect(withProbes("app/page.tsx", code).toString()).toMatch(/\{\(\w+\?\.at\(4\),bed\.owner\.name\)\}/);
});
