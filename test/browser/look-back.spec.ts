// Look back: what came before Record was pressed.
import { join } from "node:path";
import AxeBuilder from "@axe-core/playwright";
import plugin from "showtell/vite";
import { WebSocketServer } from "ws";
import { QUICK_BROWSER } from "../support/browsers";
import { showtell } from "../support/cli";
import { readJournal } from "../support/journal";
import { filesIn, project } from "../support/project";
import { expect, test } from "../support/test";
import { startViewer } from "../support/viewer";
import { serveDev } from "../support/vite";
import { EVENTS_ONLY, widgetOn } from "../support/widget";

const PASSWORD = "Wq7x-Zk4m-Vb9t";
const MAIN = `import { mountRecorder } from "showtell/vanilla";
import "./till.js";
window.recorder = mountRecorder({ onError: (error) => console.error("fault", error) });`;
/** It asks for its data before the recorder is even imported, by means that could not be repeated. */
const till = (total) => `const $ = (id) => document.getElementById(id);
let [price, count, rebate] = [0, 0, 0];
const draw = () => ($("sum").textContent = "Total " + (${total}));
fetch("/api/price", { method: "POST", body: "{}" }).then((answer) => answer.json()).then((got) => { price = got.price; draw(); });
const xhr = new XMLHttpRequest();
xhr.open("GET", "/api/token-name");
xhr.onload = () => ($("shop").textContent = JSON.parse(xhr.responseText).name);
xhr.send();
new WebSocket("ws://" + location.host + "/api/feed").onmessage = ({ data }) => { rebate += Number(data); draw(); };
$("add").onclick = () => { count++; draw(); };`;
const HTML = `<title>Till</title><h1 id="shop"></h1><button id="add">Add</button><p id="sum"></p>
  <input id="pin" type="password" aria-label="Password"><script type="module" src="/main.js"></script>`;

const LOOKING_BACK = {
  screen: false,
  microphone: false,
  screenshots: false,
  appData: true,
  signIn: true,
  typedValues: true,
  lookBack: true,
};

async function verify(cwd, ...flags) {
  const { stdout } = await showtell(["verify", "--json", ...flags], {
    cwd,
    env: { CHROMIUM_PATH: QUICK_BROWSER },
  });
  return JSON.parse(stdout);
}

test("a bug that struck before Record, in memory alone, is reproduced and proved with a note", async ({
  page,
  lab,
  widget,
}, testInfo) => {
  test.setTimeout(150_000);
  const { root, write } = project({
    "index.html": HTML,
    "main.js": MAIN,
    "till.js": till("price + count - rebate"),
  });
  lab.serve("/api/price", { price: 10 });
  lab.serve("/api/token-name", { name: "Corner shop" });
  const feed = new WebSocketServer({ server: lab.server }).on("connection", (socket) => socket.send("1"));
  const proxy = { "/api": { target: lab.url, ws: true } };
  const server = await serveDev(root, { plugins: [plugin()], server: { host: "127.0.0.1", port: 0, proxy } });
  try {
    await page.goto(server.url, { waitUntil: "networkidle" });
    await widget.lookBackFromNextLoad();
    await page.reload();
    await widget.root.getByText("Look back is on").waitFor();
    await page.screenshot({ path: testInfo.outputPath("launcher.png") });
    expect(
      (await new AxeBuilder({ page }).include("showtell-widget").setLegacyMode().analyze()).violations,
    ).toEqual([]);
    await page.getByLabel("Password").fill(PASSWORD);
    for (const total of [10, 11, 12]) {
      await page.getByText("Add").click({ delay: 200 });
      await page.getByText(`Total ${total}`).waitFor();
    }
    expect(await readJournal(page), "it stores nothing").toBe("[[],[]]");

    lab.received.length = 0;
    await widget.start(EVENTS_ONLY, () => page.screenshot({ path: testInfo.outputPath("consent.png") }));
    await page.evaluate((secret) => console.log(secret), PASSWORD);
    for (const socket of feed.clients) socket.send("4");
    await widget.point(page.getByText("Total 8"), "this is wrong");
    expect(lab.received, "nothing is asked again").toEqual([]);
    const session = await widget.saveTo(root);
    expect(
      lab.received.map(({ method }) => method),
      "the replay is sealed",
    ).not.toContain("POST");

    const { until, from_page_load } = session.info.looked_back;
    expect(from_page_load).toBe(true);
    expect(session.of("click").map(({ t, element }) => [t < until, element.source.file])).toEqual(
      Array(3).fill([true, "index.html"]),
    );
    expect(session.requests("/api/price")).toMatchObject([
      { method: "POST", source: { file: "till.js", line: 4 } },
    ]);
    expect(session.report).toMatch(/Steps 1 to 4 came before that.*begins at the page load/);
    expect(session.report).toMatch(/A sealed replay[^]*`Total 11` → `Total 12`/);
    expect(Object.values(filesIn(join(root, ".showtell"))).join()).not.toContain(PASSWORD);

    expect(await verify(root)).toMatchObject({ reproduced: true, sealed: true, verdict: "not_fixed" });
    write("till.js", till("price * count - rebate"));
    await page.getByText("Total -1").waitFor();
    expect(await verify(root, "--expect", '{"text":"Total 25"}')).toMatchObject({ verdict: "fixed" });
  } finally {
    feed.close();
    await server.close();
  }
});

