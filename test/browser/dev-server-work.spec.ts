// What a dev server takes off the page: analysis, joining media, the script of a worker, and reading each step's changes.
import plugin from "showtell/vite";
import { journalled, readLatestVideo } from "../support/journal";
import { project } from "../support/project";
import { openCompleted, picture, probe } from "../support/saved";
import { expect, test as base } from "../support/test";
import { letTimePass } from "../support/time";
import { serveDev } from "../support/vite";
import { EVENTS_ONLY, widgetOn } from "../support/widget";

const MAIN = `import { mountRecorder } from "showtell/vanilla";
window.store = { count: 0 };
window.faults = [];
addEventListener("securitypolicyviolation", (event) => faults.push(event.violatedDirective));
document.querySelector("#add")?.addEventListener("click", () => (sum.textContent = "Count " + ++store.count));
window.recorder = mountRecorder({ appState: { till: () => store }, onError: (error) => faults.push(error.stack) });`;
const COUNTER = '<button id="add">Add</button><p id="sum">Count 0</p>';

const test = base.extend({
  /** Opens a plain page on a dev server with our plugin, and returns the project's root. */
  async open({ page }, use) {
    let server;
    await use(async (html, { options, headers } = {}) => {
      const { root } = project({
        "index.html": `${html}<script type="module" src="/main.js"></script>`,
        "main.js": MAIN,
      });
      server = await serveDev(root, {
        plugins: [plugin(options)],
        server: { host: "127.0.0.1", port: 0, headers },
      });
      await page.goto(server.url, { waitUntil: "networkidle" });
      return root;
    });
    await server?.close();
  },
});

test("a replay adds the changes of state only if it matches, and after one that does not the page reads them", async ({
  page,
  widget,
  open,
}) => {
  const root = await open(COUNTER);
  async function recordClick() {
    await widget.start(EVENTS_ONLY);
    await page.getByText("Add").first().click();
    await journalled(page, "page_changes");
    const session = await widget.saveTo(root);
    await widget.button("Close").click();
    return { session, click: session.of("click")[0] };
  }

  const matching = await recordClick();
  expect(matching.click).toMatchObject({
    replayed: ["state_changes"],
    state_changes: [{ before: 0, after: 1 }],
  });
  expect(matching.session.report).toContain(
    "A sealed replay, which matched the recording, gave the changes of state.",
  );
  expect(matching.session.report).not.toContain("left to a replay");

  // The count is now 1 in the page's memory, and 0 in a replay.
  const parted = await recordClick();
  expect(parted.click.page_changes).toEqual([{ before: "Count 1", after: "Count 2" }]);
  expect(parted.click.state_changes).toBeUndefined();
  expect(parted.session.omitted("changes of state")[0].why).toMatch(/did not match.*Count 2/);

  const { click } = await recordClick();
  expect([click.replayed, click.state_changes]).toMatchObject([undefined, [{ before: 2, after: 3 }]]);
});

test("the page loads no analysis, and the result of stop() is whole all the same", async ({
  page,
  widget,
  open,
}) => {
  const root = await open(COUNTER, { options: { replay: false } });
  const scripts = [];
  page.on(
    "response",
    (response) => response.request().resourceType() === "script" && scripts.push(response.text()),
  );
  await widget.start({ Screen: false });
  await page.evaluate(() => recorder.note("make this bigger"));
  for (let step = 0; step < 40; step++)
    await page
      .getByText(step % 2 ? "Add" : "Count")
      .first()
      .click({ delay: 30 });
  const result = await page.evaluate(async () => {
    const { files, filesPresent, sessionPath, session, export: toText } = await recorder.stop();
    const voice = new Audio(URL.createObjectURL(files["voice.webm"]));
    await new Promise((resolve) => (voice.onloadedmetadata = resolve));
    const texts = ["agent", "prompt", "markdown", "json"].map(toText);
    return {
      names: Object.keys(files),
      filesPresent,
      sessionPath,
      session,
      texts,
      seconds: voice.duration,
      report: await files["REPORT.md"].text(),
    };
  });
  expect((await Promise.all(scripts)).join()).not.toMatch(/EncodedPacketSink|"Start here"|@playwright\/test/);

  const saved = await openCompleted(`${root}/${result.sessionPath}`);
  expect(result.names.toSorted()).toEqual(saved.files.toSorted());
  expect(result.report).toBe(saved.report);
  expect(result.seconds).toBeCloseTo(saved.info.duration_seconds, -0.3);
  expect(result.session.remarks[0].intents).toMatchObject([{ direction: "increase" }]);
  for (const text of result.texts) expect(text).toContain("make this bigger");
  const listed = [...saved.report.matchAll(/^- Step (\d+),/gm)].map(([, number]) => Number(number));
  const pictured = saved
    .of("click")
    .flatMap(({ screenshots }, index) => (screenshots?.after ? index + 1 : []));
  expect(listed).toHaveLength(30);
  expect(listed).toEqual(expect.arrayContaining(pictured));
  expect(pictured).toContain(40);
  expect(saved.omitted("screenshots").at(-1).why).toContain("that the report lists");
  expect(await page.evaluate(() => faults)).toEqual([]);
});

