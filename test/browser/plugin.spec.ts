import { execFileSync } from "node:child_process";
import { join } from "node:path";
import react from "@vitejs/plugin-react";
import vue from "@vitejs/plugin-vue";
import { buildReport, resolveSession } from "showtell/session";
import showtell from "showtell/vite";
import { openSources } from "../../packages/library/src/sources/sources";
import { filesIn, project } from "../support/project";
import { sessionOf, thrown } from "../support/sessions";
import { expect, test } from "../support/test";
import { serveBuild, serveDev } from "../support/vite";
import { EVENTS_ONLY } from "../support/widget";

const FILES = {
  "index.html": `<!doctype html><link rel="icon" href="data:,">
<button>Plain</button>
<div id="react"></div><div id="vue"></div>
<script type="module" src="/src/main.jsx"></script>`,
  "src/main.jsx": `import { createRoot } from "react-dom/client";
import { mountRecorder } from "showtell/vanilla";
import { createApp } from "vue";
import { Checkout } from "./Checkout.jsx";
import Basket from "./Basket.vue";
createRoot(document.getElementById("react")).render(<Checkout />);
createApp(Basket).mount("#vue");
mountRecorder({ forceEnable: true, saveTo: "zip" });`,
  "src/Checkout.jsx": `import { useState } from "react";
import { Copy, Strict } from "kit/react.js";
import { charge } from "./charge.js";
export function Checkout() {
  const [swapped, swap] = useState(false);
  return (
    <main onClick={() => swap(true)}>
      <button onClick={charge}>Pay</button>
      {swapped ? <Strict key="k">Library</Strict> : <Strict key="k">Before</Strict>}
      <Copy><a>Copied</a></Copy>
    </main>
  );
}`,
  "src/charge.js": `export function charge() {
  fetch("/api/charge");
  const cause = new RangeError("expired");
  throw new TypeError("declined", { cause });
}`,
  "src/Basket.vue": `<script setup>
import Pair from "./Pair.vue";
import Wrapped from "./Wrapped.vue";
</script>
<template><section><Pair /><Wrapped /></section></template>`,
  "src/Pair.vue": `<script setup>import { Roots } from "kit/vue.js";</script>
<template>
  <button>Own root</button>
  <Roots label="Second root" />
</template>`,
  "src/Wrapped.vue": `<script setup>import { Roots } from "kit/vue.js";</script>
<template>
  <Roots label="Only root" />
</template>`,
  "node_modules/kit/package.json": '{ "name": "kit", "type": "module" }',
  "node_modules/kit/react.js": `import { createElement as h } from "react";
export function Strict({ children, ...rest }) {
  if (Object.keys(rest).length) throw new Error("unknown prop");
  return h("p", null, h("button", null, children));
}
export const Copy = ({ children }) => h("button", children.props);`,
  "node_modules/kit/vue.js": `import { h } from "vue";
export const Roots = { props: ["label"], setup: (props) => () => [h("hr"), h("button", props.label)] };`,
};

const configWith = (options) => ({ configFile: false, plugins: [react(), vue(), showtell(options)] });
const BUTTONS = ["Plain", "Pay", "Library", "Copied", "Own root", "Second root", "Only root"];

async function clickThrough({ page, widget }, url) {
  await page.goto(url);
  await widget.start(EVENTS_ONLY);
  for (const name of BUTTONS) await page.getByRole("button", { name }).click();
  return widget.save();
}

function expectLines({ events }, { at }) {
  const clicks = events.filter(({ type }) => type === "click").map(({ element }) => element);
  expect(clicks.map(({ name, source }) => [name, source])).toEqual([
    ["Plain", at("index.html", "<button")],
    ["Pay", at("src/Checkout.jsx", "<button")],
    ["Library", at("src/Checkout.jsx", "<Strict", "owner")],
    ["Copied", at("src/Checkout.jsx", "<a>", "owner")],
    ["Own root", at("src/Pair.vue", "<button")],
    ["Second root", at("src/Pair.vue", "<Roots", "owner")],
    ["Only root", at("src/Wrapped.vue", "<Roots", "owner")],
  ]);
  expect(clicks[1].components).toEqual(["Checkout"]);
  expect(clicks[4].components).toEqual(["Basket", "Pair"]);
  expect(clicks.map(({ selector }) => selector).join()).not.toContain("showtell");
}

