import { journalled, readJournal } from "../support/journal";
import { startLab } from "../support/lab";
import { picture, probe } from "../support/saved";
import { expect, test } from "../support/test";
import { letTimePass } from "../support/time";
import { EVENTS_ONLY, widgetOn } from "../support/widget";

const RECOVER = "Save recovered session";
const DAY = 24 * 3_600_000;
const log = (page, text) => page.evaluate((line) => console.log(line), text);
const lines = (session) => session.of("console").map(({ message }) => message);
const status = (page) => page.evaluate(() => recorder.getSnapshot().status);
const start = (page) =>
  page.evaluate(() => recorder.start({ screen: false, microphone: false, screenshots: false }));
const save = (page) => widgetOn(page).downloadBy(() => page.evaluate(() => void recorder.stop()));
const recover = (page) => widgetOn(page).downloadBy(() => widgetOn(page).button(RECOVER).click());

async function openTab(context, url) {
  const tab = await context.newPage();
  await tab.goto(url);
  return tab;
}

/** The consent dialog opens only once the journals have been looked at. */
async function expectNoOffer(tab) {
  const widget = widgetOn(tab);
  await widget.button("Record").click();
  await widget.button("Cancel").click();
  await expect(widget.button("Record")).toBeVisible();
  await expect(widget.button(RECOVER)).toHaveCount(0);
}

async function crash(page) {
  const devtools = await page.context().newCDPSession(page);
  await Promise.all([page.waitForEvent("crash"), void devtools.send("Page.crash").catch(() => {})]);
}

test("goes on through pages, their start-up and a login on another origin", async ({
  page,
  context,
  lab,
  widget,
}) => {
  const login = await startLab();
  const script = `console.error("boot"); fetch("/missing", { method: "POST" }); Promise.reject(Error("rejected")); throw Error("thrown")`;
  const home = lab.page("/", `<a href="${login.url}/">Log in</a>`);
  login.serve(
    "/",
    `<a href="${lab.page("/back", `<iframe src="${lab.page("/frame", "")}"></iframe>`, { script })}">Return</a>`,
  );
  await page.goto(home);
  await widget.start({ Screen: false, Screenshots: false });
  await journalled(page, '"segment":0');
  await page.getByText("Log in").click();
  await page.getByText("Return").waitFor();

  const other = await openTab(context, home);
  // Longer than the wait after a departure of unknown kind.
  await letTimePass(3500);
  await expectNoOffer(other);
  await other.close();
  await page.getByText("Return").click();
  await journalled(page, '"segment":1');
  await page.evaluate(() => console.log("last words"));

  // This page stops the recording before the lock can have been granted.
  lab.page("/done", "", { script: "recorder.stop()" });
  const session = await widget.downloadBy(() => page.evaluate(() => void (location.href = "/done")));
  login.close();
  expect(
    session
      .of("console_error")
      .map(({ message }) => message)
      .toSorted(),
  ).toEqual(["Error: rejected", "Error: thrown", "boot"]);
  expect(session.requests("/missing")).toMatchObject([{ method: "POST", status: 404 }]);
  expect(session.of("click")).toHaveLength(1);
  expect(lines(session)).toEqual(["last words"]);
  expect(session.of("gap").map(({ reason }) => reason)).toEqual(["page_load", "page_load"]);
  expect(session.info.media["voice.webm"]).toHaveLength(2);
  expect(await page.evaluate(() => [faults, localStorage.length, sessionStorage.length])).toEqual([[], 0, 0]);
});

