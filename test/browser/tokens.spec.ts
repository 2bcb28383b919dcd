import { readFileSync } from "node:fs";
import { join } from "node:path";
import { svelte } from "@sveltejs/vite-plugin-svelte";
import vue from "@vitejs/plugin-vue";
import postcss from "postcss";
import { compile } from "tailwindcss";
import tailwind3 from "tailwindcss-3";
import { bundle } from "../support/bundle";
import { project } from "../support/project";
import { ROOT } from "../support/saved";
import { expect, test } from "../support/test";
import { serveDev } from "../support/vite";

const script = bundle("design.js");
const token =
  (kind) =>
  (name, match = "declared") => ({ name, kind, match });
const variable = token("variable");
const utility = token("utility");

async function open(page, lab, css, html) {
  lab.serve("/styles/app.css", css);
  lab.serve("/", `<!doctype html><link rel="stylesheet" href="/styles/app.css">${html}`);
  await page.goto(lab.url);
  await page.evaluate(script);
}

/** Looks in the shadow root of `x-box` too. */
const designOf = (page, selector, dev) =>
  page.evaluate(
    ([selector, dev]) => {
      const element =
        document.querySelector(selector) ??
        document.querySelector("x-box").shadowRoot.querySelector(selector);
      return window.pointAt(element, dev)();
    },
    [selector, dev],
  );

/** Takes rows of an element, a property and what its origin holds, or undefined for none. */
async function expectOrigins(page, rows) {
  const designs = {};
  for (const [selector, property, expected] of rows) {
    const origin = (designs[selector] ??= await designOf(page, selector)).origins?.[property];
    const check = expect.soft(origin, `${property} of ${selector}`);
    if (expected) check.toMatchObject(expected);
    else check.toBeUndefined();
  }
}

