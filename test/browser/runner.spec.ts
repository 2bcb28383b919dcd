import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { PNG } from "pngjs";
import { showtell } from "../support/cli";
import { startLab } from "../support/lab";
import { connectMcp } from "../support/mcp";
import { runSpecs, verify } from "../support/prove";
import { openFolder, picture, scratchFolder } from "../support/saved";
import { expect, test } from "../support/test";

test.describe.configure({ mode: "parallel", timeout: 300_000 });

const tell = (what) => `fetch('/did?' + ${what})`;
const deeds = (lab) =>
  lab.received.splice(0).flatMap(({ path, url }) => (path === "/did" ? url.slice(5) : []));
const KITCHEN = `<style>.box { width: 150px; height: 50px; user-select: none }</style>
  <input aria-label="Name" onchange="${tell("this.value")}"><select aria-label="Size" onchange="${tell("this.value")}"><option>S<option>L</select>
  <label><input type="checkbox" onchange="${tell("this.checked")}">Gift</label>
  <div class="box" id="card" draggable="true">Card</div><div class="box" id="lane" ondragover="return false" ondrop="${tell("'dropped'")}">Lane</div>
  <div class="box" id="list" style="overflow: auto" onscrollend="${tell("this.scrollTop")}"><p style="height: 900px">List</p></div>
  <div id="host"></div><iframe id="frame" src="/frame"></iframe>`;
const SHADOW = `host.attachShadow({ mode: "open" }).innerHTML = \`<button onclick="${tell("'deep'")}">Deep</button>\`; ${tell("'loaded'")}`;
const KITCHEN_DEEDS = ["loaded", "Ada", "L", "true", "dropped", "100", "deep", "loaded", "framed"];

function serveKitchen(lab) {
  lab.serve("/did", "ok");
  lab.serve("/frame", `<button onclick="${tell("'framed'")}">Framed</button>`);
  return { html: KITCHEN, script: SHADOW };
}

test("typing, select, drag, scroll, a shadow root, a reload and a frame replay in full", async ({
  page,
  lab,
  record,
  widget,
}) => {
  const session = await record(serveKitchen(lab), async () => {
    await page.getByLabel("Name").pressSequentially("Ada");
    await page.keyboard.press("Tab");
    await page.getByLabel("Size").selectOption("L");
    await page.getByText("Gift").click();
    await page.locator("#card").dragTo(page.locator("#lane"));
    await page.locator("#list").hover();
    await Promise.all([page.waitForResponse(/did\?100/), page.mouse.wheel(0, 100)]);
    await Promise.all([page.waitForResponse(/deep/), page.getByRole("button", { name: "Deep" }).click()]);
    await page.reload();
    await widget.button("Pause").waitFor();
    await Promise.all([
      page.waitForResponse(/framed/),
      page.frameLocator("#frame").getByRole("button").click(),
    ]);
  });
  expect(deeds(lab)).toEqual(KITCHEN_DEEDS);

  const whole = { code: 0, verdict: "needs_look", steps: { total: 10, ran: 10 } };
  expect(await verify(session, lab.url)).toMatchObject({ ...whole, sealed: true });
  expect(deeds(lab)).toEqual([]);
  const result = await verify(session, lab.url, ["--live"]);
  expect(result).toMatchObject(whole);
  expect(deeds(lab)).toEqual(KITCHEN_DEEDS);
  expect(openFolder(join(result.folder, "session")).of("navigation", "drag", "scroll")).toHaveLength(4);
  expect(await runSpecs({ session }, lab.url)).toEqual({ session: "passed" });
  expect(deeds(lab)).toEqual(KITCHEN_DEEDS);
});