test("a page from the back/forward cache is in the true state", async ({ page, lab }) => {
  // Playwright loses track of a restored page, so the pages drive themselves and report to the server.
  const script = `
    const until = async (wanted) => { while (recorder.getSnapshot().status !== wanted) await new Promise((go) => setTimeout(go, 20)); };
    const steps = [
      () => (location.href = "/b"),
      async () => { await recorder.start({ screen: false, microphone: false }); console.log("b"); history.back(); },
      async () => { await until("recording"); console.log("a"); history.forward(); },
      async () => { await until("recording"); console.log("b again"); sessionStorage.events = JSON.stringify((await recorder.stop()).session.events); history.back(); },
      () => fetch("/report", { method: "POST", body: JSON.stringify({ ...sessionStorage, faults, status: recorder.getSnapshot().status }) }),
    ];
    addEventListener("pageshow", ({ persisted }) => {
      const shown = (sessionStorage.shown = (sessionStorage.shown ?? "") + Number(persisted));
      setTimeout(steps[shown.length - 1], 500);
    });`;
  const setup = { script, options: `{ saveTo: "none" }` };
  lab.page("/b", "", setup);
  await page.goto(lab.page("/a", "", setup), { waitUntil: "commit" });
  const report = () => lab.received.find(({ path }) => path === "/report");
  await expect.poll(report, { timeout: 25_000 }).toBeTruthy();

  const { events, ...state } = JSON.parse(report().body);
  expect(state).toEqual({ shown: "00111", status: "idle", faults: [] });
  const story = JSON.parse(events).flatMap((event) => event.message ?? event.kind ?? []);
  expect(story).toEqual(["b", "traverse", "a", "traverse", "b again"]);
});

test("a crashed tab loses at most 2 seconds of events and media @video", async ({
  page,
  context,
  lab,
  widget,
}) => {
  const html = `<body style="background: red"><p id="tick"></p>`;
  const url = lab.page("/", html, { script: "setInterval(() => (tick.textContent = Date.now()), 50)" });
  await page.goto(url);
  await widget.start();
  await page.evaluate(() => void setInterval(() => console.log(String(Date.now())), 100));
  await page.waitForFunction(() => recorder.getSnapshot().elapsed >= 4);
  const lastSeen = await page.evaluate(() => Date.now());
  await crash(page);

  const session = await recover(await openTab(context, url));
  const last = session.of("console").at(-1);
  const crashedAt = last.t + (lastSeen - Number(last.message)) / 1000;
  expect(session.info.recovered).toBe(true);
  expect(crashedAt - last.t).toBeLessThan(2);
  for (const file of ["recording.webm", "voice.webm"])
    expect(crashedAt - probe(session.path(file)).seconds).toBeLessThan(2);
  expect(picture(session.path("recording.webm"), { t: 1.5 }).colorAt(300, 300)).toBe("red");
});

test("tabs never mix, and a closed one is offered until it expires", async ({ page, context, lab }) => {
  const url = lab.page("/", "");
  await page.goto(url);
  await start(page);
  await log(page, "first");
  // Like a duplicate, an opened tab gets a copy of session storage.
  const [copy] = await Promise.all([context.waitForEvent("page"), page.evaluate(() => void open("/"))]);
  await expectNoOffer(copy);
  await start(copy);
  await log(copy, "second");
  await journalled(copy, "second");
  expect(lines(await save(page))).toEqual(["first"]);
  await copy.close();

  await page.reload();
  await expect(widgetOn(page).button(RECOVER)).toBeVisible();
  await page.clock.setFixedTime(Date.now() + 2 * DAY);
  await page.reload();
  await expect.poll(() => readJournal(page)).not.toContain("first");
  expect(await readJournal(page)).toContain("second");
  await page.clock.setFixedTime(Date.now() + 8 * DAY);
  await page.reload();
  await expect.poll(() => readJournal(page)).toBe("[[],[]]");
});

test("a tab duplicated between two pages does not write over the original", async ({
  page,
  context,
  lab,
}) => {
  const url = lab.page("/", "");
  lab.serve("/plain", "No recorder here");
  await page.goto(url);
  await start(page);
  await log(page, "before");
  await page.goto(`${lab.url}/plain`);
  const [copy] = await Promise.all([context.waitForEvent("page"), page.evaluate(() => void open("/plain"))]);
  await page.goto(url);
  await log(page, "after");
  await journalled(page, "after");
  await page.goto(`${lab.url}/plain`);

  await copy.goto(
    lab.page("/copy", "", { script: `console.log("copy"); window.began = recorder.getSnapshot().status` }),
  );
  expect(await copy.evaluate(() => began)).toBe("recording");
  await expect.poll(() => status(copy)).toBe("idle");
  await page.goto(url);
  expect(lines(await save(page))).toEqual(["before", "after"]);
});