const GUARDED = `const draw = (html) => (document.querySelector("main").innerHTML = html);
let count = 0;
async function enter() {
  if (!(await fetch("/api/me", { headers: { authorization: sessionStorage.token ?? "" } })).ok) {
    history.replaceState(null, "", "/login");
    return draw('<input type="password" aria-label="Password"><button id="go">Go</button>');
  }
  history.replaceState(null, "", "/");
  draw('<button id="add">Add</button><p id="sum">Count 0</p>');
}
addEventListener("click", async ({ target }) => {
  if (target.id === "go") {
    sessionStorage.token = (await (await fetch("/api/enter", { method: "POST" })).json()).token;
    enter();
  } else if (target.id === "add") {
    const { step } = await (await fetch("/api/step")).json();
    document.getElementById("sum").textContent = "Count " + (count -= step);
  }
});
enter();`;

test("a load that leads to the login, and a request that is answered after Record, are no problems", async ({
  page,
  lab,
  widget,
}, testInfo) => {
  test.setTimeout(150_000);
  const { root, write } = project({
    "index.html": '<title>Till</title><main></main><script type="module" src="/main.js"></script>',
    "main.js": MAIN,
    "till.js": GUARDED,
  });
  let answerStep;
  const sendJson = (response, status, data) =>
    response.writeHead(status, { "content-type": "application/json" }).end(JSON.stringify(data));
  lab.handle("/api/me", ({ headers }, response) => sendJson(response, headers.authorization ? 200 : 401, {}));
  lab.serve("/api/enter", { token: "k3Jf8sLq2Zx7Vb1Nm4Tt" });
  lab.handle("/api/step", (_, response) => (answerStep = () => sendJson(response, 200, { step: 2 })));
  const proxy = { "/api": lab.url };
  const viewer = await startViewer(root);
  const server = await serveDev(root, { plugins: [plugin()], server: { host: "127.0.0.1", port: 0, proxy } });
  try {
    await page.goto(server.url, { waitUntil: "networkidle" });
    await widget.lookBackFromNextLoad();
    await page.goto(server.url);
    await widget.root.getByText("Look back is on").waitFor();
    await page.getByLabel("Password").fill(PASSWORD);
    await page.getByText("Go").click();
    await page.getByText("Add").click();
    await page.evaluate((choices) => window.recorder.start(choices), LOOKING_BACK);
    await expect.poll(() => answerStep).toBeDefined();
    answerStep();
    await widget.point(page.getByText("Count -2"), "this is wrong");
    const session = await widget.saveTo(root);
    expect(session.requests("/api/step")).toMatchObject([{ status: 200, response_body: '{"step":2}' }]);
    expect(session.report).toContain(", 0 problems, ");

    const tab = await page.context().newPage();
    await tab.goto(`${viewer.url}#session=${session.info.id}`);
    await tab.getByRole("tab", { name: "Steps" }).click();
    await tab.getByRole("option", { name: /Add.*before Record/ }).click();
    await expect(tab.getByText("Changes of text, from a replay")).toBeVisible();
    await tab.screenshot({ path: testInfo.outputPath("viewer.png") });

    expect(await verify(root)).toMatchObject({ reproduced: true, verdict: "not_fixed" });
    write("till.js", GUARDED.replace("-=", "+="));
    expect(await verify(root, "--expect", '{"text":"Count 2"}')).toMatchObject({ verdict: "fixed" });
  } finally {
    viewer.close();
    await server.close();
  }
});

const COUNTER = {
  html: '<button id="add">Add</button> <input aria-label="Name"> <input type="password" aria-label="Pin">',
  script: `fetch("/api/items"); add.onclick = () => fetch("/api/items", { method: "POST" });`,
};

async function openLookingBack({ page, lab, widget }, setup = {}) {
  lab.serve("/api/items", { items: ["mug"] });
  const url = lab.page("/", COUNTER.html, { script: COUNTER.script, ...setup });
  await page.goto(url);
  await widget.lookBackFromNextLoad();
  await page.reload();
  await widget.root.getByText("Look back is on").waitFor();
  return url;
}