test("a production session resolves after a later build, and nothing private is published", async ({
  page,
  widget,
}) => {
  const app = project(FILES);
  const outDir = join(app.root, "dist");
  const site = await serveBuild(app.root, { ...configWith(), build: { outDir } });
  const session = await clickThrough({ page, widget }, site.url).finally(site.close);

  const published = filesIn(outDir);
  expect(Object.keys(published).filter((name) => !/\.(?:js|html)$/.test(name))).toEqual([]);
  for (const text of [...Object.values(published), session.text]) {
    expect(text.match(/Checkout|charge\.js|Pair\.vue|^\/\/# sourceMappingURL/m)?.[0]).toBeUndefined();
  }
  expect(session.report).toContain("npx showtell show");

  for (const name of ["src/Checkout.jsx", "src/charge.js", "src/Pair.vue"]) {
    app.write(name, `\n\n${FILES[name].replace("declined", "refused")}`);
  }
  await (await serveBuild(app.root, { ...configWith(), build: { outDir } })).close();
  expect(Object.keys(filesIn(outDir))).not.toEqual(Object.keys(published));

  const resolved = await resolveSession(session, openSources(app.root).read);
  expectLines(resolved, app);
  const error = resolved.events.find(({ type }) => type === "console_error");
  const request = resolved.events.find(({ url }) => url?.endsWith("/api/charge"));
  expect([request, error.causes[0], error].map(({ source }) => source)).toMatchObject(
    [2, 3, 4].map((line) => ({ file: "src/charge.js", line, confidence: "exact" })),
  );
  expect(buildReport(resolved)).toContain("1. src/charge.js:4: threw after step 2");
  expect(JSON.stringify(filesIn(join(app.root, ".showtell")))).not.toContain(app.root);
});

test("in development the lines need no resolving, follow an edit, and cause no warning", async ({
  page,
  widget,
}) => {
  // Here the line of a library's element is React's to give, so each use gets a fiber of its own.
  const app = project({ ...FILES, "src/Checkout.jsx": FILES["src/Checkout.jsx"].replace('"k"', '"j"') });
  const warnings = [];
  page.on(
    "console",
    (message) => /warn/i.test(message.type() + message.text()) && warnings.push(message.text()),
  );
  const server = await serveDev(app.root, configWith());
  try {
    expectLines(await clickThrough({ page, widget }, server.url), app);
    // Vue by itself sees nothing to update here.
    app.write("src/Pair.vue", `\n\n${FILES["src/Pair.vue"]}`);
    await expect(page.getByText("Own root")).toHaveAttribute("data-showtell", /^src\/Pair.vue:5:3:/);
  } finally {
    await server.close();
  }
  expect(warnings).toEqual([]);
});

test("webpack, from CommonJS, ships the same script with and without private maps", async () => {
  const app = project({
    "src/index.js": 'import { charge } from "./charge.js";\nonclick = charge;\nonkeyup = charge;',
    "src/charge.js": FILES["src/charge.js"],
    "build.cjs": `const showtell = require("showtell/webpack");
const config = (name, plugins, devtool) =>
  ({ mode: "production", output: { path: __dirname + name, filename: "[contenthash].js" }, plugins, devtool });
require("webpack")(
  [config("/bare", []), config("/private", [showtell()]), config("/public", [showtell({ sourcesDir: "kept" })], "source-map")],
  (error, stats) => console.log(error ?? stats.toString("errors-warnings")),
);`,
  });
  expect(execFileSync("node", ["build.cjs"], { cwd: app.root, encoding: "utf8" })).toMatch(
    /^(?:webpack compiled successfully\s+){3}$/,
  );
  const built = (name) => filesIn(join(app.root, name));
  expect(built("private")).toEqual(built("bare"));
  expect(Object.keys(built("public")).join()).toContain(".js.map");

  for (const [name, folder] of [["private"], ["public", "kept"]]) {
    const [file, code] = Object.entries(built(name)).find(([path]) => path.endsWith(".js"));
    const frame = { function: null, file: `/static/${file}`, line: 1, column: code.indexOf("TypeError") + 1 };
    const session = sessionOf([thrown(1, "", { frames: [frame] })]);
    const { events } = await resolveSession(session, openSources(app.root, folder).read);
    expect(events[0].source).toEqual(app.at("src/charge.js", "TypeError"));
  }
});
