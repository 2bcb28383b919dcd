import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { showtell } from "../support/cli";
import { journalled } from "../support/journal";
import { runSpecs, verify } from "../support/prove";
import { scratchFolder } from "../support/saved";
import { expect, test } from "../support/test";
import { letTimePass } from "../support/time";
import { EVENTS_ONLY } from "../support/widget";

const DID = `<script>const did = (what) => fetch("/did?" + encodeURIComponent(what))</script>`;
const takeDeeds = (lab) =>
  lab.received
    .splice(0)
    .filter(({ path }) => path === "/did")
    .map(({ url }) => decodeURIComponent(url.slice(5)));
const stepsOf = (session) =>
  [...session.report.matchAll(/^- Steps? .*?: (.*?)(?: → .*)?$/gm)].map(([, step]) =>
    step.replaceAll("`", ""),
  );

/** The app must end up with the same in the recording, under `verify` and in the generated test. */
async function expectReplayed(session, lab, deeds) {
  expect(takeDeeds(lab)).toEqual(deeds);
  const { failure, stderr, steps } = await verify(session, lab.url, ["--live"]);
  expect(failure, stderr).toBeUndefined();
  expect(steps.ran).toBe(steps.total);
  expect(takeDeeds(lab)).toEqual(deeds);
  expect(await runSpecs({ session }, lab.url)).toEqual({ session: "passed" });
  expect(takeDeeds(lab)).toEqual(deeds);
}

async function paste(page, text) {
  await page.evaluate((copied) => navigator.clipboard.writeText(copied), text);
  await page.keyboard.press("ControlOrMeta+v");
}

async function travelTo(page, locator) {
  await locator.waitFor();
  const { x, y, width, height } = await locator.boundingBox();
  await page.mouse.move(x + width / 2, y + height / 2, { steps: 4 });
}

test.beforeEach(({ lab }) => lab.serve("/did", ""));

const EDITORS = {
  before: DID,
  html: `<div id="code" role="textbox" tabindex="0" aria-label="Query" style="height: 30px"></div>
    <div id="rich" role="textbox" aria-label="Message" contenteditable style="height: 30px"></div>
    <input id="to" aria-label="Recipients"><input id="pin" type="password" aria-label="PIN"><span id="chips"></span>
    <button id="reply">Reply</button><button id="send">Send</button><div id="slot"></div>`,
  script: `const context = (code.editContext = new EditContext());
    context.ontextupdate = () => (code.textContent = context.text);
    const show = (text) => { rich.textContent = text; getSelection().selectAllChildren(rich); getSelection().collapseToEnd(); };
    rich.onbeforeinput = (event) => { event.preventDefault(); show(rich.textContent + event.data); };
    rich.onkeydown = (event) => { if (event.key === "Backspace") { event.preventDefault(); show(rich.textContent.slice(0, -1)); } };
    to.onpaste = pin.onpaste = (event) => { event.preventDefault(); chips.title += event.clipboardData.getData("text").split(",").join("|"); };
    reply.onclick = () => {
      const frame = Object.assign(slot.appendChild(document.createElement("iframe")), { title: "Body" });
      setTimeout(() => { frame.contentDocument.write('<body contenteditable style="height: 100px">'); frame.contentDocument.close(); }, 100);
    };
    send.onclick = () => did([context.text, rich.textContent, chips.title, frames[0]?.document.body.textContent]);`,
};

test("edits that raise no input event, and a rewritten frame, replay", async ({
  page,
  record,
  lab,
  context,
}) => {
  await context.grantPermissions(["clipboard-read", "clipboard-write"]);
  const session = await record(EDITORS, async () => {
    await page.locator("#code").focus();
    await page.keyboard.type("select 12");
    await page.keyboard.press("Backspace");
    await page.locator("#rich").focus();
    await page.keyboard.type("hello");
    await page.locator("#to").focus();
    await paste(page, "sales,support");
    await page.locator("#rich").click();
    await page.keyboard.press("Backspace");
    await page.locator("#reply").click();
    await page.frameLocator("iframe").locator("[contenteditable]").click();
    await page.keyboard.type("thanks");
    await page.locator("#send").click();
  });
  expect(stepsOf(session)).toEqual([
    "Type select 1 in Query",
    "Type hello in Message",
    "Paste sales,support in Recipients",
    "Type {Backspace} in Message",
    "Click Reply",
    "Type thanks in body",
    "Click Send",
  ]);
  await expectReplayed(session, lab, ["select 1,hell,sales|support,thanks"]);
});

