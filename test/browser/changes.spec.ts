// After its first reading, the page reads only what a step has changed.
import { test as withApp } from "../support/dev-app";
import { journalled } from "../support/journal";
import { project } from "../support/project";
import { expect, test } from "../support/test";
import { serveDev } from "../support/vite";
import { EVENTS_ONLY } from "../support/widget";

const OPTIONS =
  "{ privacy: { beforeEvent: (event) => void (event.page_changes && (window.lastRead = event.element?.id)) } }";

async function clickAndSettle(page, id) {
  await page.locator(`#${id}`).click();
  await page.waitForFunction((wanted) => window.lastRead === wanted, id);
}

const textsOf = (session) =>
  session
    .of("click")
    .map(({ page_changes }) => page_changes.map(({ before = "", after = "" }) => `${before} > ${after}`));

test("a change is found whatever its kind, and the rest of the page is not read again", async ({
  page,
  record,
}) => {
  const ids = ["text", "unfold", "fill", "slot", "back"];
  const html = `<style>.more { display: none } .open .more { display: block }</style>
    <nav>${ids.map((id) => `<button id="${id}">·</button>`).join("")}</nav><p id="total">Total 1</p>
    <section id="panel"><div><p class="more">Terms apply</p></div></section><p>City <input id="city"></p>
    <div id="host"></div><div id="tabs"><p id="kept">Kept 1</p></div>
    <div id="still">${"<p>A row that never changes</p>".repeat(100)}</div>`;
  const script = `host.attachShadow({ mode: "open" }).innerHTML = "<p>Hello <slot></slot></p>";
    const away = kept;
    text.onclick = () => (total.firstChild.data = "Total 2");
    unfold.onclick = () => panel.classList.add("open");
    fill.onclick = () => (city.value = "Lisbon");
    slot.onclick = () => { host.append("Ada"); away.remove(); };
    back.onclick = () => { away.textContent = "Kept 2"; tabs.append(away); };
    const { getComputedStyle: native } = window;
    window.getComputedStyle = (element) => (window.reads += still.contains(element) && element !== still, native(element));`;
  const session = await record({ html, script, options: OPTIONS }, async () => {
    await clickAndSettle(page, ids[0]);
    await page.evaluate(() => (window.reads = 0));
    for (const id of ids.slice(1)) await clickAndSettle(page, id);
    expect(await page.evaluate(() => window.reads)).toBeLessThan(50);
  });
  expect(textsOf(session)).toEqual([
    ["Total 1 > Total 2"],
    [" > Terms apply"],
    ["City [] > City [Lisbon]"],
    ["Hello > Hello Ada", "Kept 1 > "],
    [" > Kept 2"],
  ]);
});

test("nothing is read in mid-drag, however long it takes", async ({ page, record }) => {
  const html = '<div id="pad" style="height: 300px; user-select: none">At 0</div>';
  const script = `window.store = { x: 0 }; window.reads = 0;
    pad.onpointermove = (event) => event.buttons && (pad.textContent = "At " + (store.x = event.clientX));`;
  const options = "{ appState: { board: () => (reads++, store) } }";
  const session = await record({ html, script, options }, async () => {
    await page.mouse.move(20, 100);
    await page.mouse.down();
    const before = await page.evaluate(() => window.reads);
    for (let x = 21; x <= 200; x++) await page.mouse.move(x, 100);
    expect(await page.evaluate(() => window.reads)).toBe(before);
    await page.mouse.up();
    await journalled(page, "state_changes");
  });
  expect(session.of("drag")).toMatchObject([{ state_changes: [{ before: 0, after: 200 }] }]);
});

const VUE_APP = `import { createApp, h, reactive, ref } from "vue";
import { mountRecorder } from "showtell/vanilla";
window.reads = 0;
const counting = (value) => new Proxy(value, { ownKeys: (target) => (reads++, Reflect.ownKeys(target)) });
const component = (name, setup, render) => ({ name, __file: "/src/" + name + ".vue", setup, render });
const Late = component("Late", () => ({ picks: ref(0) }), (own) => h("button", { id: "pick", onClick: () => own.picks++ }, "Pick"));
const App = component(
  "App",
  () => ({ shown: ref(false), unseen: reactive({ deep: { tags: new Set() } }), still: reactive(counting({ a: 1 })) }),
  (own) => h("div", [
    h("button", { id: "show", onClick: () => (own.shown = true) }, "Show"),
    h("button", { id: "tag", onClick: () => own.unseen.deep.tags.add("new") }, "Tag"),
    own.shown && h(Late),
  ]),
);
createApp(App).mount("#app");
mountRecorder({ saveTo: "zip", ...${OPTIONS} });`;

test("Vue says which state has changed, also where nothing is drawn of it, and in a component that comes later", async ({
  page,
  widget,
}) => {
  const { root } = project({
    "index.html": '<div id="app"></div><script type="module" src="/main.js"></script>',
    "main.js": VUE_APP,
  });
  const server = await serveDev(root);
  try {
    await page.goto(server.url, { waitUntil: "networkidle" });
    await widget.start(EVENTS_ONLY);
    await clickAndSettle(page, "show");
    const reads = await page.evaluate(() => window.reads);
    for (const id of ["tag", "pick"]) await clickAndSettle(page, id);
    expect(await page.evaluate(() => window.reads)).toBe(reads);
    const changes = (await widget.save()).of("click").map(({ state_changes }) => state_changes);
    expect(changes).toMatchObject([
      [{ path: "shown", after: true }],
      [{ path: "unseen.deep.tags", after: ["new"] }],
      [{ owner: "Late", path: "picks", before: 0, after: 1 }],
    ]);
  } finally {
    await server.close();
  }
});

withApp("the result of a form's action is state, under its own name", async ({ page, app }) => {
  const body = `const [each, split] = useActionState(async () => 35, null);
    return <form action={split}><button>Split</button><p>Each pays {each}</p></form>;`;
  const session = await app.record(body, async () => {
    await page.getByRole("button", { name: "Split" }).click();
    await journalled(page, "state_changes");
  });
  expect(session.of("click")[0].state_changes).toMatchObject([{ path: "each", before: null, after: 35 }]);
});