test("twenty replays of one session give one verdict @matrix", async ({ page, lab, record }) => {
  lab.handle("/api", (_request, response) =>
    setTimeout(() => response.writeHead(500).end("no"), Math.random() * 300),
  );
  const html = `<button onclick="fetch('/api').then(() => setTimeout(() => { throw new Error('late') }, 100))">Go</button>`;
  const session = await record({ html }, () =>
    Promise.all([page.waitForEvent("pageerror"), page.getByRole("button", { name: "Go" }).click()]),
  );
  const verdicts = [];
  for (let round = 0; round < 10; round++) {
    for (const { code, problems } of await Promise.all([verify(session, lab.url), verify(session, lab.url)]))
      verdicts.push([code, problems.recorded.map(({ outcome }) => outcome), problems.added]);
  }
  expect(verdicts).toEqual(Array(20).fill([1, ["remains"], []]));
});

test("elements are found again after a fix, and an ambiguous one is not guessed", async ({
  page,
  lab,
  record,
}) => {
  lab.serve("/did", "ok");
  const rows = (names, kind, then = "this.remove()") =>
    `<h1 style="font-weight: ${kind === "old" ? 800 : 500}">Orders</h1><ul class="${kind}">${names.map((name) => `<li class="${kind}-row">${name} <button class="${kind}" onclick="${tell(`'${name}'`)}; ${then}">Remove</button>`).join("")}</ul>`;
  const session = await record({ html: rows(["Mug", "Bowl", "Vase"], "old", "oops()") }, async () => {
    await page.getByRole("heading").click();
    await page.evaluate(() => recorder.note("this is too heavy"));
    await Promise.all([
      page.waitForResponse(/did/),
      page.getByRole("button", { name: "Remove" }).nth(1).click(),
    ]);
  });
  const against = (html) => (lab.page("/", html), deeds(lab), verify(session, lab.url, ["--live"]));

  expect(await against(`<main>${rows(["Bowl", "Jug", "Mug"], "new")}</main>`)).toMatchObject({
    code: 0,
    verdict: "fixed",
    remarks: [{ outcome: "as_asked" }],
  });
  expect(deeds(lab)).toEqual(["Bowl"]);
  expect(await against(rows(["Mug", "Bowl"], "new", "worse()"))).toMatchObject({
    code: 1,
    problems: { recorded: [{ outcome: "gone" }], added: [expect.stringContaining("worse")] },
  });

  const lost = await against(rows(["Mug", "Vase"], "old"));
  expect(lost).toMatchObject({
    code: 2,
    verdict: "incomplete",
    failure: {
      step: expect.stringContaining("2. Click"),
      why: expect.stringContaining('no row has "Bowl"'),
    },
    problems: { recorded: [{ outcome: "not_checked" }] },
  });
  expect([deeds(lab), existsSync(lost.failure.screenshot)]).toEqual([[], true]);
});

test("--storage-state signs in, and --mock answers from the recording", async ({
  page,
  lab,
  record,
  context,
}) => {
  lab.serve("/api", { items: null });
  const script = (read) =>
    `if (document.cookie) document.body.append(Object.assign(document.createElement("button"), { textContent: "Load", onclick: async () => (document.title = (await (await fetch("/api")).json()).${read}) }))`;
  await context.addCookies([{ name: "user", value: "ada", url: lab.url }]);
  const session = await record(
    { script: script("items.length"), options: `{ privacy: { bodies: "all" } }` },
    () => Promise.all([page.waitForEvent("pageerror"), page.getByRole("button", { name: "Load" }).click()]),
  );
  const path = join(scratchFolder("state"), "state.json");
  await context.storageState({ path });

  lab.serve("/api", { items: [] });
  lab.received.length = 0;
  expect(await verify(session, lab.url, ["--storage-state", path, "--mock"])).toMatchObject({ code: 1 });
  lab.page("/", "", { script: script("items?.length ?? 'No items'") });
  expect(await verify(session, lab.url, ["--storage-state", path, "--mock"])).toMatchObject({
    code: 0,
    verdict: "fixed",
  });
  expect(lab.received.filter((request) => request.path === "/api")).toEqual([]);
});

