import { chromium } from "@playwright/test";
import react from "@vitejs/plugin-react";
import { cpSync } from "node:fs";
import { join } from "node:path";
import showtell from "showtell/vite";
import { chromiumLaunchOptions } from "../support/browsers";
import { ROOT, scratchFolder } from "../support/saved";
import { serveBuild, serveDev } from "../support/vite";
import { widgetOn } from "../support/widget";

const CONTEXT = { viewport: { width: 1280, height: 720 }, permissions: ["microphone"] };

const answer = (server) =>
  void server.middlewares.use("/api", (request, response) =>
    response.setHeader("content-type", "application/json").end(JSON.stringify({ path: request.url })),
  );
const api = { name: "api", configureServer: answer, configurePreviewServer: answer };

/** The bench app: `dev` with the plugin, `no plugin`, or `production` with the plugin's stamps. */
export async function serveApp(build) {
  const root = scratchFolder("bench");
  cpSync(join(ROOT, "test/bench/app"), root, { recursive: true });
  const plugins = [react(), api, build !== "no plugin" && showtell()];
  const serving =
    build === "production"
      ? serveBuild(root, { plugins, build: { minify: !process.env.PROFILE } })
      : serveDev(root, { plugins });
  return { ...(await serving), saveTo: build === "dev" ? "auto" : "zip" };
}

export const launch = () => chromium.launch(chromiumLaunchOptions());

/** An ordinary profile for each page. Playwright's usual contexts are private windows, which hold all storage in memory. */
export const ON_DISK = {
  newContext: (options) =>
    chromium.launchPersistentContext(scratchFolder("profile"), { ...chromiumLaunchOptions(), ...options }),
};

/** `recorder` is `bare`, `rrweb`, `media` or `showtell`, which is started through its dialog with `choices`, unless it only `looksBack`. */
export async function openApp(
  browser,
  site,
  { recorder = "showtell", choices = {}, rows = 1000, options = {}, init, looksBack },
) {
  const context = await browser.newContext(CONTEXT);
  context.setDefaultTimeout(90_000);
  const page = await context.newPage();
  page.on("pageerror", (error) => console.error(error));
  if (init) await page.addInitScript(init);
  const query = new URLSearchParams({
    with: recorder,
    rows,
    options: JSON.stringify({ saveTo: site.saveTo, ...options }),
  });
  await page.goto(`${site.url}/?${query}`, { waitUntil: "networkidle" });
  if (looksBack) {
    await page.evaluate(() =>
      window.recorder.start({ screen: false, microphone: false, signIn: true, lookBack: true }),
    );
    await page.waitForFunction(() => "showtell:replay" in localStorage);
    await page.evaluate(() => window.recorder.discard());
    await page.reload({ waitUntil: "networkidle" });
    await widgetOn(page).root.locator(".look-back").waitFor();
  } else if (recorder === "showtell") await start(page, choices);
  if (recorder === "media") await page.evaluate(recordMedia);
  // What is loaded once, at the start, is not part of any figure.
  await page.waitForTimeout(1500);
  const cdp = await context.newCDPSession(page);
  return { page, cdp, close: () => context.close() };
}

/** By CSS, since a look-up by role takes seconds on a large page. */
async function start(page, choices) {
  const { root } = widgetOn(page);
  await root.locator(".launcher").click();
  for (const [name, checked] of Object.entries(choices))
    await root.locator(`input[aria-label="${name}"]`).setChecked(checked);
  await root.locator(".agree input").check();
  await root.locator(".actions .primary").click();
  await page.waitForFunction(() => window.recorder.getSnapshot().status === "recording");
}

export function centreOf(page, selector) {
  return page.evaluate((wanted) => {
    const { x, y, width, height } = document.querySelector(wanted).getBoundingClientRect();
    return [x + width / 2, y + height / 2];
  }, selector);
}

/** The CPU milliseconds that the page's main thread has used. */
export async function mainThreadClock(cdp) {
  await cdp.send("Performance.enable", { timeDomain: "threadTicks" });
  return async () => {
    const { metrics } = await cdp.send("Performance.getMetrics");
    return 1000 * metrics.find(({ name }) => name === "TaskDuration").value;
  };
}

/** Run in the page: the tab and the microphone, with nothing but MediaRecorder. */
export async function recordMedia() {
  const screen = await navigator.mediaDevices.getDisplayMedia({
    video: { frameRate: 15 },
    preferCurrentTab: true,
  });
  window.recorders = [
    new MediaRecorder(screen, { mimeType: "video/webm;codecs=vp8", videoBitsPerSecond: 2_500_000 }),
    new MediaRecorder(await navigator.mediaDevices.getUserMedia({ audio: true })),
  ];
  for (const recorder of window.recorders) recorder.start(500);
}
