import { isAsked, quantile, ratios, rotated, rounds, row, spread } from "./figures";
import { centreOf, launch, mainThreadClock, openApp, serveApp } from "./site";
import { ourShareOf, ourWorkPerClick, profiled, traceTasks } from "./trace";

const VARIANTS = {
  bare: { recorder: "bare" },
  rrweb: { recorder: "rrweb" },
  "MediaRecorder alone, on the tab and the microphone": { recorder: "media" },
  "showtell, Look back only": { looksBack: true },
  "showtell, everything on": {},
  "showtell, no screen share": { choices: { Screen: false } },
};
/** Long enough for each click to get its "after" screenshot. */
const BETWEEN_CLICKS_MS = 700;

async function targetsOf(page) {
  const targets = [
    ...Array(10).fill("nav :nth-child(1)"),
    ...Array(5).fill(".card"),
    "nav :nth-child(2)",
    "nav :nth-child(3)",
  ];
  return Promise.all(targets.map((selector) => centreOf(page, selector)));
}

async function clickThrough(page, points, betweenMs = BETWEEN_CLICKS_MS) {
  for (const point of points) {
    await page.mouse.click(...point);
    await new Promise((resolve) => setTimeout(resolve, betweenMs));
  }
  await new Promise((resolve) => setTimeout(resolve, 1500));
}

/** So that no figure comes from a recorder that did less than its job. */
async function checkCapture(page, clicks, { looksBack }) {
  if (looksBack) await page.evaluate(() => window.recorder.start({ screen: false, microphone: false }));
  const found = await page.evaluate(async () => {
    const { session, filesPresent } = await window.recorder.stop();
    const of = (wanted) => session.events.filter(({ type }) => type === wanted);
    return {
      clicks: of("click").filter(({ element }) => element.source ?? element.stamps).length,
      requests: of("network_request").length,
      logs: of("console").length,
      screenshots: filesPresent.filter((name) => name.startsWith("screenshots/")).length,
    };
  });
  if (
    found.clicks !== clicks ||
    found.requests < 100 ||
    found.logs < 100 ||
    (!looksBack && found.screenshots < 2 * clicks)
  )
    throw new Error(`Too little was captured: ${JSON.stringify(found)}`);
  return found.screenshots;
}

export async function overhead() {
  for (const build of process.env.BUILD?.split(",") ?? ["dev", "no plugin", "production"]) {
    const [browser, site] = [await launch(), await serveApp(build)];
    const names = Object.keys(VARIANTS).filter(
      (name) => isAsked(name) && (build === "dev" || !VARIANTS[name].looksBack),
    );
    const results = Object.fromEntries(names.map((name) => [name, { times: [], shots: [] }]));
    for (const round of rounds(5)) {
      for (const name of rotated(names, round)) {
        const { page, cdp, close } = await openApp(browser, site, VARIANTS[name]);
        const [points, cpu] = [await targetsOf(page), await mainThreadClock(cdp)];
        const before = await cpu();
        await profiled(cdp, `${build} ${name}`, () => clickThrough(page, points));
        results[name].times.push((await cpu()) - before);
        if (name.startsWith("showtell"))
          results[name].shots.push(await checkCapture(page, points.length, VARIANTS[name]));
        await close();
      }
    }
    row(`${build}: bare`, spread(results.bare.times, " ms"));
    for (const name of names.slice(1)) {
      const { times, shots } = results[name];
      row(
        `${build}: ${name}`,
        ratios(times, results.bare.times) + (shots.length ? `, ${quantile(shots, 0.5)} screenshots` : ""),
      );
    }
    for (const name of names.filter((name) => name.endsWith("everything on"))) {
      const { page, close } = await openApp(browser, site, VARIANTS[name]);
      const points = await targetsOf(page);
      const tasks = await traceTasks(page, () => clickThrough(page, points));
      row(`${build}: ${name}, our longest task`, `${Math.max(...tasks.map(ourShareOf)).toFixed(0)} ms`);
      await close();
    }
    await Promise.all([browser.close(), site.close()]);
  }
}

export async function click() {
  const [browser, site] = [await launch(), await serveApp("production")];
  for (const nodes of [10_000, 100_000]) {
    const { page, cdp, close } = await openApp(browser, site, { rows: Math.round((nodes - 300) / 6) });
    const middle = (at) => `tr:nth-child(${Math.round(nodes / 12) + at}) button`;
    await page.evaluate(
      (selector) => document.querySelector(selector).scrollIntoView({ block: "center" }),
      middle(0),
    );
    await page.waitForTimeout(2000);
    const rows = await Promise.all([1, 2, 3, 4, 5].map((at) => centreOf(page, middle(at))));
    const points = Array(12).fill(rows).flat();
    const tasks = await traceTasks(page, () =>
      profiled(cdp, `click ${nodes}`, () => clickThrough(page, points, 550)),
    );
    const times = ourWorkPerClick(tasks);
    const [median, p95] = [0.5, 0.95].map((share) => quantile(times, share).toFixed(1));
    row(
      `our work in a click, ${nodes} elements`,
      `p95 ${p95} ms, median ${median} ms, of ${times.length} clicks`,
    );
    await close();
  }
  await Promise.all([browser.close(), site.close()]);
}