test("edits keep no secret, whole or in pieces", async ({ page, record, context }) => {
  await context.grantPermissions(["clipboard-read", "clipboard-write"]);
  const session = await record(EDITORS, async () => {
    await page.locator("#code").focus();
    await page.keyboard.type("password=Wq7x");
    for (const key of ["ArrowLeft", "ArrowRight"]) await page.keyboard.press(key);
    await page.keyboard.type("Zk4m");
    await page.keyboard.press("Escape");
    await page.keyboard.type("Vb9t");
    await page.locator("#pin").focus();
    await paste(page, "Hj3n55");
  });
  expect(session.of("input")).toMatchObject([{ value: null }, { value: null }, { pasted: null }]);
  expect(JSON.stringify(session.of("input", "key")) + session.report).not.toMatch(/Wq7x|Zk4m|Vb9t|Hj3n/);
});

test("editors store nothing when typed values are not agreed to", async ({ page, record }) => {
  const choices = { ...EVENTS_ONLY, "What you type": false };
  const session = await record({ ...EDITORS, choices }, async () => {
    for (const id of ["#code", "#rich"]) {
      await page.locator(id).click();
      await page.keyboard.type("my own words");
      await page.locator(id).click();
    }
    await page.locator("#send").click();
  });
  expect(session.of("input").map(({ value, edits, pauses }) => value ?? edits ?? pauses)).toEqual([
    undefined,
    undefined,
  ]);
  expect(JSON.stringify(session.of("input", "click")) + session.report).not.toContain("own words");
});

test("a hover that reveals the next target is a step, and travel is none", async ({ page, record, lab }) => {
  const html = `<style>
      nav { width: 160px } nav ul { display: none; margin: 0 } nav:hover > ul, li:hover > ul { display: block }
      tr button { opacity: 0 } tr { &:hover button { opacity: 1 } }
      .card a { opacity: 0.7 } .card:hover a { opacity: 1 }
    </style>
    <p class="card">Card <a href="#" onclick="did('plain'); return false">Plain</a></p>
    <table>${["Ada", "Bob"].map((name) => `<tr><td>${name}<td><button onclick="did('edit ${name}')">Edit</button>`).join("")}</table>
    <p><span id="more">More</span></p><p id="late"></p>
    <nav><span>Account</span><ul><li><span>Theme</span><ul><li><button onclick="did('dark')">Dark</button></ul></ul></nav>`;
  const script = `more.addEventListener("mouseenter", () => setTimeout(() => {
      const menu = document.body.appendChild(document.createElement("div"));
      const { left, bottom } = more.getBoundingClientRect();
      menu.style.cssText = "position: fixed; left: " + left + "px; top: " + bottom + "px";
      menu.innerHTML = "<button>Archive</button>";
      menu.onclick = () => { did("archive"); menu.remove(); };
    }, 150), { once: true });`;
  const session = await record({ before: DID, html, script }, async () => {
    const visit = async (...locators) => {
      for (const locator of locators) await travelTo(page, locator);
      await locators.at(-1).click();
    };
    const [text, button] = [(name) => page.getByText(name), (name) => page.getByRole("button", { name })];
    await visit(text("Ada"), text("Bob"), text("Plain"));
    await visit(text("Bob"), button("Edit").last());
    await visit(text("More"), button("Archive"));
    await visit(text("Account"), text("Theme"), button("Dark"));
    await travelTo(page, text("Ada"));
    await page.evaluate(() => (late.innerHTML = "<button onclick=\"did('late')\">Late</button>"));
    await visit(button("Late"));
  });
  expect(stepsOf(session)).toEqual([
    "Click Plain",
    "Hover over Bob",
    "Click Edit",
    "Hover over More",
    "Click Archive",
    "Hover over Account",
    "Hover over Theme",
    "Click Dark",
    "Click Late",
  ]);
  lab.page("/", html.replace('id="late">', `$&<button onclick="did('late')">Late</button>`), {
    before: DID,
    script,
  });
  await expectReplayed(session, lab, ["plain", "edit Bob", "archive", "dark", "late"]);
});

