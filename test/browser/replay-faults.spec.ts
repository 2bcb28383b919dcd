// What a replay must get right about the app's server, its sign-in and its own ending.
import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { readFileSync, writeFileSync } from "node:fs";
import { createServer } from "node:https";
import { join } from "node:path";
import { chromium } from "@playwright/test";
import { leanFlags } from "../../packages/cli/src/runner/lean-flags";
import { writeSignIn } from "../../packages/library/src/state/sign-ins";
import { QUICK_BROWSER } from "../support/browsers";
import { CLI, showtell } from "../support/cli";
import { project } from "../support/project";
import { exportSpec, runSpecs, verify } from "../support/prove";
import { scratchFolder } from "../support/saved";
import { expect, test } from "../support/test";

test.describe.configure({ mode: "parallel", timeout: 180_000 });

const press = (page, name) => page.getByRole("button", { name, exact: true }).click();
const sent = (lab, path) => lab.received.filter((request) => request.path === path);
const keep = (lab, more) =>
  writeSignIn({
    origin: lab.url,
    saved_at: new Date().toISOString(),
    cookies: [],
    local: {},
    session: {},
    ...more,
  });

function rewriteInfo(session, changes) {
  writeFileSync(session.path("session.json"), JSON.stringify({ ...session.info, ...changes }));
}

test("a picked file is uploaded, and the answer to its form is replayed once the server's has changed", async ({
  page,
  lab,
  record,
  widget,
}) => {
  const html = `<form id="form"><input type="file" name="stock" aria-label="Stock"><input name="mode" value="append"><input name="mode" value="trim"> <button>Import</button></form><p id="result">Nothing</p>`;
  const script = (field) => `form.onsubmit = async (event) => {
    event.preventDefault();
    result.textContent = (await (await fetch("/import", { method: "POST", body: new FormData(form) })).json()).${field} + " added";
  };`;
  const file = join(project({ "stock.csv": "mug,3" }).root, "stock.csv");
  lab.serve("/import", { added: 3, skipped: 0 });
  const session = await record({ html, script: script("skipped") }, async () => {
    await page.getByLabel("Stock").setInputFiles(file);
    await press(page, "Import");
    await widget.point(page.getByText("0 added"), 'this should say "3 added"');
  });
  lab.serve("/import", { added: 0, skipped: 3 });
  const run = (path = file) => verify(session, lab.url, [], { SHOWTELL_STOCK: path });

  expect(await run()).toMatchObject({ verdict: "not_fixed", basis: { answers: "recorded" } });
  expect(String(sent(lab, "/import").at(-1).body)).toContain("mug,3");
  lab.page("/", html, { script: script("added") });
  expect(await run()).toMatchObject({ verdict: "fixed" });
  expect(await run("nowhere.csv")).toMatchObject({
    code: 2,
    stderr: expect.stringContaining("there is no nowhere.csv"),
  });
});

test("the recording answers behind a service worker, and what it cannot answer is named", async ({
  page,
  lab,
  record,
  widget,
}) => {
  const html = `<button id="claim">Claim</button><p id="credit">None</p>`;
  const script = (
    divisor,
  ) => `window.ready = navigator.serviceWorker.register("/worker.js").then(() => navigator.serviceWorker.ready);
    claim.onclick = async () => {
      await ready;
      await fetch("/badge");
      credit.textContent = "$" + (await (await fetch("/voucher", { method: "POST" })).json()).cents / ${divisor};
    };`;
  lab.serve(
    "/worker.js",
    `onactivate = (event) => event.waitUntil(clients.claim()); onfetch = (event) => event.respondWith(fetch(event.request));`,
  );
  lab.serve("/badge", Buffer.alloc(300_000), { headers: { "content-type": "image/png" } });
  lab.serve("/voucher", { cents: 1500 });
  const session = await record({ html, script: script(10) }, async () => {
    await press(page, "Claim");
    await widget.point(page.getByText("$150"), "this should be $15");
  });
  lab.serve("/voucher", { cents: 0 });
  lab.page("/", html, { script: script(100) });
  lab.received.length = 0;
  expect(await verify(session, lab.url, ["--mock"])).toMatchObject({
    verdict: "fixed",
    sealed: false,
    answered: { server: ["GET /badge"], writes: [] },
  });
  expect(sent(lab, "/voucher")).toEqual([]);
});

