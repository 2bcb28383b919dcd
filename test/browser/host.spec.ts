import { readFileSync } from "node:fs";
import { join } from "node:path";
import { launch, layOut } from "../stacks/launch";
import { STACKS } from "../stacks/stacks";
import { bundle } from "../support/bundle";
import { journalled } from "../support/journal";
import { ROOT } from "../support/saved";
import { expect, test } from "../support/test";
import { EVENTS_ONLY } from "../support/widget";

const HEADLESS = { screen: false, microphone: false, screenshots: false };

for (const order of ["before", "after"]) {
  test(`axios, MSW and Sentry, set up ${order} us, work as they do alone through five recordings`, async ({
    page,
    lab,
  }) => {
    lab.serve("/real", { from: "server" });
    lab.serve("/api/1/envelope/", {});
    const printed = [];
    page.on("console", (message) => /MSW/.test(message.text()) && printed.push(message.text()));
    await page.goto(lab.page("/", "", { script: bundle("libraries.js"), options: `{ saveTo: "none" }` }));
    const rounds = await page.evaluate(
      async ([when, choices]) => {
        const setUp = async () => (await startMocks(), startSentry());
        const results = [];
        if (when === "before") await setUp();
        for (let round = 0; round < 5; round++) {
          await recorder.start(choices);
          if (when === "after" && round === 0) await setUp();
          const outcomes = await callEverything();
          const { events } = (await recorder.stop()).session;
          const logged = events.flatMap(({ url, status }) =>
            url && !url.includes("/api/1") ? `${new URL(url).pathname} ${status}` : [],
          );
          results.push({ outcomes, logged });
        }
        results.push({ outcomes: await callEverything() });
        Sentry.captureException(new Error("the app's own"));
        await Sentry.flush();
        return results;
      },
      [order, HEADLESS],
    );

    const byAxios = [{ from: "msw" }, { from: "server" }, ["ERR_BAD_REQUEST", 404]];
    for (const { outcomes } of rounds) expect(outcomes).toEqual([{ from: "msw" }, ...byAxios, ...byAxios]);
    const real = ["/real 200", "/missing 404"];
    const byXhr = ["/mocked 200", ...real];
    const all = ["/mocked 200", ...byXhr, "/mocked 200", ...real];
    // A mock that is put on top of our fetch answers without ever reaching it.
    expect(rounds[0].logged).toEqual(order === "before" ? all : [...byXhr, ...real]);
    for (const { logged } of rounds.slice(1, 5)) expect(logged).toEqual(all);

    const reports = lab.received.filter(({ body }) => body.includes('"exception"'));
    expect(reports).toHaveLength(1);
    const { breadcrumbs } = JSON.parse(String(reports[0].body).split("\n")[2]);
    const addresses = breadcrumbs.flatMap(({ data }) =>
      data?.url ? new URL(data.url, lab.url).pathname : [],
    );
    expect(new Set(addresses)).toEqual(new Set(["/mocked", "/real", "/missing"]));
    expect([printed, await page.evaluate(() => faults)]).toEqual([[], []]);
  });
}

