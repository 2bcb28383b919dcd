// What only the running app knows: its state, where a value came from, and the code that a step ran.
import { cpSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { svelte } from "@sveltejs/vite-plugin-svelte";
import react from "@vitejs/plugin-react";
import plugin from "showtell/vite";
import { QUICK_BROWSER } from "../support/browsers";
import { showtell } from "../support/cli";
import { filesIn, project } from "../support/project";
import { ROOT, scratchFolder } from "../support/saved";
import { expect, test } from "../support/test";
import { letTimePass } from "../support/time";
import { serveDev } from "../support/vite";
import { EVENTS_ONLY } from "../support/widget";

const APP = join(ROOT, "test/host/values");
const PLANTED = /PLANTED|Zebulon|Quux|"731"/;
const lineOf = (file, text) =>
  `${file}:${
    readFileSync(join(APP, file), "utf8")
      .split("\n")
      .findIndex((line) => line.includes(text)) + 1
  }`;

/** Waits until the recorder has stored what the last step changed, as it does before a person goes on. */
const settled = (page, textOrType) =>
  page.waitForFunction(
    (wanted) =>
      window.seen.findLast(({ type, element }) => [type, element?.text].includes(wanted))?.page_changes,
    textOrType,
  );

for (const [replay, where] of [
  [false, "read in the page"],
  [true, "from a replay"],
]) {
  test(`state ${where}, values and rules reach the report, trace reads locals, and no secret reaches either`, async ({
    page,
    widget,
  }) => {
    test.setTimeout(120_000);
    const root = scratchFolder("values");
    cpSync(APP, root, { recursive: true });
    const server = await serveDev(root, {
      configFile: false,
      plugins: [plugin({ replay }), react(), svelte()],
    });
    try {
      await page.goto(server.url, { waitUntil: "networkidle" });
      await widget.start(EVENTS_ONLY);
      if (!replay) await page.waitForFunction(() => window.wasRead);
      const click = async (name) => {
        await page.getByRole("button", { name }).click();
        await settled(page, name);
      };
      await click("Take");
      await click("Add");
      await page.getByLabel("Code").pressSequentially("731");
      await settled(page, "input");
      await widget.point(page.locator("#total"), "this should be $18.00");
      await widget.point(page.locator(".label"), "the colour is too dark");
      await widget.point(page.locator("#left"), "this looks wrong");
      await widget.point(page.locator("#under"), "this is odd");
      await page.keyboard.press("Escape");
      await click("Show buyer");
      const { report, of, remarks } = await widget.saveTo(root);
      expect(await page.evaluate(() => window.getterCalls)).toBe(0);
      expect(of("click")[0].replayed).toEqual(replay ? ["state_changes"] : undefined);

      const library = join(root, ".showtell");
      for (const line of [
        "`cart.count` `0` → `2`, `cart.total` `0` → `900`",
        "`0 items` → `2 items`; `$0.00` → `$9.00`",
        "`31 waiting` → `29 waiting`",
        "store $waiting: `31` → `29`",
        "it matches `900`: prop `amount` of Total; state `store 1.total` of Cart; `cart.total` of store Redux",
        "it matches `11`: state `shelf.left` of Stock (shelf.svelte.js:1)",
        `Click \`Add\` (Cart, ${lineOf("Cart.jsx", ">Add<")}; handler at :${lineOf("Cart.jsx", "function add").split(":")[1]})`,
        `Click \`Show buyer\` (Cart, ${lineOf("Cart.jsx", "Show buyer")})`,
        `rule \`.label\` in ${lineOf("_labels.scss", "color: $ink")}`,
        "its text is clipped by `p.label`",
        `${lineOf("_labels.scss", "overflow: hidden")}: clips the text in remark 2`,
        "its text is covered by `i`",
      ])
        expect(report).toContain(line);
      expect(report).not.toMatch(/file edited since|font-size/);
      expect(remarks[0].elements[0].obscured).toBeUndefined();
      expect(of("click")[0].state_changes.map(({ path, after }) => [path, after])).toEqual([
        ["", 29],
        ["taken.today", 1],
        ["shelf.left", 11],
      ]);
      expect(of("click")[1].state_changes).toEqual(
        expect.arrayContaining([
          expect.objectContaining({ path: "context.wide", before: false, after: true }),
          // It was stored two steps before the page showed it to be private.
          expect.objectContaining({ path: "buyer", after: "[redacted]" }),
          expect.objectContaining({ path: "auth", after: "[redacted]" }),
        ]),
      );
      expect(of("input")[0].state_changes).toMatchObject([{ path: "code", before: "", after: "[redacted]" }]);

      expect(Object.values(filesIn(library)).join()).not.toMatch(PLANTED);
      if (replay) return;

      const at = lineOf("store.js", "return { ...state");
      const trace = (...flags) =>
        showtell(["trace", ...flags], { cwd: root, env: { CHROMIUM_PATH: QUICK_BROWSER } });
      const traced = await trace("--json", "--at", at, "--at", "store.js:900");
      const { steps, notes } = JSON.parse(traced.stdout);
      const added = steps.find(({ step }) => step === 2);
      expect(added.functions[0]).toMatchObject({ file: "Cart.jsx", function: "add", count: 1, new: true });
      expect(added.functions).toContainEqual(expect.objectContaining({ function: "Total", new: false }));
      expect(added.watched).toMatchObject([
        {
          at,
          count: 1,
          runs: [{ count: 2, type: "add", line: { cents: 900, buyer: "[redacted]", token: "[redacted]" } }],
        },
      ]);
      expect(notes).toEqual([expect.stringContaining("store.js:900")]);
      const narrowed = await trace("--step", "1");
      expect(narrowed.stdout).toMatch(/New in this step:\n- Stock\.svelte: take:10\n/);
      expect(narrowed.stdout.match(/^## /gm)).toHaveLength(1);
      expect((await trace("--at", "store.js")).stderr).toContain("Write it as FILE:LINE");
      expect([...Object.values(filesIn(library)), traced.stdout].join()).not.toMatch(PLANTED);
    } finally {
      await server.close();
    }
  });
}

const STORES = `
  window.seen = [];
  window.stores = { huge: Object.fromEntries(Array.from({ length: 100000 }, (_, n) => ["k" + n, { n }])), loop: { n: 0 }, frames: { n: 0 } };
  stores.loop.self = stores.loop;
  (function frame() { stores.frames.n++; requestAnimationFrame(frame); })();
  go.onclick = () => { stores.loop.n++; stores.huge.k3.n = -1; go.textContent = "Done"; };`;
const READERS = `{ huge: () => stores.huge, loop: () => (window.wasRead = true) && stores.loop, frames: () => stores.frames, broken: () => missing }`;

test("a huge store, a cyclic one and one that never rests are cut, and the session says so", async ({
  page,
  record,
}) => {
  const options = `{ appState: ${READERS}, privacy: { beforeEvent: (event) => void seen.push(event) } }`;
  const session = await record({ html: '<button id="go">Go</button>', script: STORES, options }, async () => {
    await page.waitForFunction(() => window.wasRead);
    await page.locator("#go").click();
    await expect
      .poll(() =>
        page.evaluate(() =>
          seen.findLast(({ type }) => type === "click")?.state_changes?.map(({ owner }) => owner),
        ),
      )
      .toEqual(["huge", "loop"]);
  });
  expect(session.of("click")[0].state_changes).toMatchObject([
    { path: "k3.n", before: 3, after: -1 },
    { path: "n", before: 0, after: 1 },
  ]);
  expect(session.omitted("state").map(({ why }) => why)).toEqual([
    "the appState function for broken threw",
    expect.stringMatching(/^huge was cut/),
    "values of frames that change all the time are left out",
  ]);
});

test("a move outlasts the counters around it, a change its long list, and twin fields are both named", async ({
  page,
  record,
  widget,
}) => {
  const html = '<button id="go">Go</button><p>Last name: <b>Mara</b></p>';
  const script = `window.seen = [];
    const count = (length) => Array.from({ length }, (_, at) => at);
    window.board = { shapes: count(12).map((id) => ({ id, version: 1, x: 0 })), picked: count(15), firstName: "Mara", lastName: "Mara" };
    go.onclick = () => { for (const shape of board.shapes) shape.version++; board.shapes[11].x = 90; board.picked.push(77); go.append("!"); };`;
  const options = `{ appState: { board: () => (window.wasRead = true) && board }, privacy: { beforeEvent: (event) => void seen.push(event) } }`;
  const { report } = await record({ html, script, options }, async () => {
    await page.waitForFunction(() => window.wasRead);
    await page.locator("#go").click();
    await settled(page, "click");
    await widget.point(page.getByText("Mara"), "this is wrong");
  });
  expect(report).toContain("board: `shapes[11].x` `0` → `90`, `picked` `[…]` → `[…, 77]`\n");
  expect(report).toContain('it matches `"Mara"`: `firstName` and `lastName` of store board');
});

test("without App data, no store is read and no change is kept", async ({ page, record }) => {
  const options = `{ appState: { spy: () => (window.wasRead = true) } }`;
  const choices = { ...EVENTS_ONLY, "App data": false };
  const session = await record(
    { html: '<button id="go" onclick="this.append(1)">Go</button>', options, choices },
    async () => {
      await page.locator("#go").click();
      await page.evaluate(() => recorder.note("this is wrong"));
    },
  );
  expect(await page.evaluate(() => window.wasRead)).toBeUndefined();
  // In quotes, as data has them. The engine in the session's test knows the bare names.
  expect(session.text).not.toMatch(/"(?:page_changes|state_changes|element_values)"/);
});

test("what a press does belongs to its click, quiet controls are no problem, and taking focus is no response", async ({
  page,
  lab,
  record,
}) => {
  lab.serve("/sheet.csv", "a,b");
  const html = `
    <a href="/sheet.csv" download><span>Download</span></a> <button id="paint">Paint</button> <button id="fill">Fill</button>
    <button id="menu">Menu</button> <button id="cancel">Cancel</button> <a href="#/next">Next</a>
    <canvas id="c"></canvas> <input id="city" aria-label="City"> <p role="alert" id="said"></p>`;
  const script = `
    paint.onclick = () => c.getContext("2d").fillRect(0, 0, 9, 9);
    fill.onclick = () => (city.value = "Lisbon");
    menu.onpointerdown = () => { said.textContent = "Opened"; document.body.append(Object.assign(new Image(), { src: "" })); };
    cancel.onfocus = () => cancel.classList.add("is-focused");
    cancel.onclick = () => cancel.focus();`;
  const session = await record({ html, script }, async () => {
    for (const name of ["Download", "Paint", "Fill", "Menu", "Cancel"]) {
      await page.getByText(name).click({ delay: 80 });
      // A click that the next one follows sooner is not judged.
      await letTimePass(450);
    }
    await page.getByText("Next").click();
    await page.evaluate(() => recorder.note("this page is empty"));
  });
  expect(session.report).toMatch(/, 1 problem,[^]*Dead click: `Cancel`/);
  expect(session.report).toContain("Click `Menu` → the page showed `Opened`");
  expect(session.remarks[0].elements).toEqual([]);
});

test("a one-time code that the app keeps and draws digit by digit is in no change", async ({
  page,
  record,
}) => {
  const html = '<input id="otp" autocomplete="one-time-code" aria-label="Code"><div id="slots"></div>';
  const script = `window.seen = []; window.digits = [];
    otp.oninput = () => { digits = [...otp.value].map(Number); slots.innerHTML = digits.map((digit) => "<div>" + digit + "</div>").join(""); };`;
  const options = `{ appState: { form: () => (window.wasRead = true) && { digits } }, privacy: { beforeEvent: (event) => void seen.push(event) } }`;
  const session = await record({ html, script, options }, async () => {
    await page.waitForFunction(() => window.wasRead);
    await page.getByLabel("Code").pressSequentially("482913");
    await settled(page, "input");
  });
  const [{ page_changes, state_changes }] = session.of("input");
  expect(state_changes[0].after).toContain("[redacted]");
  expect(JSON.stringify([page_changes, state_changes])).not.toMatch(/\d/);
});

test("a request through axios and its interceptor names the code that awaits it", async ({
  page,
  widget,
}) => {
  const { root } = project({
    "index.html": '<button>Save</button><script type="module" src="/main.js"></script>',
    "main.js": `import axios from "axios";
      import { mountRecorder } from "showtell/vanilla";
      mountRecorder();
      axios.interceptors.request.use((config) => config);
      document.querySelector("button").onclick = async () => {
        document.title = (await axios.get("/main.js")).status;
      };`,
  });
  const server = await serveDev(root, { optimizeDeps: { include: ["axios"] } });
  try {
    await page.goto(server.url, { waitUntil: "networkidle" });
    await widget.start(EVENTS_ONLY);
    await page.getByRole("button", { name: "Save", exact: true }).click();
    await expect(page).toHaveTitle("200");
    const requests = (await widget.save()).of("network_request");
    expect(requests.find(({ initiator }) => initiator === "xhr").source).toMatchObject({
      file: "main.js",
      line: 6,
    });
  } finally {
    await server.close();
  }
});