test("nothing is kept before the tick, and one click erases it all, in every tab", async ({
  page,
  context,
  lab,
  widget,
}) => {
  const isPatched = (tab) => tab.evaluate(() => window.fetch !== window.nativeFetch);
  const before = "<script>window.nativeFetch = window.fetch</script>";
  await page.goto(lab.page("/", "", { before }));
  await widget.button("Record").waitFor();
  expect(await isPatched(page)).toBe(false);

  const other = await context.newPage();
  await other.goto(await openLookingBack({ page, lab, widget }, { before }));
  await widgetOn(other).root.getByText("Look back is on").waitFor();
  await page.getByText("Add").click();
  expect(await page.evaluate(() => recorder.getSnapshot().status)).toBe("idle");
  await widget.button("Turn off and erase").click();
  for (const tab of [page, other]) {
    await expect(widgetOn(tab).root.getByText("Look back is on")).toBeHidden();
    expect(await isPatched(tab)).toBe(false);
  }
  await widget.start(EVENTS_ONLY);
  const session = await widget.save();
  expect([session.of("click"), session.info.looked_back]).toEqual([[], undefined]);
  await page.reload();
  expect(await isPatched(page)).toBe(false);
});

test("the review marks what came before Record, and deletes it in one action", async ({
  page,
  lab,
  widget,
}, testInfo) => {
  await page.goto(`${await openLookingBack({ page, lab, widget })}?from=first-address`);
  await widget.root.getByText("Look back is on").waitFor();
  await page.getByLabel("Name").fill("Second thoughts");
  await page.evaluate(() => history.pushState(null, "", "/"));
  await page.getByText("Add").click();
  await widget.start(EVENTS_ONLY);
  await page.getByText("Add").first().click();
  await widget.button("Review").click();
  await expect(widget.root.getByText("Before Record", { exact: true })).toHaveCount(2);
  await page.screenshot({ path: testInfo.outputPath("review.png") });
  await widget.button("Delete what came before Record").click();
  await widget.button("Undo").click();
  await widget.button("Delete what came before Record").click();
  await expect.poll(() => readJournal(page)).not.toMatch(/first-address|Second thoughts/);
  const session = await widget.save();
  expect(session.info.looked_back).toBeUndefined();
  expect(session.text).not.toContain("Second thoughts");
  expect(session.of("click", "input")).toHaveLength(1);
  // A replay of what is left still needs the data that the page had loaded.
  expect(session.of("earlier_response")).toMatchObject([{ t: 0, response_body: '{"items":["mug"]}' }]);
  expect(await page.evaluate(() => window.faults)).toEqual([]);
});

test("the report says when the history does not reach the page load, and narrower consent leaves it out", async ({
  page,
  lab,
  widget,
}) => {
  await page.clock.install();
  await openLookingBack({ page, lab, widget });
  await page.getByLabel("Name").fill("Long ago");
  for (let minute = 0; minute < 32; minute++) await page.clock.fastForward(60_000);
  await page.getByText("Add").click();
  await widget.start(EVENTS_ONLY);
  const late = await widget.save();
  expect(late.text).not.toContain("Long ago");
  expect(late.info.looked_back).toMatchObject({ from_page_load: false, until: expect.closeTo(1830, -2.2) });
  expect(late.report).toMatch(/Step 1 came before that.*does not reach the page load/);

  await widget.button("Close").click();
  await page.getByLabel("Name").fill("Typed in between");
  await page.getByLabel("Pin").fill(PASSWORD);
  await page.getByLabel("Pin").evaluate((field) => field.remove());
  await widget.start({ ...EVENTS_ONLY, "What you type": false });
  await page.evaluate((secret) => console.log(secret), PASSWORD);
  const narrower = await widget.save();
  expect(narrower.text).not.toContain(PASSWORD);
  expect(narrower.omitted("what came before Record")).toHaveLength(1);
  expect([narrower.info.looked_back, narrower.of("input")]).toEqual([undefined, []]);
});

test("the app's privacy rules hold for it, and its hook hears of an event only once Record is pressed", async ({
  page,
  lab,
  widget,
}) => {
  const options = `{ privacy: { denyRoutes: ["/billing"], keys: ["items"], beforeEvent: (event) => void (window.heard = true) } }`;
  await openLookingBack({ page, lab, widget }, { options });
  await page.getByText("Add").click();
  await page.evaluate(() => history.pushState(null, "", "/billing"));
  await page.getByLabel("Name").fill("Account holder");
  await page.getByText("Add").click();
  await page.evaluate(() => history.pushState(null, "", "/"));
  expect(await page.evaluate(() => window.heard)).toBeUndefined();
  await widget.start(EVENTS_ONLY);
  const session = await widget.save();
  expect(await page.evaluate(() => window.heard)).toBe(true);
  expect(session.of("click")).toHaveLength(1);
  expect(session.text).not.toMatch(/Account holder|\bmug\b/);
});