test("a race is replayed in its recorded order, although the server has become quick", async ({
  page,
  lab,
  record,
  widget,
}) => {
  const html = `<button onclick="show('fruit')">Fruit</button> <button onclick="show('dairy')">Dairy</button> <output id="found">nothing</output>`;
  const script = (isCurrent) => `let latest;
    async function show(aisle) {
      latest = aisle;
      const { item } = await (await fetch("/" + aisle)).json();
      if (${isCurrent}) found.textContent = item;
    }`;
  lab.serve("/dairy", { item: "Butter" });
  lab.handle("/fruit", (_request, response) => setTimeout(() => response.end('{"item":"Pears"}'), 4000));
  const session = await record({ html, script: script("true") }, async () => {
    await press(page, "Fruit");
    await press(page, "Dairy");
    await widget.point(page.getByText("Pears"), 'this should be "Butter"');
  });
  lab.serve("/fruit", { item: "Pears" });
  expect(await verify(session, lab.url)).toMatchObject({ verdict: "not_fixed", sealed: true });
  lab.page("/", html, { script: script("latest === aisle") });
  expect(await verify(session, lab.url)).toMatchObject({ verdict: "fixed" });
});

test("a button that exists only under the pointer is pressed in the right row", async ({
  page,
  lab,
  record,
}) => {
  const script = `for (const row of rows.children) {
    const name = row.textContent;
    row.onmouseenter = () => row.append(Object.assign(document.createElement("button"), { textContent: "Pin", onclick: () => fetch("/pin?" + name) }));
    row.onmouseleave = () => row.querySelector("button")?.remove();
  }`;
  lab.serve("/pin", "ok");
  const session = await record(
    { html: `<ul id="rows"><li>Alpha</li><li>Beta</li><li>Gamma</li></ul>`, script },
    async () => {
      await page.getByText("Beta").hover();
      await press(page, "Pin");
    },
  );
  expect(await verify(session, lab.url, ["--live"])).toMatchObject({ code: 0 });
  expect(await runSpecs({ session }, lab.url)).toEqual({ session: "passed" });
  expect(sent(lab, "/pin").map(({ url }) => url)).toEqual(Array(3).fill("/pin?Beta"));
});

test("a page with a PIN is no login page, and is verified and traced on the recorded answers", async ({
  page,
  lab,
  record,
  widget,
}) => {
  const html = `<input id="pin" type="password" aria-label="PIN" maxlength="4"> <button id="open">Open till</button><div id="till"></div>`;
  const script = `document.querySelector("#open").onclick = async function openTill() {
    const answer = await fetch("/till", { method: "POST", body: JSON.stringify({ pin: pin.value }) });
    if (answer.ok) till.innerHTML = \`<button onclick="this.after('Counted')">Count</button>\`;
  };`;
  lab.handle("/till", (_request, response) =>
    response.writeHead(String(lab.received.at(-1).body).includes("7391") ? 200 : 403).end("{}"),
  );
  const session = await record({ html, script }, async () => {
    await page.getByLabel("PIN").fill("7391");
    await press(page, "Open till");
    await press(page, "Count");
    await widget.note("done");
  });
  const result = await verify(session, lab.url);
  expect(result).toMatchObject({ basis: { answers: "recorded" }, steps: { total: 4, ran: 4 } });
  expect(await showtell(["trace", session.folder, "--dir", scratchFolder("library")])).toMatchObject({
    code: 0,
  });
});