test("names the declaration that wins the cascade", async ({ page, lab }) => {
  lab.serve("/styles/theme.css", ".imported { color: var(--a) } #layers { font-weight: 100 }");
  lab.serve("/foreign.css", "#foreign { color: rgb(200, 0, 200); text-align: right }");
  await open(
    page,
    lab,
    `@layer low, high;
    @import "theme.css" layer(low);
    :root { --a: #123456; --b: #123456; --s: 4px; --m: 8px; --heavy: 800; --body: 20px }
    #specific, p { color: var(--a) } p.x.x, :where(#specific) { color: var(--b) }
    .order { color: var(--a) } .order { color: var(--b) }
    .important { color: var(--a) !important }
    @layer high { .layers { font-weight: var(--heavy); color: var(--b) !important } #layers { padding: var(--s) } }
    @layer low { .layers { color: var(--a) !important } }
    .layers { padding: var(--m) }
    .card, .other { .nested { color: var(--b); @media (min-width: 1px) { font-weight: var(--heavy) } } }
    .when { color: var(--a) }
    @media (max-width: 1px) { .when { color: var(--b) } } @supports (nothing: 1) { .when { color: var(--b) } }
    .card { container-type: inline-size; font-weight: var(--heavy); line-height: 1.5 }
    @container (min-width: 1px) { .when { padding: var(--s) } } @container (max-width: 1px) { .when { padding: var(--m) } }
    @scope (.card) { .when { margin: var(--m) } }
    .short { border: var(--s) solid var(--b); padding: var(--s) var(--m); font: var(--heavy) var(--body) / 2 serif;
      margin-left: var(--s); margin-inline-start: var(--m); background: var(--unset, var(--a)) }
    .foreign { color: var(--a); text-align: center }
    x-box::part(label) { font-weight: var(--heavy) }`,
    `<link rel="stylesheet" href="${lab.url.replace("127.0.0.1", "localhost")}/foreign.css">
    <p id="specific" class="x">a</p><i class="order">a</i><i class="imported">a</i>
    <i class="important" style="color: var(--b); padding: var(--s)">a</i><i id="layers" class="layers">a</i>
    <div class="card"><i class="nested">a</i><i class="when">a</i><h2>a</h2><button>a</button></div>
    <div class="short">a</div><i id="foreign" class="foreign">a</i>
    <x-box><template shadowrootmode="open"><style>:host { color: var(--b) } ::slotted(u) { padding: var(--s) }
      #label { font-weight: 100 }</style><span id="label" part="label">a</span><slot></slot></template><u>a</u></x-box>`,
  );
  await page.evaluate(() => {
    const sheet = new CSSStyleSheet();
    sheet.replaceSync("span { margin: var(--m) }");
    document.querySelector("x-box").shadowRoot.adoptedStyleSheets = [sheet];
  });
  await expectOrigins(page, [
    ["#specific", "color", { token: variable("--a"), rule: "#specific", stylesheet: "styles/app.css" }],
    [".order", "color", { token: variable("--b") }],
    [".imported", "color", { token: variable("--a"), stylesheet: "styles/theme.css" }],
    [".important", "color", { token: variable("--a"), rule: ".important" }],
    [".important", "padding", { token: variable("--s"), rule: "style" }],
    ["#layers", "font-weight", { token: variable("--heavy") }],
    ["#layers", "color", { token: variable("--a") }],
    ["#layers", "padding", { token: variable("--m") }],
    [".nested", "color", { token: variable("--b"), rule: ":is(.card, .other) .nested" }],
    [".nested", "font-weight", { rule: ":is(.card, .other) .nested" }],
    [".when", "color", { token: variable("--a") }],
    [".when", "padding", { token: variable("--s") }],
    [".when", "margin", { token: variable("--m") }],
    [".when", "font-weight", { token: variable("--heavy"), rule: ".card", inherited: true }],
    ["h2", "line-height", { rule: ".card", inherited: true }],
    ["h2", "font-weight", undefined],
    ["button", "font-weight", undefined],
    [".short", "border-color", { token: variable("--b") }],
    [".short", "border-width", { token: variable("--s") }],
    [".short", "padding", { token: variable("--s --m") }],
    [".short", "font-size", { token: variable("--body") }],
    [".short", "margin", { token: variable("--m") }],
    [".short", "background-color", { token: variable("--a") }],
    ["#foreign", "color", undefined],
    ["#foreign", "text-align", undefined],
    ["#label", "color", { token: variable("--b"), rule: ":host", inherited: true }],
    ["#label", "font-weight", { rule: "x-box::part(label)" }],
    ["#label", "margin", { token: variable("--m"), rule: "span" }],
    ["u", "padding", { rule: "::slotted(u)" }],
  ]);
  expect((await designOf(page, ".order", false)).origins.color).toEqual({
    token: variable("--b"),
    rule: ".order",
  });
});

