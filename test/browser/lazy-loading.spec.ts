// What the app does while the engine, in a bundle, has yet to load.
import { startWebKit } from "../support/engines";
import { project } from "../support/project";
import { expect, test } from "../support/test";
import { serveBuild } from "../support/vite";

function serveApp(options, script) {
  const { root } = project({
    "index.html": `<button style="width: 200px; height: 100px">Report</button><script type="module" src="/main.js"></script>`,
    "main.js": `import { createRecorder } from "showtell";
      const recorder = (window.recorder = createRecorder({ forceEnable: true, saveTo: "none", ...${options} }));
      ${script}`,
  });
  return serveBuild(root);
}

test("track() at a page's start is kept in a recording that goes on, and in no other", async ({ page }) => {
  const server = await serveApp("{}", `recorder.track("booted", { page: location.search })`);
  const status = () => page.evaluate(() => recorder.getSnapshot().status);
  try {
    await page.goto(`${server.url}?1`);
    await page.evaluate(() => recorder.start({ screen: false, microphone: false, screenshots: false }));
    await page.goto(`${server.url}?2`);
    await expect.poll(status).toBe("recording");
    await page.evaluate(() => recorder.pause());
    await page.goto(`${server.url}?3`);
    await expect.poll(status).toBe("paused");
    const events = await page.evaluate(async () => (await recorder.stop()).session.events);
    expect(events.filter(({ type }) => type === "track")).toMatchObject([
      { name: "booted", data: { page: "?2" } },
    ]);
    // zod is for reopening a session, and sets globals of its own.
    expect(await page.evaluate(() => Object.keys(window).filter((name) => name.includes("zod")))).toEqual([]);
  } finally {
    await server.close();
  }
});

test("in WebKit, the app's own button asks for the screen within the click, also with extra media options", async () => {
  const server = await serveApp(
    "{ media: { highlightClicks: true, frameRate: 10 } }",
    `const { getDisplayMedia } = MediaDevices.prototype;
    MediaDevices.prototype.getDisplayMedia = function (...args) {
      window.askedIn = window.event?.type ?? "no event";
      return getDisplayMedia.apply(this, args);
    };
    document.querySelector("button").onclick = () => recorder.start({ microphone: false });`,
  );
  const browser = await startWebKit();
  const highlighter = server.output.find(({ code }) => code?.includes("as highlightClicks")).fileName;
  const hasLoaded = (name) =>
    performance.getEntriesByType("resource").some((entry) => entry.name.endsWith(name));
  try {
    await browser.goto(server.url);
    await expect.poll(() => browser.evaluate(hasLoaded, highlighter)).toBe(true);
    await browser.click(100, 50);
    await expect.poll(() => browser.evaluate(() => window.askedIn)).toBe("click");
  } finally {
    browser.close();
    await server.close();
  }
});