test("after stop, every global, listener and stylesheet is as it was, and every track has ended", async ({
  page,
  lab,
  widget,
  context,
}) => {
  const script = `window.tracks = [];
    for (const name of ["getDisplayMedia", "getUserMedia"]) {
      const native = navigator.mediaDevices[name].bind(navigator.mediaDevices);
      navigator.mediaDevices[name] = (options) => native(options).then((stream) => (tracks.push(...stream.getTracks()), stream));
    }
    function members() {
      const found = new Map();
      for (const [label, view] of [["top", window], ["frame", frames[0]]]) {
        const classes = Object.getOwnPropertyNames(view).filter((name) => /^[A-Z]/.test(name) && view[name]?.prototype);
        const owners = [["", view], ["console", view.console], ["history", view.history], ["navigator", view.navigator], ["document", view.document], ["Error", view.Error], ...classes.map((name) => [name + ".prototype", view[name].prototype])];
        for (const [name, owner] of owners) {
          for (const [key, { value, get }] of Object.entries(Object.getOwnPropertyDescriptors(owner))) found.set([label, name, key].join(" "), value ?? get);
        }
      }
      return found;
    }
    let before;
    const changed = () => [...members()].flatMap(([name, value]) => (Object.is(before.get(name), value) ? [] : name));`;
  await page.goto(
    lab.page(
      "/",
      `<input data-private><iframe srcdoc="Hi"></iframe><button onclick="fetch('/icon.svg')">Go</button>`,
      { script },
    ),
  );
  await widget.button("Record").hover();
  const cdp = await context.newCDPSession(page);
  async function listeners() {
    const found = [];
    for (const expression of ["window", "document", "navigation"]) {
      const { objectId } = (await cdp.send("Runtime.evaluate", { expression })).result;
      found.push(
        (await cdp.send("DOMDebugger.getEventListeners", { objectId })).listeners
          .map(({ type }) => type)
          .sort(),
      );
    }
    return found;
  }
  const idle = await listeners();
  await page.evaluate(() => void (before = members()));

  await widget.start();
  await page.getByRole("button", { name: "Go" }).click();
  expect(await page.evaluate(() => fetch.toString())).toBe("function fetch() { [native code] }");
  expect(await page.evaluate(() => changed())).toEqual(
    expect.arrayContaining(["top  fetch", "frame console log"]),
  );
  await widget.save();

  expect(await page.evaluate(() => changed())).toEqual([]);
  expect(await listeners()).toEqual(idle);
  expect(idle.flat()).not.toContain("unload");
  await expect(widget.root).toHaveCount(1);
  const leftOver = await page.evaluate(() => [
    tracks.map(({ readyState }) => readyState),
    document.adoptedStyleSheets.length,
    document.getAnimations().length,
  ]);
  expect(leftOver).toEqual([["ended", "ended"], 0, 0]);
});

test("a strict CSP with Trusted Types is never violated, with tab capture or without", async ({
  page,
  lab,
  widget,
}) => {
  const policy =
    "default-src 'none'; script-src 'self'; connect-src 'self'; img-src 'self'; require-trusted-types-for 'script'; trusted-types 'none'; report-uri /violation";
  const script = `document.querySelector("button").onclick = () => fetch("/missing")`;
  const printed = [];
  page.on(
    "console",
    (message) => /Content Security|Trusted/i.test(message.text()) && printed.push(message.text()),
  );
  await page.goto(
    lab.page("/", "<button>Go</button><p data-private>Mine</p>", {
      script,
      headers: { "content-security-policy": policy },
    }),
  );
  for (const Screen of [true, false]) {
    await widget.start({ Screen });
    await expect(widget.root.getByRole("group")).toHaveCSS("border-radius", "14px");
    await page.getByRole("button", { name: "Go" }).click();
    await widget.note("styled");
    await expect(widget.root.getByRole("timer")).not.toHaveText("0:00");
    const session = await widget.save();
    expect(session.files).toEqual(expect.arrayContaining(["voice.webm", "screenshots/step-01-after.jpg"]));
    expect(session.requests()).toMatchObject([{ status: 404, source: { line: 1 } }]);
  }
  expect([
    printed,
    lab.received.filter(({ path }) => path === "/violation"),
    await page.evaluate(() => faults),
  ]).toEqual([[], [], []]);
});

test("a CSP that forbids reading scripts is broken once at most, and never without sourceLink", async ({
  page,
  record,
  lab,
}) => {
  const setup = {
    script: `function log() { console.log("hello"); }`,
    headers: { "content-security-policy": "connect-src 'none'; report-uri /violation" },
  };
  const violations = () => lab.received.filter(({ path }) => path === "/violation").length;
  lab.serve("/more.js", `function logMore() { console.log("again"); }`);
  const html = `<script src="/more.js"></script>`;

  await record({ ...setup, html, options: "{ sourceLink: false }" }, () =>
    page.evaluate(() => (log(), logMore())),
  );
  expect(violations()).toBe(0);
  const session = await record({ ...setup, html }, async () => {
    await page.evaluate(() => log());
    await expect.poll(violations).toBe(1);
    await page.evaluate(() => logMore());
  });
  expect([violations(), session.of("console").length, session.of("csp_violation")]).toEqual([1, 2, []]);
});