test("matches variables by value, and reports contrast that fails", async ({ page, lab }) => {
  await open(
    page,
    lab,
    `:root { --hex: #3b82f6; --hsl: hsl(120 100% 25%); --oklch: oklch(62.8% 0.2577 29.23); --bare: 240 100% 50%;
      --text-strong: #222; --surface-dark: #222; --space-4: 1rem; --font-size-md: 1rem; --radius: 1rem; --space-5: 20px }
    .text-big { font-size: 20px } #gone { color: var(--hex) } #moved { color: var(--hsl) } #moved.on { color: var(--hex) }`,
    `<p id="hex" style="color: rgb(59, 130, 246); background: green; border: 1px solid red">a</p>
    <p id="shared" style="color: #222; background: #222; padding: 16px; font-size: 16px; border-radius: 16px">a</p>
    <p id="near" style="color: #3d80f4; padding: 15px; background: blue">a</p><p class="text-big">a</p>
    <p id="gone">a</p><p id="moved">a</p>
    <p id="grey" style="color: #777">a</p><p id="passes" style="color: #767676">a</p>
    <p id="large" style="color: #777; font-size: 24px">a</p><p id="empty" style="color: #eee"></p>
    <div style="background: #000"><p id="alpha" style="color: rgb(255 255 255 / 0.2)">a</p></div>
    <div style="opacity: 0.4"><p id="faded" style="color: #000; background: #fff"><b>a</b></p></div>
    <div style="background: linear-gradient(#000, #111)"><p id="image" style="color: #eee">a</p></div>
    <div style="position: relative"><div style="position: absolute; inset: 0; background: #000"></div>
      <p id="over" style="position: relative; color: #eee">a</p></div>
    <button disabled style="color: #eee">a</button>`,
  );
  await expectOrigins(page, [
    ["#hex", "color", { token: variable("--hex", "value"), rule: "style" }],
    ["#hex", "background-color", { token: variable("--hsl", "value") }],
    ["#hex", "border-color", { token: variable("--oklch", "value") }],
    ["#shared", "color", { token: variable("--text-strong", "value") }],
    ["#shared", "background-color", { token: variable("--surface-dark", "value") }],
    ["#shared", "padding", { token: variable("--space-4", "value") }],
    ["#shared", "font-size", { token: variable("--font-size-md", "value") }],
    ["#shared", "border-radius", { token: variable("--radius", "value") }],
    ["#near", "color", { token: variable("--hex", "approximate") }],
    ["#near", "padding", { token: variable("--space-4", "approximate") }],
    ["#near", "background-color", { token: variable("--bare", "value") }],
  ]);
  expect((await designOf(page, ".text-big")).origins["font-size"].token).toBeUndefined();

  const [gone, moved] = await page.evaluate(() => {
    const later = [window.gone, window.moved].map((element) => window.pointAt(element));
    window.gone.remove();
    window.moved.className = "on";
    return Promise.all(later.map((describe) => describe()));
  });
  expect(gone.origins.color).toEqual({ token: variable("--hex", "value") });
  expect(gone.contrast).toBeUndefined();
  expect(moved.origins.color).toEqual({ token: variable("--hsl", "value") });

  const contrastOf = async (selector) => (await designOf(page, selector)).contrast;
  expect(await contrastOf("#grey")).toEqual({
    ratio: 4.47,
    required: 4.5,
    text: "#777777",
    background: "#ffffff",
  });
  expect(await contrastOf("#alpha")).toMatchObject({ text: "#333333", background: "#000000" });
  expect(await contrastOf("#faded")).toMatchObject({ ratio: 2.84, text: "#999999" });
  for (const selector of ["#passes", "#large", "#empty", "#image", "#over", "button"])
    expect.soft(await contrastOf(selector), selector).toBeUndefined();
});

const MARKUP = `<main class="group text-slate-700">
  <h1 class="font-bold md:font-extrabold text-sm md:text-3xl px-4 py-2 -mt-1 rounded-lg bg-[#123456] w-1/2 shadow-md">a</h1>
  <button class="bg-blue-500 hover:bg-red-500 border border-black/20 [letter-spacing:3px] group-hover:underline">a</button>
  <p class="font-light title">a</p></main>`;
