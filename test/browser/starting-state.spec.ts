import { spawn } from "node:child_process";
import { existsSync, readdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import viteShowtell from "showtell/vite";
import { changedSourcesSince } from "../../packages/library/src/sources/source-hashes";
import { findDevServer } from "../../packages/library/src/state/dev-servers";
import { readSignIn } from "../../packages/library/src/state/sign-ins";
import { CLI, showtell } from "../support/cli";
import { journalled, readJournal } from "../support/journal";
import { startLab } from "../support/lab";
import { openFolder, scratchFolder } from "../support/saved";
import { expect, test } from "../support/test";
import { serveDev } from "../support/vite";
import { EVENTS_ONLY } from "../support/widget";

const [COOKIE, TOKEN, PRIVATE] = ["c00kie0f5e551on4242", "plain-token-7", "Philippa Marsh"];

test.use({ timezoneId: "Asia/Tokyo", locale: "de-DE", colorScheme: "dark" });

test("a hand-off keeps the sign-in outside the session, and the session keeps what a replay starts from", async ({
  page,
  widget,
  lab,
}, testInfo) => {
  const open = await startLab();
  const root = scratchFolder("start");
  const library = join(root, ".showtell");
  const modules = Array.from({ length: 260 }, (_, index) => `m${index}.js`);
  for (const name of modules) writeFileSync(join(root, name), "");
  writeFileSync(join(root, "index.html"), '<title>App</title><script type="module" src="/main.js"></script>');
  writeFileSync(
    join(root, "main.js"),
    `${modules.map((name) => `import "./${name}";`).join("")}
    import axios from "axios";
    import { mountRecorder } from "showtell/vanilla";
    mountRecorder();
    Object.assign(localStorage, { accessToken: "${TOKEN}", theme: "dark" });
    document.cookie = "layout=wide";
    const headers = { authorization: "Bearer ${TOKEN}" };
    await fetch("/api/enter");
    await Promise.all([
      ...["plain", "vary-accept", "vary-cookie", "vary-authorization", "no-store", "refusing"].map((name) => axios("/api/" + name, { headers })),
      fetch("/api/no-cache"),
      fetch("${lab.url}/with-cookies", { credentials: "include" }),
      fetch("${lab.url}/auth/refresh", { credentials: "include" }),
      axios("${open.url}/with-bearer", { headers }),
    ]);
    document.body.append("Loaded");`,
  );
  const server = await serveDev(root, {
    plugins: [viteShowtell({ replay: false })],
    server: { host: "127.0.0.1", port: 0, proxy: { "/api": lab.url } },
  });
  const cookies = [`sid=${COOKIE}; Path=/; HttpOnly`, "renew=later; Path=/api; HttpOnly"];
  const cors = { "access-control-allow-origin": server.url, "access-control-allow-credentials": "true" };
  lab.serve("/api/enter", "", { headers: { "set-cookie": cookies } });
  lab.serve("/api/plain", { rows: [1, 2], echo: [COOKIE, TOKEN] });
  for (const name of ["accept", "cookie", "authorization"])
    lab.serve(`/api/vary-${name}`, { name }, { headers: { vary: name } });
  for (const name of ["no-store", "no-cache"])
    lab.serve(`/api/${name}`, { name }, { headers: { "cache-control": name } });
  let hasAnswered = false;
  lab.handle("/api/refusing", (_request, response) => {
    response.writeHead(200, { "content-type": "application/json", "cache-control": "no-store" });
    response.end(JSON.stringify(hasAnswered ? { code: 401 } : { code: 0, rows: ["Ada", "Bob", "Cy"] }));
    hasAnswered = true;
  });
  for (const path of ["/with-cookies", "/auth/refresh"])
    lab.serve(path, { path }, { headers: { ...cors, vary: "Origin" } });
  const toAll = { "access-control-allow-origin": "*", "access-control-allow-headers": "authorization" };
  open.serve("/with-bearer", { open: true }, { headers: toAll });

  try {
    expect((await findDevServer(library)).origin).toBe(server.url.replace("127.0.0.1", "localhost"));
    expect(existsSync(library)).toBe(false);
    await page.goto(server.url);
    await expect(page.getByText("Loaded")).toBeVisible();
    const receivedBefore = lab.received.length;
    await widget.button("Record").click();
    await expect(widget.root.getByRole("checkbox", { name: "Sign-in for replays" })).toBeChecked();
    await expect(widget.root.getByRole("checkbox", { name: /^I agree/ })).toBeInViewport();
    await page.screenshot({ path: testInfo.outputPath("consent.png") });
    await widget.button("Cancel").click();
    await widget.start(EVENTS_ONLY);
    await journalled(page, "with-bearer");
    await journalled(page, "api/no-store");
    expect(await readJournal(page)).not.toContain(TOKEN);
    await widget.button("Stop and save").click();
    const saved = widget.root.getByRole("dialog", { name: "Saved to your project" });
    const session = openFolder(join(root, await saved.getByRole("code").innerText()));

    const askedAgain = new Set(
      lab.received.slice(receivedBefore).map(({ method, path }) => `${method} ${path}`),
    );
    expect([...askedAgain].sort(), "only what the cache lacks").toEqual([
      "GET /api/no-store",
      "GET /api/refusing",
    ]);
    const earlier = Object.fromEntries(
      session.of("earlier_response").map(({ url, response_body }) => [url.split("/").pop(), response_body]),
    );
    expect(Object.keys(earlier).sort().join(" ")).toBe(
      "no-cache no-store plain vary-accept vary-authorization vary-cookie with-bearer with-cookies",
    );
    expect(JSON.parse(earlier.plain)).toEqual({ rows: [1, 2], echo: ["[redacted]", "[redacted]"] });
    expect(session.requests()).toEqual([]);
    expect(session.of("storage")).toMatchObject([
      { t: 0, local: { accessToken: "[redacted]", theme: "dark" } },
    ]);
    expect(session.info.environment).toEqual({
      time_zone: "Asia/Tokyo",
      locale: "de-DE",
      color_scheme: "dark",
    });
    expect(session.text).not.toMatch(new RegExp(`${COOKIE}|${TOKEN}`));

    const signIn = readSignIn(server.url);
    expect(signIn.local).toEqual({ accessToken: TOKEN, theme: "dark" });
    expect(signIn.cookies).toEqual([
      { name: "layout", value: "wide", path: "/", httpOnly: false },
      { name: "sid", value: COOKIE, path: "/", httpOnly: true },
      { name: "renew", value: "later", path: "/api", httpOnly: true },
    ]);
    expect(await findDevServer(library)).toEqual({ origin: server.url, root, control: expect.any(String) });
    writeFileSync(join(root, "m1.js"), "// changed");
    expect(await changedSourcesSince(library, session.info.id)).toEqual({ root, files: ["m1.js"] });
    await showtell(["prune", "--max-size", "1B"], { cwd: root });
    expect(readdirSync(join(library, ".source-hashes"))).toEqual([]);

    await showtell(["login", "--forget", server.url]);
    await expect(saved, "the edit reloads the page").toHaveCount(0);
    await expect(page.getByText("Loaded")).toBeVisible();
    await widget.start({ ...EVENTS_ONLY, "App data": false, "Sign-in for replays": false });
    await page.evaluate(() => fetch("/api/plain"));
    await widget.button("Stop and save").click();
    const unticked = openFolder(join(root, await saved.getByRole("code").innerText()));
    expect(unticked.events.map((event) => [event.type, event.response_body])).toEqual([
      ["network_request", undefined],
    ]);
    expect(readSignIn(server.url)).toBeUndefined();
  } finally {
    open.close();
    await server.close();
  }
  expect(await findDevServer(library)).toBeUndefined();
});

test("bodies are whole up to their limits, and lose what the page later shows as private", async ({
  page,
  lab,
  record,
}) => {
  const rows = (count) => Array.from({ length: count }, (_, id) => ({ id, name: `Row ${id}`, pin: id }));
  lab.serve("/person", { name: PRIVATE, hint: "tulip-orbit-9", city: "Leeds" });
  lab.serve("/large", rows(6000));
  lab.serve("/too-large", rows(8000));
  const fillers = Array.from({ length: 42 }, (_, index) => `/filler/${index}`);
  for (const path of fillers) lab.serve(path, { path, text: "word ".repeat(50_000) });
  const options = "{ privacy: { appData: true } }";
  const next = lab.page("/next", `<p data-private>${PRIVATE}</p>`, { options });
  const load = (path) => page.evaluate((url) => fetch(url).then((response) => response.text()), path);
  const before = `<script>localStorage.recent = JSON.stringify(["${PRIVATE}", "Leeds"])</script>`;

  const session = await record({ html: '<input type="password">', options, before }, async () => {
    await load("/person");
    await journalled(page, "Leeds");
    await page.locator("input[type=password]").fill("tulip-orbit-9");
    await page.goto(next);
    await expect.poll(() => readJournal(page)).not.toMatch(/Philippa|tulip/);
    for (const path of [...fillers, "/large", "/too-large"]) await load(path);
  });

  const bodyOf = (path) => session.requests(path).at(-1).response_body;
  expect(JSON.parse(bodyOf("/person"))).toEqual({ name: "[redacted]", hint: "[redacted]", city: "Leeds" });
  expect(session.of("storage")).toMatchObject([{ local: { recent: '["[redacted]","Leeds"]' } }]);
  expect(JSON.parse(bodyOf("/large"))).toEqual(rows(6000).map((row) => ({ ...row, pin: "[redacted]" })));
  const ends = ["/too-large", fillers[0], fillers.at(-1)].map((path) => bodyOf(path).at(-1));
  expect(ends, "the oldest makes room").toEqual(["…", "…", "}"]);
  expect(
    session
      .omitted("bodies")
      .map(({ why }) => /256 kB|10 MB/.exec(why)[0])
      .sort(),
  ).toEqual(["10 MB", "256 kB"]);
  expect(session.text).not.toMatch(/Philippa|tulip/);
});

test("private text that one recording saw stays out of the next one's earlier responses", async ({
  page,
  lab,
  widget,
}) => {
  lab.serve("/person", { name: PRIVATE, city: "Leeds" });
  const options = "{ privacy: { appData: true } }";
  await page.goto(lab.page("/", `<p data-private>${PRIVATE}</p>`, { options }));
  await page.evaluate(() => fetch("/person").then((response) => response.text()));
  const bodies = [];
  for (const round of [1, 2]) {
    await widget.start(EVENTS_ONLY);
    await journalled(page, "Leeds");
    bodies[round - 1] = (await widget.save()).of("earlier_response")[0].response_body;
    await widget.button("Close").click();
    await page.evaluate(() => document.querySelector("p")?.remove());
  }
  expect(bodies).toEqual(Array(2).fill('{"name":"[redacted]","city":"Leeds"}'));
});

test("the review lists the app's storage and earlier responses, and deletes them", async ({
  page,
  lab,
  widget,
}) => {
  lab.serve("/rows", { rows: [] });
  const script =
    'localStorage.theme = "dark"; window.loaded = fetch("/rows").then((response) => response.text())';
  await page.goto(
    lab.page("/", "", { script, options: "{ openEditorOnStop: true, privacy: { appData: true } }" }),
  );
  await page.evaluate(() => window.loaded);
  await widget.button("Record").click();
  await widget.root.getByRole("checkbox", { name: "Screen", exact: true }).uncheck();
  await widget.root.getByRole("checkbox", { name: "Microphone" }).uncheck();
  await widget.root.getByRole("checkbox", { name: /^I agree/ }).check();
  await widget.button("Start recording").click();
  await journalled(page, "earlier_response");
  await widget.root.getByRole("button", { name: /^Stop/ }).click();
  await widget.root.getByRole("tab", { name: /^Events/ }).click();
  for (const name of [/Stored by the app theme/, /Loaded earlier \/rows/])
    await widget.root.getByRole("button", { name }).click();
  await expect.poll(() => readJournal(page)).not.toMatch(/earlier_response|theme/);
});

test("login keeps what a person signs in with, and prune removes it", async ({ lab }) => {
  test.skip(process.platform !== "linux", "It needs Xvfb.");
  const env = { ...process.env, XDG_STATE_HOME: scratchFolder("state") };
  const script = `sessionStorage.token = "${TOKEN}"; fetch("/signed-in")`;
  lab.serve("/", `<script>${script}</script>`, { headers: { "set-cookie": `sid=${COOKIE}; HttpOnly` } });
  const login = spawn("xvfb-run", ["-a", process.execPath, CLI, "login", lab.url], { env });
  const output = Promise.all([login.stdout.toArray(), login.stderr.toArray()]);
  try {
    await expect
      .poll(() => lab.received.map(({ path }) => path), { timeout: 60_000 })
      .toContain("/signed-in");
  } finally {
    login.stdin.end("\n");
  }
  const text = (await output).flat().join("");
  expect(text).toContain(`Kept the sign-in for ${lab.url} for 7 days: 1 cookie and 1 stored value.`);
  expect(text).not.toMatch(new RegExp(`${COOKIE}|${TOKEN}`));

  const run = (...args) => showtell(args, { env, cwd: env.XDG_STATE_HOME });
  expect((await run("login", "https://app.test")).stderr).toContain("--allow-host app.test");
  expect((await run("prune", "--older-than", "1d")).stdout).not.toContain("sign-in");
  expect((await run("prune", "--older-than", "0h", "--dry-run")).stdout).toContain("1 kept sign-in");
  expect((await run("prune", "--older-than", "0h")).stdout).toContain("1 kept sign-in");
  expect((await run("login", "--forget")).stdout).toBe("Removed 0 sign-ins.\n");
});