test("signing out and in again is replayed, and the server's session is left alone", async ({
  page,
  context,
  lab,
  widget,
}) => {
  const cookie = { name: "sid", value: "made-up-session-0123456789", path: "/", httpOnly: true };
  lab.page(
    "/home",
    `<h1>Home</h1><form method="post" action="/logout"><button>Sign out</button></form><button onclick="fetch('/mine')">Orders</button>`,
  );
  lab.page(
    "/login",
    `<form method="post" action="/session"><input type="password" name="p" aria-label="Password"><button>Sign in</button></form>`,
  );
  const redirect = (location, more) => (_request, response) =>
    response.writeHead(303, { location, ...more }).end();
  lab.handle("/logout", redirect("/login", { "set-cookie": "sid=; Max-Age=0" }));
  lab.handle("/session", redirect("/home", { "set-cookie": `sid=${cookie.value}; HttpOnly` }));
  lab.serve("/mine", "none");
  await context.addCookies([{ ...cookie, domain: "127.0.0.1" }]);
  await page.goto(`${lab.url}/home`);
  await widget.start({ Screen: false, Microphone: false, Screenshots: false });
  await press(page, "Sign out");
  await widget.button("Pause").waitFor();
  await page.getByLabel("Password").fill("made-up-password");
  await press(page, "Sign in");
  await page.waitForURL("**/home");
  await widget.button("Pause").waitFor();
  await Promise.all([page.waitForResponse("**/mine"), press(page, "Orders")]);
  const session = await widget.save();

  keep(lab, { cookies: [cookie] });
  lab.received.length = 0;
  expect(await verify(session, lab.url, ["--live"])).toMatchObject({ code: 0, steps: { total: 5, ran: 5 } });
  const signedIn = (path) => sent(lab, path).map(({ headers }) => Boolean(headers.cookie));
  expect(["/home", "/logout", "/login", "/mine"].map(signedIn)).toEqual([[true, true], [], [false], [true]]);
});

test("a token in JSON within JSON signs the replay in, and a refresh token is not used up", async ({
  page,
  context,
  lab,
  record,
}) => {
  const tokens = { access_token: "made-up-access-0123456789", refresh_token: "made-up-refresh-0123456789" };
  const stored = JSON.stringify({ user: JSON.stringify({ name: "Ann", ...tokens }), theme: '"dark"' });
  await context.addInitScript((value) => localStorage.setItem("persist:root", value), stored);
  lab.serve("/token", tokens);
  lab.serve("/mine", "none");
  const script = `go.onclick = async () => {
    const { refresh_token } = JSON.parse(JSON.parse(localStorage["persist:root"]).user);
    const { access_token } = await (await fetch("/token", { method: "POST", body: new URLSearchParams({ refresh_token }) })).json();
    await fetch("/mine", { headers: { authorization: "Bearer " + access_token } });
  };`;
  const session = await record({ html: `<button id="go">Go</button>`, script }, () =>
    Promise.all([page.waitForResponse("**/mine"), press(page, "Go")]),
  );
  const asked = async (signIn) => {
    keep(lab, { local: { "persist:root": stored }, ...signIn });
    lab.received.length = 0;
    const { notes } = await verify(session, lab.url, ["--live"]);
    expect(sent(lab, "/mine")).toMatchObject([
      { headers: { authorization: `Bearer ${tokens.access_token}` } },
    ]);
    return [sent(lab, "/token").length, notes];
  };
  expect(await asked()).toEqual([0, [expect.stringContaining("could sign you out")]]);
  expect(await asked({ by_login: true })).toEqual([1, []]);
});