test("on plain HTTP, a throttled tab keeps writing and is offered only once it is gone", async ({
  page,
  context,
  lab,
}) => {
  const url = lab.page("/", "", { options: "{ forceEnable: true }" }).replace(lab.url, "http://app.test");
  await context.route("http://app.test/**", async (route) =>
    route.fulfill({
      response: await route.fetch({ url: route.request().url().replace("http://app.test", lab.url) }),
    }),
  );
  // Automation keeps every tab in the foreground, so this stands in for a hidden tab's intervals.
  await page.addInitScript(() => (window.setInterval = () => 0));
  await page.goto(url);
  await page.evaluate(() => recorder.start());
  await log(page, "hidden");
  await journalled(page, "hidden");

  const other = await context.newPage();
  await other.addInitScript("{ const { now } = Date; Date.now = () => now() + 60_000; }");
  await other.goto(url);
  await expectNoOffer(other);
  await page.close();
  const session = await recover(other);
  expect(lines(session)).toEqual(["hidden"]);
  expect(session.omitted("screen")).toEqual([{ what: "screen", why: "the page is not served over HTTPS" }]);
});

test("storage that fills up, is cleared or is blocked is named, and recording goes on", async ({
  page,
  lab,
  widget,
}) => {
  const notice = widget.root.getByText("Storage is unavailable");
  await page.goto(lab.page("/", ""));
  await widget.start(EVENTS_ONLY);
  await log(page, "erased");
  await journalled(page, "erased");
  await page.evaluate(() => new Promise((done) => (indexedDB.deleteDatabase("showtell").onsuccess = done)));
  await log(page, "stored");
  await journalled(page, '"message":"stored"');
  await page.evaluate(() => {
    IDBObjectStore.prototype.put = () => {
      throw new DOMException("The quota is exceeded", "QuotaExceededError");
    };
  });
  await log(page, "in memory");
  await expect(notice).toBeVisible();
  const full = await widget.save();
  expect(lines(full)).toEqual(["stored", "in memory"]);
  expect(full.omitted("storage")[0].why).toContain("quota");
  expect(full.omitted("records")[0].why).toContain("cleared");

  await page.addInitScript(() => {
    for (const name of ["indexedDB", "localStorage"])
      Object.defineProperty(window, name, {
        get() {
          throw new DOMException("Access is denied", "SecurityError");
        },
      });
  });
  await page.reload();
  await start(page);
  await log(page, "one");
  await expect(notice).toBeVisible();
  await page.reload();
  await log(page, "two");
  expect(lines(await save(page))).toEqual(["one", "two"]);
  expect(await page.evaluate(() => faults)).toEqual([]);
});

test("every trouble with a folder ends in a zip, and an oversized zip in a folder", async ({
  page,
  lab,
  widget,
}) => {
  const script = `window.pick = async () => (await navigator.storage.getDirectory()).getDirectoryHandle("picked", { create: true });
    window.refuse = (name) => () => Promise.reject(new DOMException(name, name));`;
  await page.goto(lab.page("/", "", { script, options: `{ saveTo: "folder" }` }));
  const stop = () => page.evaluate(async () => (await recorder.stop())?.method);
  const troubles = {
    cancelled: `showDirectoryPicker = refuse("AbortError")`,
    deleted: `navigator.storage.getDirectory().then((root) => root.removeEntry("picked", { recursive: true }))`,
    denied: `FileSystemHandle.prototype.requestPermission = async () => "denied"`,
    unwritable: `FileSystemWritableFileStream.prototype.write = refuse("QuotaExceededError")`,
  };
  for (const [name, trouble] of Object.entries(troubles)) {
    if (name !== "cancelled") {
      await page.reload();
      await page.evaluate("showDirectoryPicker = pick; 0");
      await start(page);
      expect(await stop()).toBe("filesystem");
    }
    await start(page);
    await log(page, name);
    await page.evaluate(`(async () => void (await (${trouble})))()`);
    expect(lines(await save(page))).toEqual([name]);
  }

  await page.goto(lab.page("/zip", "", { script }));
  await start(page);
  await log(page, "huge");
  await page.evaluate(() => {
    window.size = Object.getOwnPropertyDescriptor(Blob.prototype, "size");
    Object.defineProperty(Blob.prototype, "size", { get: () => 2 ** 31 });
  });
  expect(await stop()).toBeUndefined();
  await expect(widget.root.getByText("too large for a zip")).toBeVisible();
  await page.evaluate(`Object.defineProperty(Blob.prototype, "size", size); showDirectoryPicker = pick; 0`);
  await widget.button("Try again").click();
  await expect(widget.root.getByText("Saved to a folder")).toBeVisible();
  expect(lines(await widget.downloadBy(() => widget.button("Download zip").click()))).toEqual(["huge"]);
});

