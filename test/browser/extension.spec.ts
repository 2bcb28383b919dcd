import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { chromium } from "@playwright/test";
import { chromiumLaunchOptions } from "../support/browsers";
import { probe, ROOT } from "../support/saved";
import { test as base, expect } from "../support/test";
import { cancelPicker } from "../support/widget";

const FOLDER = join(ROOT, "dist/extension");
const POLICY =
  "default-src 'none'; script-src 'self'; connect-src 'self'; img-src 'self'; require-trusted-types-for 'script'; trusted-types 'none'; report-uri /violation";

/** Chromium with the built extension as it is, and its toolbar. */
async function launch() {
  const { args, ignoreDefaultArgs, ...options } = chromiumLaunchOptions();
  const context = await chromium.launchPersistentContext("", {
    ...options,
    args: [
      ...args,
      "--enable-unsafe-extension-debugging",
      "--host-resolver-rules=MAP shop.test 127.0.0.1",
      "--no-proxy-server",
    ],
    ignoreDefaultArgs: [...ignoreDefaultArgs, "--disable-extensions"],
  });
  await cancelPicker(context);
  const browser = await context.browser().newBrowserCDPSession();
  const { id } = await browser.send("Extensions.loadUnpacked", { path: FOLDER });
  const targets = async (type) =>
    (await browser.send("Target.getTargets", { filter: [{ type }] })).targetInfos;
  // Any file of the extension's can read its state, and does not wake the worker by it.
  const [inside] = context.pages();
  await inside.goto(`chrome-extension://${id}/manifest.json`);
  await expect(() => inside.evaluate(() => chrome.runtime.sendMessage("Are you listening?"))).toPass();
  const workers = await context.newCDPSession(inside);
  await workers.send("ServiceWorker.enable");
  const faults = [];
  workers.on("ServiceWorker.workerErrorReported", ({ errorMessage }) => faults.push(errorMessage));

  const look = () =>
    inside.evaluate(async () => {
      const [{ id: tabId }] = await chrome.tabs.query({ active: true });
      return `[${await chrome.action.getBadgeText({ tabId })}] ${await chrome.action.getTitle({ tabId })}`;
    });

  return {
    context,
    faults,
    /** The browser's own handling of a click on the icon, which grants `activeTab`. */
    async click(page) {
      const findTab = async () => (await targets("tab")).find(({ url }) => url === page.url());
      await expect.poll(findTab).toBeDefined();
      const { targetId } = await findTab();
      await browser.send("Extensions.triggerAction", { id, targetId });
    },
    /** Waits for the active tab's `[badge] title`. */
    shows: (text) => expect.poll(look, { intervals: [50] }).toContain(text),
    remembered: () =>
      inside.evaluate(async () => [
        ...Object.values(await chrome.storage.session.get()),
        ...(await chrome.scripting.getRegisteredContentScripts()),
      ]),
    async stopWorker() {
      await workers.send("ServiceWorker.stopAllWorkers");
      const running = () =>
        inside.evaluate(() => chrome.runtime.getContexts({ contextTypes: ["BACKGROUND"] }));
      await expect.poll(running).toEqual([]);
    },
  };
}

const test = base.extend({
  toolbar: [
    // eslint-disable-next-line no-empty-pattern -- Playwright reads a fixture's needs from this pattern.
    async ({}, use) => {
      const toolbar = await launch();
      await use(toolbar);
      await toolbar.context.close();
    },
    { scope: "worker" },
  ],
  page: async ({ toolbar }, use) => {
    const page = await toolbar.context.newPage();
    await use(page);
    await page.close();
    await expect.poll(toolbar.remembered, "a closed tab is forgotten").toEqual([]);
    expect(toolbar.faults).toEqual([]);
  },
});

/** A page without the SDK, which logs as it starts, and whose button makes a request fail and throws. */
function plainPage(lab, name) {
  lab.serve(
    `/${name}.js`,
    `console.log("${name} starts");
    document.querySelector("button").onclick = async () => {
      await fetch("/api/${name}");
      throw new Error("${name} broke");
    };`,
  );
  lab.serve(
    `/${name}`,
    `<!doctype html><title>${name}</title><link rel="icon" href="/icon.svg"><h1>${name}</h1><button>Break ${name}</button> <a href="/two">Next</a><script src="/${name}.js"></script>`,
    { headers: { "content-security-policy": POLICY } },
  );
  return `${lab.url}/${name}`;
}

const globalsOf = (page) => page.evaluate(() => Object.getOwnPropertyNames(window).sort());
const tracesIn = (page) =>
  page.evaluate(() => [
    ...Object.getOwnPropertySymbols(window).map(String),
    ...Object.keys(sessionStorage),
    ...[...document.querySelectorAll("showtell-widget")].map(({ localName }) => localName),
  ]);