test("run does written steps and gives an ordinary session; screenshot tiles a tall page; both are MCP tools", async ({
  lab,
}) => {
  const { html, script } = serveKitchen(lab);
  lab.page(
    "/",
    `${html}<p id="tip" onmouseenter="${tell("'hovered'")}" style="height: 4200px; background: red" data-x>Tip</p>`,
    { script: `${script}; fetch("/missing")` },
  );
  const dir = scratchFolder("library");
  const steps = [
    { type: "setViewport", width: 900, height: 700 },
    { type: "navigate", url: lab.url.replace("127.0.0.1", "localhost") },
    { type: "change", selectors: [["#gone"], ["aria/Name"]], value: "Ada" },
    { type: "keyDown", key: "Tab" },
    { type: "keyUp", key: "Tab" },
    { type: "change", selectors: ["xpath///select"], value: "L" },
    { type: "customStep", name: "drag", parameters: { selectors: ["#card"], to: ["text/Lane"] } },
    { type: "scroll", selectors: ["#list"], y: 100 },
    { type: "wait", ms: 100 },
    { type: "click", selectors: [["#host", 'aria/Deep[role="button"]']] },
    { type: "waitForElement", selectors: ["button"], frame: [0] },
    { type: "click", selectors: ["button"], frame: [0] },
    { type: "hover", selectors: ["#tip"] },
  ];
  writeFileSync(join(dir, ".steps.json"), `\ufeff${JSON.stringify({ title: "Kitchen", steps })}`, "utf16le");
  const { code, stdout, stderr } = await showtell([
    "run",
    join(dir, ".steps.json"),
    "--url",
    lab.url,
    "--dir",
    dir,
    "--json",
  ]);
  expect(code, stderr).toBe(0);
  expect(deeds(lab).filter((deed) => deed !== "hovered")).toEqual([
    "loaded",
    "Ada",
    "L",
    "dropped",
    "100",
    "deep",
    "framed",
  ]);
  const session = openFolder(JSON.parse(stdout).path);
  expect(session.info).toMatchObject({ url: `${lab.url}/`, title: "Lab", viewport: { width: 900 } });
  expect(session.of("input", "select", "drag", "scroll", "click").map(({ type }) => type)).toEqual([
    "input",
    "select",
    "drag",
    "scroll",
    "click",
    "click",
  ]);
  expect(session.report).toMatch(/`GET \/missing` gave 404[^]*Click `Deep` → `GET \/did\?deep` gave 200/);
  expect(session.files).toContain("screenshots/step-01-after.jpg");

  const shot = await showtell(["screenshot", lab.url, "--full-page", "--dir", dir]);
  const sizes = shot.stdout
    .trim()
    .split("\n")
    .map((file) => PNG.sync.read(readFileSync(file)).height);
  expect(sizes).toEqual([2000, 2000, expect.any(Number)]);

  const agent = await connectMcp(dir);
  try {
    const element = await agent.call("screenshot_page", { url: lab.url, selector: "#card" });
    expect(PNG.sync.read(Buffer.from(element.images[0].data, "base64"))).toMatchObject({
      width: 150,
      height: 50,
    });
    const ran = await agent.call("run_steps", {
      url: lab.url,
      steps: [{ type: "click", selectors: ["text/Gift"] }],
    });
    expect(ran.text).toContain("Check `Gift`");
    expect((await agent.call("trace_session", { url: lab.url, step: 1 })).text).toMatch(
      /New in this step:\n- index\.html: :3/,
    );
    expect((await agent.call("verify_session", { url: lab.url })).text).toMatch(
      /^# Not fixed[^]*Still there/,
    );
    expect(
      await agent.call("run_steps", {
        url: lab.url,
        steps: [{ type: "waitForExpression", expression: "1" }],
      }),
    ).toMatchObject({ isError: true, text: expect.stringContaining("never run") });
  } finally {
    await agent.close();
  }
});