test("under zone.js we start no change detection, and leave the app's listeners active", async ({
  page,
  lab,
}) => {
  lab.serve("/zone.js", readFileSync(join(ROOT, "node_modules/zone.js/bundles/zone.umd.js")));
  const script = `window.turns = [];
    window.app = Zone.current.fork({ name: "angular", onInvokeTask(parent, _current, target, task, self, args) {
      turns.push(task.source);
      return parent.invokeTask(target, task, self, args);
    } });`;
  await page.goto(
    lab.page("/", `<p title="A tip">Hover</p>`, { before: `<script src="/zone.js"></script>`, script }),
  );
  await page.evaluate(() => {
    recorder.destroy();
    app.run(() => (window.recorder = showtell.mountRecorder({ saveTo: "none" })));
  });
  await page.evaluate(() => app.run(() => void recorder.start({ screen: false })));
  const timer = page.getByRole("timer");
  await expect(timer).not.toHaveText("0:00");
  await page.evaluate(() => void (turns.length = 0));
  await page.getByText("Hover").hover();
  await expect(timer).not.toHaveText(/0:0[0-2]/);
  const outcome = await page.evaluate(() => {
    const idle = [...turns];
    addEventListener("wheel", (event) => event.preventDefault(), { capture: true, passive: false });
    return [idle, document.body.dispatchEvent(new WheelEvent("wheel", { cancelable: true }))];
  });
  expect(outcome).toEqual([[], false]);
});

test("our work on a page that churns does not grow with the page", async ({ page, record }) => {
  const script = `let reads = 0;
    const native = getComputedStyle;
    window.getComputedStyle = (...args) => (reads++, native(...args));
    async function churn() {
      reads = 0;
      for (let frame = 0; frame < 5; frame++) {
        grid.innerHTML = '<tr class="alert"><td>cell</td></tr>'.repeat(5000);
        for (const dot of document.querySelectorAll("circle")) dot.setAttribute("r", frame);
        await new Promise((done) => setTimeout(done, 60));
      }
      return reads;
    }`;
  const html = `<table><tbody id="grid"></tbody></table><svg>${"<circle/>".repeat(500)}</svg>`;
  // App data reads up to 4,000 nodes a second whatever the page's size, and so a count that depends on the machine's speed.
  const session = await record({ html, script, choices: { ...EVENTS_ONLY, "App data": false } }, async () => {
    const reads = await page.evaluate(() => churn());
    expect(reads).toBeGreaterThan(0);
    expect(reads).toBeLessThan(1000);
    await page.evaluate(() => (grid.innerHTML = '<tr role="alert"><td>Out of stock</td></tr>'));
    await journalled(page, "Out of stock");
  });
  expect(session.of("page_message").at(-1).text).toBe("Out of stock");
  expect(session.of("page_message").length).toBeLessThan(100);
});

test("SvelteKit's router gives no warning, and each change is one event, even where history must be patched", async ({
  page,
  widget,
}) => {
  const stack = STACKS["SvelteKit 2"];
  const server = await launch(layOut(stack), stack, "dev");
  try {
    const warnings = [];
    page.on("console", (message) => message.type() === "warning" && warnings.push(message.text()));
    await page.addInitScript(() => (window.navigation = undefined));
    await page.goto(server.url);
    await widget.start(EVENTS_ONLY);
    await page.getByRole("link", { name: "About" }).click();
    await page.getByRole("heading", { name: "About us" }).waitFor();
    await page.goBack();
    await page.getByRole("link", { name: "About" }).waitFor();
    const session = await widget.save();
    expect(session.of("navigation").map(({ kind, to }) => `${kind} ${new URL(to).pathname}`)).toEqual([
      "push /about",
      "traverse /",
    ]);
    expect(warnings).toEqual([]);
  } finally {
    server.close();
  }
});