const TOKEN = "ghp_" + "Zk4mVb9tHj3n".repeat(3);
const POLICIES = [
  ["no policy", {}, "", 2],
  [
    "a policy that allows workers",
    { "content-security-policy": "script-src 'self'; worker-src blob:" },
    "",
    2,
  ],
  ["a policy in a header", { "content-security-policy-report-only": "script-src 'self'" }, "", 0],
  ["a policy in the page", {}, `<meta http-equiv="Content-Security-Policy" content="worker-src 'none'">`, 0],
];

for (const [name, headers, meta, workers] of POLICIES) {
  test(`with ${name}, ${workers ? "workers store and redact" : "no worker is tried"}`, async ({
    page,
    lab,
    widget,
    open,
  }) => {
    const root = await open(meta + COUNTER, { options: { replay: false }, headers });
    const rows = Array.from({ length: 3000 }, (_, id) => ({ id, name: `Row ${id}` }));
    lab.serve(
      "/rows",
      { rows, note: `use ${TOKEN}`, pin: "typed-before-9" },
      { headers: { "access-control-allow-origin": "*" } },
    );
    const load = () => page.evaluate((url) => fetch(url).then((answer) => answer.text()), `${lab.url}/rows`);
    await widget.start(EVENTS_ONLY);
    await load();
    await journalled(page, "Row 2999");
    await expect.poll(() => page.workers().length).toBe(workers);
    await load();
    await page.getByText("Add").first().click();
    await journalled(page, "Count 1");
    const session = await widget.saveTo(root);
    expect(session.requests("/rows")).toMatchObject([{ status: 200 }, { status: 200 }]);
    expect(session.text).not.toMatch(/Zk4mVb9t|typed-before/);
    expect([page.workers().length, await page.evaluate(() => faults)]).toEqual([workers, []]);
  });
}

const PAINT = `<style>body { margin: 0; height: 100vh } p { margin: 0; font: bold 60px/100px sans-serif }</style>
  <p data-private>HHHHHHHHHH</p><p>HHHHHHHHHH</p>
  ${["red", "yellow", "lime"].map((color) => `<button onclick="document.body.style.background = '${color}'">${color}</button>`).join("")}`;

test("the video keeps time and its blur through Look back, a pause, Resume screen and a crash @video", async ({
  page,
  context,
  widget,
  open,
}) => {
  test.setTimeout(150_000);
  const root = await open(PAINT, { options: { replay: false } });
  async function paint(color) {
    await letTimePass(900);
    await page.getByRole("button", { name: color, exact: true }).click();
    await letTimePass(900);
  }
  /** The end of a page cuts off what the encoder has yet to deliver. */
  async function waitForMoreVideo() {
    for (let times = 0; times < 2; times++) {
      const { length } = await readLatestVideo(page);
      await expect.poll(async () => (await readLatestVideo(page)).length).toBeGreaterThan(length);
    }
  }

  await widget.lookBackFromNextLoad();
  await paint("yellow");
  await widget.start({ Screen: true, Microphone: true, Screenshots: true });
  await paint("red");
  await widget.button("Pause").click();
  await paint("lime");
  await widget.button("Resume").click();
  await paint("yellow");
  await waitForMoreVideo();
  await page.reload();
  await widget.button("Resume screen").click();
  await expect(widget.button("Resume screen")).toBeHidden();
  await paint("lime");
  await waitForMoreVideo();
  const [url, devtools] = [page.url(), await context.newCDPSession(page)];
  await Promise.all([page.waitForEvent("crash"), void devtools.send("Page.crash").catch(() => {})]);

  const tab = await context.newPage();
  await tab.goto(url);
  await widgetOn(tab).button("Save recovered session").click();
  const path = await widgetOn(tab)
    .root.getByRole("dialog", { name: "Saved to your project" })
    .getByRole("code")
    .innerText();
  const session = await openCompleted(`${root}/${path}`);
  const [before, ...clicks] = session.of("click");
  const frameAt = (t) => picture(session.path("recording.webm"), { t });
  const legible = (image) =>
    [0, 1].map((row) => image.sharpness({ x: 10, y: row * 100 + 25, width: 250, height: 50 }) > 40);
  expect(before.t).toBeLessThan(session.info.media["recording.webm"][0].start);
  expect(
    clicks.map(({ t }) => [t - 0.35, t + 0.5].map((at) => frameAt(at).colorAt(700, 400)).join(" to ")),
  ).toEqual(["yellow to red", "green to yellow", "white to green"]);
  for (const { t, screenshots } of clicks) {
    expect(legible(frameAt(t - 0.35))).toEqual([false, true]);
    expect(legible(picture(session.path(screenshots.after)))).toEqual([false, true]);
  }
  expect(session.info.duration_seconds - probe(session.path("voice.webm")).seconds).toBeLessThan(2);
  expect(session.info.recovered).toBe(true);
});
