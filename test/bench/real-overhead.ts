// The cost of recording each app in test/real, in its dev build.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { launch as launchApp } from "../real/launch";
import { launchFramework } from "../real/launch-framework";
import { APPS } from "../real/prove";
import { SERVER_APPS } from "../real/server-bugs";
import { ROOT } from "../support/saved";
import { cancelPicker, NO_MEDIA, widgetOn } from "../support/widget";
import { isAsked, ratios, rotated, rounds, row, spread } from "./figures";
import { launch, mainThreadClock, recordMedia } from "./site";
import { profiled } from "./trace";

const RRWEB = join(ROOT, "node_modules/@rrweb/record/dist/record.umd.cjs");
const START_RRWEB = "window.events = []; void rrwebRecord.record({ emit: (event) => events.push(event) })";
const record = (page) => widgetOn(page).start();

/** Each starts a recorder on a page that has loaded. In the first three, showtell is mounted and idle. */
const VARIANTS = {
  bare: {},
  rrweb: { start: (page) => page.evaluate(`${readFileSync(RRWEB, "utf8")}; ${START_RRWEB}`) },
  "MediaRecorder alone": { start: (page) => page.evaluate(recordMedia) },
  "showtell, Look back only": { looksBack: true },
  "showtell, everything on": { start: record },
};
const WITHOUT_PLUGIN = { bare: {}, "showtell, no plugin": { start: record } };

/** Throws unless the session has its steps with their source lines, its requests and, if it was recorded, pictures. */
async function checkCapture(page, { root, plugin }, variant) {
  const widget = widgetOn(page);
  const looksBackOnly = variant.endsWith("only");
  if (looksBackOnly) await widget.start(NO_MEDIA);
  // The replay on the dev server is no part of the page's time.
  const session = await (plugin ? widget.saveTo(root) : widget.save());
  const clicks = session.of("click");
  const located = clicks.filter(({ element }) => element.source).length;
  const isPictured = looksBackOnly || clicks.at(-1).screenshots?.after;
  if (!session.requests().length || located < 0.8 * clicks.length || !isPictured)
    throw new Error(
      `Too little was captured by ${variant}: ${located} of ${clicks.length} clicks have a line`,
    );
}

/** Lends a signed-in page on which the variant has begun. */
async function withPage(browser, server, { signIn, tour }, { start, looksBack }, use) {
  await server.reseed();
  const viewport = { width: 1280, height: 800 };
  const context = await browser.newContext({ viewport, baseURL: server.url, permissions: ["microphone"] });
  try {
    await cancelPicker(context);
    const page = await context.newPage();
    await signIn?.(page);
    await page.goto(tour.path, { waitUntil: "networkidle" });
    if (looksBack) await widgetOn(page).lookBackFromNextLoad();
    await page.reload({ waitUntil: "networkidle" });
    await start?.(page);
    await page.waitForTimeout(1500);
    return await use(page);
  } finally {
    await context.close();
  }
}

async function compare(browser, server, app, variants) {
  const measure = (variant, checks) =>
    withPage(browser, server, app, variants[variant], async (page) => {
      const cdp = await page.context().newCDPSession(page);
      const cpu = await mainThreadClock(cdp);
      const before = await cpu();
      await profiled(cdp, `${server.name} ${variant}`, () => app.tour.show(page));
      await page.waitForTimeout(1000);
      const time = (await cpu()) - before;
      if (checks && variant.startsWith("showtell")) await checkCapture(page, server, variant);
      return time;
    });
  const names = Object.keys(variants).filter(isAsked);
  // The dev server compiles each page when it is first asked for.
  await measure("bare");
  const times = Object.fromEntries(names.map((variant) => [variant, []]));
  for (const round of rounds(3))
    for (const variant of rotated(names, round))
      times[variant].push(await measure(variant, round === rounds(3).at(-1)));
  row(`${server.name}: bare${server.plugin ? "" : ", no plugin"}`, spread(times.bare, " ms"));
  for (const variant of names.slice(1)) row(`${server.name}: ${variant}`, ratios(times[variant], times.bare));
}

/** The apps that run on a server have no long tour, so each gets the steps of its first bug, with the bug off. */
export async function real() {
  const browser = await launch();
  for (const [name, app] of Object.entries({ ...APPS, ...SERVER_APPS })) {
    for (const [plugin, variants] of name.match(process.env.ONLY ?? "")
      ? [
          [true, VARIANTS],
          [false, WITHOUT_PLUGIN],
        ]
      : []) {
      if (Object.keys(variants).filter(isAsked).length < 2) continue;
      const server = await (name in APPS ? launchApp : launchFramework)(name, { plugin });
      await compare(browser, server, { ...app, tour: app.healthy ?? app.bugs[0] }, variants).finally(
        server.close,
      );
    }
  }
  await browser.close();
}

/** Run in the page. The result stops counting, and gives the frames that took over 50 ms. */
function countSlowFrames() {
  const frames = [];
  let next = requestAnimationFrame(function note(time) {
    frames.push(time);
    next = requestAnimationFrame(note);
  });
  return () => {
    cancelAnimationFrame(next);
    return frames.filter((time, at) => at && time - frames[at - 1] > 50).length;
  };
}

/** A shape is dragged across the canvas in 40 moves, straight after a click whose work is still to be done. */
export async function drag() {
  const [browser, server] = [await launch(), await launchApp("konva")];
  const names = ["bare", "MediaRecorder alone", "showtell, everything on"];
  const results = Object.fromEntries(names.map((name) => [name, []]));
  for (const round of rounds(5)) {
    for (const name of rotated(names, round)) {
      await withPage(
        browser,
        server,
        { ...APPS.konva, tour: APPS.konva.healthy },
        VARIANTS[name],
        async (page) => {
          const { x, y } = await page.locator(".board canvas").boundingBox();
          await page.mouse.click(x + 150, y + 165);
          const stop = await page.evaluateHandle(countSlowFrames);
          const began = performance.now();
          await page.mouse.down();
          await page.mouse.move(x + 550, y + 325, { steps: 40 });
          await page.mouse.up();
          results[name].push({
            ms: performance.now() - began,
            slow: await stop.evaluate((count) => count()),
          });
        },
      );
    }
  }
  for (const [name, drags] of Object.entries(results)) {
    const [slow, ms] = ["slow", "ms"].map((figure) => drags.map((one) => one[figure]));
    row(`a drag of 40 moves: ${name}`, `${spread(slow, " frames")} over 50 ms, in ${spread(ms, " ms")}`);
  }
  await Promise.all([browser.close(), server.close()]);
}