test("cookies keep their domain, and one that is written under the recorded date has not expired", async ({
  page,
  lab,
  record,
}) => {
  lab.serve("/seen", "");
  const script = `go.onclick = () => {
    document.cookie = "fresh=1; expires=" + new Date(Date.now() + 3600e3).toUTCString();
    document.cookie = "stale=1; expires=" + new Date(0).toUTCString();
    fetch("/seen");
  };`;
  const session = await record({ html: `<button id="go">Go</button>`, script }, () =>
    Promise.all([page.waitForResponse("**/seen"), press(page, "Go")]),
  );
  rewriteInfo(session, { started_at: "2019-06-15T12:00:00.000Z" });
  const url = lab.url.replace("127.0.0.1", "app.shop.localhost");
  const cookie = (name, domain) => ({ name, value: "1", path: "/", httpOnly: true, domain });
  keep(lab, {
    origin: url,
    cookies: [cookie("shared", ".shop.localhost"), cookie("other", "api.shop.localhost")],
  });
  const seen = () => sent(lab, "/seen").at(-1).headers.cookie;

  await verify(session, url, ["--live"]);
  expect(seen()).toBe("shared=1; fresh=1");
  lab.received.length = 0;
  expect(await runSpecs({ kept: await exportSpec(session) }, url)).toEqual({ kept: "passed" });
  expect(seen()).toBe("shared=1; fresh=1");
});

test("a dev server with a certificate of its own is reached", async () => {
  const cwd = scratchFolder("https");
  const request = "req -x509 -newkey rsa:2048 -nodes -subj /CN=localhost -keyout key.pem -out cert.pem";
  execFileSync("openssl", request.split(" "), { cwd, stdio: "ignore" });
  const [key, cert] = ["key.pem", "cert.pem"].map((name) => readFileSync(join(cwd, name)));
  const server = createServer({ key, cert }, (_request, response) =>
    response.writeHead(200, { "content-type": "text/html" }).end("<button>Pay</button>"),
  );
  await once(server.listen(0, "127.0.0.1"), "listening");
  try {
    for (const CHROMIUM_PATH of [QUICK_BROWSER, ""]) {
      const { code, stderr } = await showtell(
        ["run", "-", "--url", `https://127.0.0.1:${server.address().port}`],
        {
          cwd,
          env: { ...process.env, CHROMIUM_PATH },
          input: JSON.stringify([{ type: "click", selectors: ["text/Pay"] }]),
        },
      );
      expect(code, stderr).toBe(0);
    }
  } finally {
    server.close();
  }
});

test("our flags add to the features that Playwright disables", async () => {
  const [flag] = await leanFlags(chromium);
  expect(flag).toMatch(/^--disable-features=.*PaintHolding.*,WebUIOmniboxPopup,/);
});

test("whatever keeps a replay from being judged is said plainly, with exit code 2", async ({
  page,
  lab,
  record,
}) => {
  lab.serve("/save", "no", { status: 500 });
  const html = `<button onclick="fetch('/save').then(() => oops())">Save</button>`;
  const session = await record({ html }, () =>
    Promise.all([page.waitForEvent("pageerror"), press(page, "Save")]),
  );
  const saying = (text) => ({
    code: 2,
    stderr: expect.stringMatching(new RegExp(`^showtell: .*${text}`, "m")),
  });

  const deep = `{"request":"/a","body":${'{"a":'.repeat(5000)}1${"}".repeat(5001)}`;
  expect(await verify(session, lab.url, ["--expect", deep])).toMatchObject(saying("nested more than"));
  // No folder can be made within a file, even by root.
  const unwritable = join(session.path("REPORT.md"), "sessions");
  expect(await verify(session, lab.url, ["--dir", unwritable, "--expect", "has=a"])).toMatchObject(
    saying("needs to write in"),
  );

  const asked = new Promise((resolve) => lab.handle("/save", resolve));
  const child = spawn(process.execPath, [
    CLI,
    "verify",
    session.folder,
    "--live",
    "--dir",
    scratchFolder("library"),
  ]);
  const stderr = child.stderr.toArray();
  await asked;
  child.kill("SIGHUP");
  const [code] = await once(child, "exit");
  expect({ code, stderr: (await stderr).join("") }).toMatchObject(saying("closed before the replay ended"));

  lab.handle("/save", () => lab.close());
  expect(await verify(session, lab.url, ["--live"])).toMatchObject(saying("stopped during the replay"));

  rewriteInfo(session, { url: "https://shop.example/", build: "production" });
  expect(await showtell(["verify", session.folder], { cwd: scratchFolder("elsewhere") })).toMatchObject(
    saying("recorded on https://shop.example, which is not this machine.*--url"),
  );
});
