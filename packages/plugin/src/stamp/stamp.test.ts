import { existsSync } from "node:fs";
import { join } from "node:path";
import { originalPositionFor, TraceMap } from "@jridgewell/trace-mapping";
import { parseSync } from "oxc-parser";
import { compile } from "svelte/compiler";
import { expect, test } from "vitest";
import { filesIn, project } from "../../../../test/support/project";
import { parseReadableStamp } from "../../../format/src/stamps";
import { stamp } from "./stamp";

const refuse = (message) => expect.unreachable(message);

function stampFile(name, text, build = {}, code = text) {
  const { root } = project({ [name]: text });
  const result = stamp(join(root, name), code, { root, dev: false, readable: true, ...build }, refuse);
  const stamps = [...(result?.code ?? "").matchAll(/"([^"]+:\d+:\d+:[^"]*)"/g)];
  const sites = stamps.map(([, value]) => parseReadableStamp(value));
  /** The tag that the file really has at each stamp's position, and the stamp's component. */
  const found = sites.map(({ line, column, component }) =>
    [/^<[\w:.-]+/.exec(text.split("\n")[line - 1].slice(column - 1))?.[0], component].join(" ").trim(),
  );
  return { ...result, root, sites, found };
}

test("JSX stamps know their place and their component, and come after every spread", () => {
  const { code, found } = stampFile(
    "src/cart/index.tsx",
    `"use client";
const Row = memo(<T,>(props: T) => <li title="😀é" {...props}>😀<b /></li>);
class Old extends Component { render() { return <my-chart />; } }
export function Cart() {
  const Icon = <svg><path /></svg>;
  return <ul>{rows.map(() => <i />)}<mesh /><title>x</title></ul>;
}
const helper = () => <hr />;
export default () => <main />;`,
  );
  expect(found).toEqual([
    "<li Row",
    "<b Row",
    "<my-chart Old",
    "<svg Cart",
    "<path Cart",
    "<ul Cart",
    "<i Cart",
    "<hr",
    "<main cart",
  ]);
  expect(code).toMatch(/^"use client";\n.*\{\.\.\.props\} data-showtell=/);
});

test("in production a component's use is noted without giving it a prop", () => {
  const text = `import Link from "next/link";
export function Page() {
  return<Menu icon=<Icon /> end={<ui.Tag />}><A /><B></B><Link href="/" /><Fragment /></Menu>;
}`;
  const { code, found } = stampFile("Page.jsx", text);
  expect(found.toSorted()).toEqual(
    ["<A", "<B", "<Icon", "<Link", "<Menu", "<ui.Tag"].map((tag) => `${tag} Page`),
  );
  expect(parseSync("Page.jsx", code).errors).toEqual([]);
  expect(code.match(/<\w+[^<]* data-showtell[\w-]*/g)).toEqual(['<Link href="/" data-showtell-owner']);
  expect(stampFile("Page.jsx", text, { dev: true }).code).toBeUndefined();
  expect(
    stampFile("Page.jsx", `import "x"; import { A } from "@lingui/react/macro"; <A><B /></A>`).code,
  ).toBeUndefined();
});

test("Vue stamps elements, and components by a prop that Vue keeps to itself", () => {
  const { code, found } = stampFile(
    "src/Cart.vue",
    `<script setup lang="ts">const tag = "<b>";</script>
<template>
  <!-- <i /> -->
  <Transition><p v-if="a > 1" v-bind="$attrs">😀<hr></p></Transition>
  <KitButton><template #icon><svg /></template><slot /></KitButton>
  <KitForm ref="form" />
</template>`,
  );
  expect(found).toEqual(["<p Cart", "<hr Cart", "<KitButton Cart", "<svg Cart"]);
  expect(code).toContain('<KitButton ref_key="');
});