test("inner icons, shortcuts and the pace of typing replay", async ({ page, record, lab, context }) => {
  const icon = `<svg width="12" height="12"><rect width="12" height="12"/></svg>`;
  const html = `<a id="orders" href="#orders">Orders of today ${icon}</a> <a id="users" href="#users">Users of today ${icon}</a>
    <input id="q" aria-label="Search"><input id="day" type="date" aria-label="Day"><input id="gone" aria-label="Gone">`;
  const script = `const close = (event) => { event.preventDefault(); did("close " + event.currentTarget.parentElement.id); };
    orders.lastChild.onclick = close;
    users.lastChild.addEventListener("click", close);
    let timer;
    q.onkeyup = () => { clearTimeout(timer); timer = setTimeout(() => did("search " + q.value), 400); };
    day.onchange = () => did(day.value);
    onkeydown = (event) => { if (event.ctrlKey && event.code === "KeyK") did("shortcut " + event.key); };`;
  const session = await record({ before: DID, html, script }, async () => {
    for (const id of ["#orders", "#users"]) await page.locator(`${id} rect`).click();
    await page.locator("#q").focus();
    for (const text of ["ab", "cd"]) {
      await page.keyboard.type(text);
      await page.waitForResponse(/search/);
      await letTimePass(300);
    }
    await page.locator("#day").fill("2031-04-05");
    await page.locator("#gone").focus();
    const cdp = await context.newCDPSession(page);
    await cdp.send("Input.dispatchKeyEvent", { type: "keyDown", key: "л", code: "KeyK", modifiers: 2 });
  });
  expect(session.of("click", "input", "key")).toMatchObject([
    { element: { tag: "svg" }, control: { id: "orders" }, part: "svg" },
    { element: { id: "users" }, part: "svg" },
    { value: "abcd", pauses: [{ length: 2 }] },
    { value: "2031-04-05" },
    { key: "Control+л", code: "KeyK" },
  ]);
  lab.page("/", html.replace(/<input id="gone".*?>/, ""), { before: DID, script });
  const deeds = ["close orders", "close users", "search ab", "search abcd", "2031-04-05", "shortcut л"];
  await expectReplayed(session, lab, deeds);
});

test("written steps assert what they say", async ({ lab }) => {
  lab.serve(
    "/",
    `${DID}<meta charset="utf-8"><ul><li class="on">A<li class="on">B</ul><p hidden>Hidden</p>
    <div role="switch" aria-checked="false" onclick="this.ariaChecked = true">Alerts</div>
    <script>onkeydown = (event) => event.code === "KeyK" && did(event.ctrlKey + event.key)</script>`,
  );
  const dir = scratchFolder("written");
  const run = (...steps) => {
    writeFileSync(join(dir, ".steps.json"), JSON.stringify(steps));
    return showtell(["run", join(dir, ".steps.json"), "--url", lab.url, "--dir", dir]);
  };
  const wait = (selector, more) => ({ type: "waitForElement", selectors: [selector], timeout: 300, ...more });
  const whole = await run(
    { type: "click", selectors: ["aria/Alerts"] },
    wait("xpath//html/body/div", { attributes: { "aria-checked": "true" } }),
    wait("li", { operator: "==", count: 2, properties: { classList: { length: 1 } } }),
    wait("li", { count: 3, visible: false }),
    wait("p", { visible: false }),
    { type: "key", key: "Control+л" },
    wait("li", { operator: "<=", count: 1 }),
  );
  expect(takeDeeds(lab)).toEqual(["trueл"]);
  expect(whole.code).not.toBe(0);
  expect(whole.stdout + whole.stderr).toMatch(/Step 7.*expected at most 1 of li, but found 2/);
  const { stdout, stderr } = await run(wait("li", { properties: { textContent: "A" } }));
  expect(stdout + stderr).toContain('but textContent is "B"');
});

test("the script tag's test needs only Playwright, or imports the engine if its file is not served", async ({
  page,
  lab,
  record,
}) => {
  const importsOf = async () => {
    const session = await record({ html: "<button>Go</button>" }, () => page.getByText("Go").first().click());
    expect(await runSpecs({ session }, lab.url)).toEqual({ session: "passed" });
    return readFileSync(session.path("repro.spec.ts"), "utf8").match(
      /(?<=^import .* from ")(?!node:)[^"]+/gm,
    );
  };
  expect(await importsOf()).toEqual(["@playwright/test"]);
  lab.serve("/showtell-test.txt", "<!doctype html><title>The app's own page, for any address</title>");
  expect(await importsOf()).toEqual(["showtell/playwright", "@playwright/test"]);
});

test("a step that is taken the moment the recording starts has its changes", async ({
  page,
  lab,
  widget,
}) => {
  const rows = "<p>A row of a page that takes a while to read</p>".repeat(3000);
  const html = `<output>Before</output><select onchange="this.previousSibling.value = 'After'"><option>Go</select>${rows}`;
  await page.goto(lab.page("/", html));
  await page.evaluate(
    async (choices) => {
      await window.recorder.start({ ...choices, appData: true });
      // Only a script is quick enough, and a script's click is not recorded.
      document.querySelector("select").dispatchEvent(new Event("change"));
    },
    { screen: false, microphone: false, screenshots: false },
  );
  await journalled(page, "page_changes");
  const [{ page_changes }] = (await widget.save()).of("select");
  expect(JSON.stringify(page_changes)).toMatch(/Before.*After/);
});