test("a click records a strict page without the SDK, across a page load with the worker stopped", async ({
  page,
  lab,
  widget,
  toolbar,
}) => {
  const read = (path) => JSON.parse(readFileSync(path, "utf8"));
  const manifest = read(join(FOLDER, "manifest.json"));
  expect(manifest.version_name).toBe(read(join(ROOT, "package.json")).version);
  expect(manifest.permissions).toEqual(["activeTab", "scripting", "storage"]);
  expect(Object.keys(manifest).filter((key) => /host|content_scripts/.test(key))).toEqual([]);

  const printed = [];
  page.on("console", (line) => /Content Security|Trusted/i.test(line.text()) && printed.push(line.text()));
  const breakPage = (name) =>
    Promise.all([
      page.waitForEvent("pageerror"),
      page.getByRole("button", { name: `Break ${name}` }).click(),
    ]);
  plainPage(lab, "two");
  await page.goto(plainPage(lab, "one"));
  expect(await tracesIn(page)).toEqual([]);
  const globals = await globalsOf(page);

  await toolbar.click(page);
  await toolbar.shows("[ON]");
  expect(await globalsOf(page)).toEqual(globals);
  await widget.start({ Microphone: false });
  await toolbar.shows("[REC]");
  await breakPage("one");
  // A second click must leave the recording alone.
  await toolbar.click(page);
  const timer = widget.root.getByRole("timer");
  await expect(timer).not.toHaveText(/0:0[01]/);

  await toolbar.stopWorker();
  await page.getByRole("link").click();
  await widget.button("Resume screen").click();
  await toolbar.shows("[REC]");
  await breakPage("two");
  await expect(widget.button("Resume screen")).toBeHidden();
  await expect(timer).not.toHaveText(await timer.textContent());

  const other = await toolbar.context.newPage();
  await other.goto(plainPage(lab, "other"));
  await toolbar.shows("[] showtell: click to put");
  expect(await tracesIn(other)).toEqual([]);
  await other.close();
  await page.bringToFront();

  const session = await widget.save();
  expect(session.info).toMatchObject({ build: "development", consent: { via: "dialog" } });
  expect(session.of("click").map(({ element }) => element.name)).toEqual(["Break one", "Next", "Break two"]);
  expect(session.requests("/api/")).toMatchObject(
    ["one", "two"].map((name) => ({ method: "GET", status: 404, source: { file: `${name}.js`, line: 3 } })),
  );
  expect(session.of("console_error")).toMatchObject(
    ["one", "two"].map((name) => ({ message: `Error: ${name} broke`, source: { line: 4 } })),
  );
  // Only a recorder that is there before the page's own scripts hears this.
  expect(session.of("console")).toMatchObject([{ message: "two starts" }]);
  expect(readFileSync(session.path("repro.spec.ts"), "utf8")).not.toContain('from "showtell');
  const video = session.path("recording.webm");
  expect(probe(video).seconds).toBeGreaterThan(session.of("gap")[0].t);
  execFileSync("ffmpeg", ["-v", "error", "-xerror", "-i", video, "-f", "null", "-"], { stdio: "pipe" });
  expect([printed, lab.received.filter(({ path }) => path === "/violation")]).toEqual([[], []]);

  await toolbar.shows("[ON]");
  await toolbar.click(page);
  await toolbar.shows("[] showtell: click to put");
  await expect(widget.root).toHaveCount(0);
  await page.reload();
  expect([await tracesIn(page), await toolbar.remembered()]).toEqual([[], []]);
});

test("a recording waits out a login page, and keeps to the privacy options of an app's own SDK", async ({
  page,
  lab,
  widget,
  toolbar,
}) => {
  await page.goto("chrome://version");
  await toolbar.click(page);
  await toolbar.shows("[×] showtell: the recorder cannot run on this page");

  // Not a loopback name, so the site counts as production and its own recorder is inert.
  const onSite = (url) => url.replace("127.0.0.1", "shop.test");
  const home = onSite(plainPage(lab, "home"));
  const account = onSite(
    lab.page("/account", "<button>Pay</button>", {
      options: "{ privacy: { patterns: [/plum\\d/g] } }",
      script: `console.log("ordered plum7")`,
    }),
  );
  await page.goto(home);
  await toolbar.click(page);
  await widget.start({ Screenshots: false });

  await page.goto(plainPage(lab, "login"));
  await toolbar.shows(`[!] showtell: access ended when this tab left ${new URL(home).origin}`);
  expect(await tracesIn(page)).toEqual([]);
  await page.goto(home);
  await toolbar.shows("[!] showtell: access ended");
  await expect(widget.root).toHaveCount(0);
  await toolbar.click(page);
  await toolbar.shows("[REC]");

  await page.goto(account);
  await toolbar.shows("[!] showtell: paused, since this page has privacy options");
  await page.reload();
  await widget.button("Resume").click();
  await toolbar.shows("[REC]");
  await page.reload();
  await toolbar.shows("[REC]");
  await expect(widget.root).toHaveCount(1);
  await page.evaluate(() => console.log("paid for plum8"));

  await page.goto(home);
  await toolbar.shows("[!] showtell: waiting for this site's own recorder");
  await toolbar.click(page);
  await toolbar.shows("[REC]");
  const session = await widget.save();
  expect(session.info).toMatchObject({ url: home, build: "production" });
  expect(session.text).toContain("paid for [redacted]");
  expect(session.text).not.toMatch(/plum\d|login starts/);
});