test("Svelte stamps markup whose script and style need a preprocessor", () => {
  const text = `\ufeff<!-- <script> -->
<script lang="ts" generics="T extends Array<string>">
  import Card from "./Card.svelte";
  import { Button } from "kit";
  const tag = "div";
</script>
<svelte:head><title>Cart</title></svelte:head>
{#snippet row(item: string)}<li {...{}}>{item}</li>{/snippet}
{#if tag}<Card><Button /></Card>{:else}<svelte:element this={tag} />{/if}
`;
  const styled = `${text}<style lang="scss">$a: 1px; // <b>\n</style>`;
  expect(stampFile("Cart.svelte", styled).found).toEqual([
    "<li Cart",
    "<Button Cart",
    "<svelte:element Cart",
  ]);
  expect(stampFile("Cart.svelte", styled, { dev: true }).found).toEqual(["<li Cart", "<svelte:element Cart"]);
  const warningsOf = (code) => compile(code, {}).warnings.map((warning) => warning.code);
  expect(warningsOf(stampFile("Cart.svelte", text).code)).toEqual(warningsOf(text));
});

test("HTML stamps each written tag once, and no text that only looks like one", () => {
  const { found } = stampFile(
    "index.html",
    `<!doctype html>\r\n<script>"<b>"</script>\r\n<b><p>misnested</b></p><textarea><i></textarea>
<table><tr><td><input value=a/></table><template><hr/></template>`,
  );
  expect(found).toEqual(["<b", "<p", "<textarea", "<table", "<tr", "<td", "<input", "<hr"]);
});

test.each([
  ["a.jsx", "const a = <div></span>;"],
  ["a.vue", "<template><div></template>"],
  ["a.vue", '<template lang="pug">div <b>x</b></template>'],
  ["a.svelte", "{#if a}<div></div>"],
  ["node_modules/kit/a.jsx", "<div />"],
])("%s is left alone: %s", (name, text) => {
  expect(stampFile(name, text).code).toBeUndefined();
});

test("lines are those on disk, whatever an earlier plugin did", () => {
  const text = "export const A = () => <p><b /></p>;";
  expect(stampFile("a.jsx", text, {}, `import "x";\n\n${text}`).found).toEqual(["<p A", "<b A"]);
  expect(stampFile("a.jsx", text, {}, `<i />;\n${text}`).code).toBeUndefined();
});

test("the source map leads back past the stamps", () => {
  const text = "const A = () => <p><Kit onClick={fail} /></p>;";
  const { code, map } = stampFile("a.jsx", text);
  expect(
    originalPositionFor(new TraceMap(map.toString()), { line: 1, column: code.indexOf("fail") }),
  ).toMatchObject({
    line: 1,
    column: text.indexOf("fail"),
  });
});

test("a path cannot break out of its attribute", () => {
  const name = "routes/[id]/{a}&b%20 é/+page.svelte";
  const { code, sites } = stampFile(name, "<p>x</p>");
  expect(sites[0].file).toBe(name);
  expect(code).not.toMatch(/[{&]/);
});

test("opaque stamps follow the content, and their manifest is ignored by git", () => {
  const opaque = (text, more) => stampFile("src/a.jsx", text, { readable: false, ...more });
  const [first, again, moved] = ["<p />", "<p />", "\n<p />"].map((text) => opaque(text));
  expect(first.code).toMatch(/^<p data-showtell="[\da-f]{10}-0" \/>$/);
  expect(again.code).toBe(first.code);
  expect(moved.code.trim()).not.toBe(first.code);
  expect(Object.values(filesIn(join(first.root, ".showtell"))).toSorted()).toEqual([
    "*\n",
    '{"version":1,"file":"src/a.jsx","sites":[{"line":1,"column":1,"tag":"p"}]}',
  ]);

  const elsewhere = opaque("<p />", { sourcesDir: "private" });
  expect(elsewhere.manifest).toContain(join(elsewhere.root, "private/stamps"));
  expect(existsSync(join(elsewhere.root, ".showtell"))).toBe(false);
  expect(() => opaque("<p />", { sourcesDir: "src/a.jsx/x" })).toThrow(/cannot write to .*`sourcesDir`/);
});