const OWN_CSS = ".title { font-weight: 600 }";
const TAILWIND = {
  async 3() {
    const plugin = tailwind3({ content: [{ raw: MARKUP }] });
    return (
      await postcss([plugin]).process(`@tailwind base; @tailwind utilities; ${OWN_CSS}`, { from: undefined })
    ).css;
  },
  async 4() {
    const compiler = await compile(
      readFileSync(join(ROOT, "node_modules/tailwindcss/index.css"), "utf8") + OWN_CSS,
    );
    return compiler.build(MARKUP.split(/[\s"]/));
  },
};

for (const [version, build] of Object.entries(TAILWIND)) {
  test(`names the utilities of Tailwind ${version}`, async ({ page, lab }) => {
    await open(page, lab, await build(), MARKUP);
    await expectOrigins(page, [
      ["h1", "font-weight", { token: utility("md:font-extrabold") }],
      ["h1", "font-size", { token: utility("md:text-3xl") }],
      ["h1", "line-height", { token: utility("md:text-3xl") }],
      ["h1", "padding", { token: utility("py-2 px-4") }],
      ["h1", "margin", { token: utility("-mt-1") }],
      ["h1", "border-radius", { token: utility("rounded-lg") }],
      ["h1", "background-color", { token: utility("bg-[#123456]") }],
      ["h1", "width", { token: utility("w-1/2") }],
      ["h1", "box-shadow", { token: utility("shadow-md") }],
      ["h1", "color", { token: utility("text-slate-700"), inherited: true }],
      ["h1", "box-sizing", undefined],
      ["button", "background-color", { token: utility("bg-blue-500") }],
      ["button", "border-color", { token: utility("border-black/20") }],
      ["button", "letter-spacing", { token: utility("[letter-spacing:3px]") }],
    ]);
    const { token, rule } = (await designOf(page, "p")).origins["font-weight"];
    expect([rule, token?.kind]).toEqual([".title", undefined]);

    await page.hover("button");
    await expectOrigins(page, [
      ["button", "background-color", { token: utility("hover:bg-red-500") }],
      ["button", "text-decoration-line", { token: utility("group-hover:underline") }],
    ]);
    await page.evaluate(() => void (window.later = window.pointAt(document.querySelector("button"))));
    await page.mouse.move(600, 600);
    const { origins } = await page.evaluate(() => window.later());
    expect(origins["background-color"]).toEqual({ token: utility("hover:bg-red-500", "value") });
  });
}

test("lets the app run, and changes nothing, while it reads 20,000 rules", async ({ page, lab }) => {
  const rules = Array.from({ length: 20_000 }, (_, index) => `.list .row-${index} { padding: ${index}px }`);
  await open(page, lab, rules.join("\n"), `<div class="list"><p class="row-7">a</p></div>`);
  const seen = await page.evaluate(async () => {
    const seen = { mutations: 0, turns: 0 };
    const everything = { subtree: true, childList: true, attributes: true };
    new MutationObserver(() => seen.mutations++).observe(document, everything);
    const { port1, port2 } = new MessageChannel();
    port1.onmessage = () => seen.turns++;
    port2.postMessage(null);
    const { origins } = await window.pointAt(document.querySelector("p"))();
    return { ...seen, rule: origins.padding.rule };
  });
  expect(seen).toEqual({ mutations: 0, turns: 1, rule: ".list .row-7" });
});

test("gives the project's path for Vite's stylesheets and style blocks", async ({ page }) => {
  const { root } = project({
    "index.html": `<h1>a</h1><div id="vue"></div><script type="module" src="/main.js"></script>`,
    "main.js": `import "./theme.css"; import { createApp } from "vue"; import { mount } from "svelte";
      import Card from "./ui/Card.vue"; import Note from "./ui/Note.svelte";
      createApp(Card).mount("#vue"); mount(Note, { target: document.body });`,
    "theme.css": "h1 { color: red }",
    "ui/Card.vue": "<template><h2>a</h2></template><style scoped>h2 { color: red }</style>",
    "ui/Note.svelte": "<h3>a</h3><style>h3 { color: red }</style>",
  });
  const server = await serveDev(root, { plugins: [vue(), svelte({ configFile: false })] });
  try {
    await page.goto(server.url);
    await page.locator("h3").waitFor();
    await page.evaluate(script);
    await expectOrigins(page, [
      ["h1", "color", { stylesheet: "theme.css" }],
      ["h2", "color", { stylesheet: "ui/Card.vue" }],
      ["h3", "color", { stylesheet: "ui/Note.svelte" }],
    ]);
  } finally {
    await server.close();
  }
});
