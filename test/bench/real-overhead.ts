// The cost of recording the healthy tour of each app in test/real, in its dev build.
import { readdirSync, readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { launch as launchApp } from "../real/launch";
import { APPS } from "../real/prove";
import { openFolder, ROOT } from "../support/saved";
import { widgetOn } from "../support/widget";
import { rounds, row, spread } from "./figures";
import { launch, mainThreadClock, recordMedia } from "./site";
import { profiled } from "./trace";

const RRWEB = join(ROOT, "node_modules/@rrweb/record/dist/record.umd.cjs");

/** Each starts a recorder on a page that has loaded. In the first three, showtell is mounted and idle. */
const VARIANTS = {
  bare() {},
  rrweb: (page) =>
    page.evaluate(
      `${readFileSync(RRWEB, "utf8")}; window.events = []; void rrwebRecord.record({ emit: (event) => events.push(event) })`,
    ),
  "MediaRecorder alone": (page) => page.evaluate(recordMedia),
  "showtell, everything on": (page) => widgetOn(page).start(),
  "showtell, no screen share": (page) => widgetOn(page).start({ Screen: false }),
};

/** Throws unless the session has its source lines, requests and pictures. */
async function checkCapture(page, { root }) {
  await widgetOn(page).button("Stop and save").click();
  await widgetOn(page).button("Copy prompt for agent").waitFor();
  const library = join(root, ".showtell");
  const session = openFolder(
    join(
      library,
      readdirSync(library).find((name) => name.startsWith("showtell-")),
    ),
  );
  const clicks = session.of("click");
  const counts = [
    clicks.filter(({ element }) => element.source).length,
    clicks.filter(({ screenshots }) => screenshots?.after).length,
  ];
  if (!session.requests().length || counts.some((count) => count < 0.8 * clicks.length))
    throw new Error(`Too little was captured: ${counts} of ${clicks.length} clicks`);
  rmSync(library, { recursive: true });
}

async function measure(browser, server, { signIn, healthy }, variant) {
  await server.reseed();
  const viewport = { width: 1280, height: 800 };
  const context = await browser.newContext({ viewport, baseURL: server.url, permissions: ["microphone"] });
  const page = await context.newPage();
  await signIn(page);
  await page.goto(healthy.path, { waitUntil: "networkidle" });
  await VARIANTS[variant](page);
  await page.waitForTimeout(1500);
  const cdp = await context.newCDPSession(page);
  const cpu = await mainThreadClock(cdp);
  const before = await cpu();
  await profiled(cdp, `${server.name} ${variant}`, () => healthy.show(page));
  await page.waitForTimeout(1000);
  const time = (await cpu()) - before;
  if (variant.startsWith("showtell")) await checkCapture(page, server);
  await context.close();
  return time;
}

export async function real() {
  const browser = await launch();
  const names = Object.keys(VARIANTS).filter((one) => one.match(`bare|${process.env.WITH ?? ""}`));
  for (const [name, app] of Object.entries(APPS).filter(([one]) => one.match(process.env.ONLY ?? ""))) {
    const server = await launchApp(name);
    try {
      // The dev server compiles each page when it is first asked for.
      await measure(browser, server, app, "bare");
      const times = Object.fromEntries(names.map((variant) => [variant, []]));
      for (const round of rounds(3)) {
        for (const variant of names.map((_, index) => names[(index + round) % names.length]))
          times[variant].push(await measure(browser, server, app, variant));
      }
      row(`${name}: bare`, spread(times.bare, " ms"));
      for (const variant of names.slice(1))
        row(
          `${name}: ${variant}`,
          spread(
            times[variant].map((time, round) => time / times.bare[round]),
            "x",
            2,
          ),
        );
    } finally {
      await server.close();
    }
  }
  await browser.close();
}