test("a cross-origin frame, whose real picker throws, saves a zip", async ({ browser, lab }) => {
  const [host, page] = await Promise.all([startLab(), browser.newPage()]);
  host.serve(
    "/",
    `<iframe src="${lab.page("/", "", { options: `{ saveTo: "folder" }` })}" width="900" height="600"></iframe>`,
  );
  await page.goto(host.url);
  const frame = page.frames()[1];
  await start(frame);
  await log(frame, "framed");
  const session = await widgetOn(page).downloadBy(() => widgetOn(frame).button("Stop and save").click());
  expect(lines(session)).toEqual(["framed"]);
  await page.close();
  host.close();
});

test("limits are shown and counted, errors outlast noise, and sleep costs no time", async ({
  page,
  lab,
  widget,
}) => {
  const limits = { durationSeconds: 600, events: 50, eventsPerSecond: 30, argumentSize: 100, screenshots: 1 };
  const before = `<script>window.ahead = 0; for (const clock of [Date, performance]) { const now = clock.now.bind(clock); clock.now = () => now() + ahead; }</script>`;
  await page.goto(lab.page("/", "<button>Go</button>", { before, options: JSON.stringify({ limits }) }));
  await widget.start({ Screen: false, Microphone: false });
  await page.getByRole("button", { name: "Go" }).click();
  await page.evaluate(async () => {
    // Spread over two seconds, the lines would fill the session before they reach the limit for one.
    ahead += 1000 - (performance.now() % 1000);
    console.log("long ".repeat(100));
    for (let line = 0; line < 99; line++) console.log("noise");
    ahead += 3_600_000;
    for (let line = 0; line < 100; line++) console.log("noise");
    await fetch("/missing");
    console.error("the error");
  });
  for (const limit of ["50 events.", "30 events a second.", "100 characters in one value.", "1."])
    await expect(widget.root.getByText(`over the limit of ${limit}`)).toBeVisible();

  const session = await widget.downloadBy(() =>
    page.evaluate(() => void setInterval(() => (ahead += 60_000), 300)),
  );
  await expect(widget.root.getByText("stopped at the limit of 600 s")).toBeVisible();
  const dropped = session.omitted("events").reduce((sum, { count }) => sum + count, 0);
  // A loaded machine adds long tasks, which are noise too.
  expect(lines(session).length + dropped).toBeGreaterThanOrEqual(200);
  expect(lines(session).length).toBeLessThan(40);
  expect(session.of("console_error")).toMatchObject([{ message: "the error" }]);
  // Resource timing, whose clock is not faked, reports this request a second time.
  expect(session.requests("/missing")).toContainEqual(
    expect.objectContaining({ method: "GET", status: 404 }),
  );
  expect(session.omitted("text")).toMatchObject([{ count: 1 }]);
  expect(session.omitted("screenshots")[0].count).toBeGreaterThan(0);
  expect(session.of("gap")).toMatchObject([{ reason: "sleep" }]);
  expect(session.info.duration_seconds).toBeLessThan(3600);
});