test("only loopback is reached, also after a redirect or from a script, unless a host is allowed", async ({
  lab,
}) => {
  const other = await startLab();
  other.serve("/", "Elsewhere");
  // Our own second server, under a spelling of its address that does not count as loopback.
  const elsewhere = other.url.replace("127.0.0.1", "[::ffff:7f00:1]");
  lab.handle("/away", (_request, response) => response.writeHead(302, { location: elsewhere }).end());
  lab.serve(
    "/calls",
    `<img src="${elsewhere}/pixel"><script>fetch("${elsewhere}/api", { method: "POST" })</script>`,
  );
  const dir = scratchFolder("library");
  const take = (url, ...flags) => showtell(["screenshot", url, "--dir", dir, ...flags]);
  try {
    for (const url of [elsewhere, `${lab.url}/away`])
      expect(await take(url)).toMatchObject({
        code: 2,
        stderr: expect.stringContaining("--allow-host [::ffff:7f00:1]"),
      });
    expect(await take(`file://${dir}`)).toMatchObject({
      code: 2,
      stderr: expect.stringContaining("not an http"),
    });
    expect((await take(`${lab.url}/calls`)).code).toBe(0);
    expect(other.received).toEqual([]);
    expect((await take(`${lab.url}/away`, "--allow-host", "[::ffff:7f00:1]")).code).toBe(0);
    expect(other.received[0].path).toBe("/");
  } finally {
    other.close();
  }
});

test("a cancelled MCP call does nothing more to the app, and saves no session", async ({ lab }) => {
  lab.serve("/did", "ok");
  lab.handle("/open", (request, response) => {
    response.writeHead(200).write(" ");
    response.on("close", () => lab.received.push({ path: "/did", url: "/did?closed" }));
  });
  lab.serve(
    "/",
    `<button onclick="${tell("'added'")}; fetch('/open')">Add</button><button onclick="${tell("'ordered'")}">Order</button>`,
  );
  const dir = scratchFolder("library");
  const agent = await connectMcp(dir);
  const cancel = new AbortController();
  const press = (name) => ({ type: "click", selectors: [`aria/${name}`] });
  const steps = [press("Add"), { type: "wait", ms: 5000 }, press("Order")];
  try {
    const call = agent.client.callTool(
      { name: "run_steps", arguments: { url: lab.url, steps } },
      undefined,
      cancel,
    );
    await expect
      .poll(() => lab.received.some(({ path }) => path === "/open"), { timeout: 60_000 })
      .toBe(true);
    cancel.abort();
    await expect(call).rejects.toThrow();
    await expect.poll(() => lab.received.at(-1).url).toBe("/did?closed");
    expect(deeds(lab)).toEqual(["added", "closed"]);
    expect((await agent.call("list_sessions")).text).toBe("No sessions.");
  } finally {
    await agent.close();
  }
});

test("a replay's own session and pictures follow the app's privacy options, also for what came before them", async ({
  lab,
}) => {
  const options = `{ sanitizeError: (text) => text.replace("Byron", "someone"), privacy: { selectors: [".mine"], keys: ["shoeSize"], patterns: [/ACME-\\d+/], denyRoutes: ["/billing"],
    beforeEvent: (event) => (event.message?.includes("internal") ? null : event) } }`;
  const before = `<script>console.log("order ACME-4711", { shoeSize: "fortyseven" }); console.log("internal wombat"); console.error("no Byron")</script>`;
  const html = `<button class="mine" style="width: 200px; height: 100px; background: red">Ada Lovelace</button><a href="/billing">Billing</a>`;
  lab.page("/", html, { options, before });
  lab.page("/billing", `<a href="/">Home</a>`, {
    options,
    before: `<script>console.log("invoice quokka")</script>`,
  });
  const steps = [".mine", "a", "a"].map((selector) => ({ type: "click", selectors: [selector] }));
  const cwd = scratchFolder("run");
  const { stdout } = await showtell(["run", "-", "--url", lab.url, "--json"], {
    cwd,
    input: JSON.stringify(steps),
  });
  const session = openFolder(JSON.parse(stdout).path);
  expect(session.text).toContain("order [redacted]");
  expect(session.text).toContain("no someone");
  expect(session.text).not.toMatch(/Lovelace|ACME-4711|fortyseven|wombat|quokka|Byron/);
  expect(picture(session.path(session.of("click")[0].screenshots.after)).colorAt(30, 20)).not.toBe("red");
  await showtell(["screenshot", lab.url, "--out", "page.png"], { cwd });
  expect(picture(join(cwd, "page.png")).at(30, 20)).toEqual([255, 0, 255]);
});
