import { execFileSync } from "node:child_process";
import { chromiumLaunchOptions } from "../support/browsers";
import { journalled, readJournal } from "../support/journal";
import { picture, probe } from "../support/saved";
import { expect, test } from "../support/test";
import { startViewer } from "../support/viewer";

const launchOptions = chromiumLaunchOptions();
launchOptions.args = [
  ...launchOptions.args.filter((flag) => !flag.startsWith("--use-fake-device")),
  "--use-fake-device-for-media-stream=device-count=2",
  // What the person picks in the companion.
  "--auto-select-tab-capture-source-by-title=Lab",
];
// A muted tab is captured as silence.
launchOptions.ignoreDefaultArgs.push("--mute-audio");
test.use({ launchOptions, permissions: ["microphone", "camera"], viewport: { width: 800, height: 600 } });

const SIZE = { width: 800, height: 600 };
const QUIET = { Microphone: false, Screenshots: false };
const BUTTONS = `<button id="red">red</button><button id="blue">blue</button>`;
/** Each button paints the page, and beeps. */
const PAINT = `for (const button of document.querySelectorAll("button[id]")) button.onclick = () => {
  document.documentElement.style.background = button.id;
  const audio = (window.audio ??= new AudioContext());
  const tone = new OscillatorNode(audio);
  tone.connect(audio.destination);
  tone.start();
  tone.stop(audio.currentTime + 0.3);
};`;

/** Keeps frames coming. A lone change just after a frame can be dropped, and a still tab is filmed once a second. */
const SPINNER = `html::after { content: ""; position: fixed; top: 20px; right: 20px; width: 60px; height: 60px;
  background: #000; animation: 1s linear infinite spin } @keyframes spin { to { rotate: 1turn } }`;

/** A fake device cannot be unplugged, so this does what the browser then does. */
const PLUGS = `const devices = navigator.mediaDevices, gone = new Set();
  const [list, ask] = [devices.enumerateDevices.bind(devices), devices.getUserMedia.bind(devices)];
  window.tracks = [];
  window.live = () => tracks.filter((track) => track.readyState === "live").map((track) => track.label).sort();
  devices.enumerateDevices = async () => (await list()).filter(({ label }) => !gone.has(label));
  devices.getUserMedia = async (wanted) => {
    const stream = await ask(wanted), [track] = stream.getTracks();
    if (gone.has(track.label)) throw (track.stop(), new DOMException("", "OverconstrainedError"));
    tracks.push(track);
    return stream;
  };
  window.plug = (label, isIn) => {
    gone[isIn ? "delete" : "add"](label);
    for (const track of tracks.filter((track) => gone.has(track.label) && track.readyState === "live"))
      track.stop(), track.dispatchEvent(new Event("ended"));
    devices.dispatchEvent(new Event("devicechange"));
  };`;

const checkbox = (widget, name) => widget.root.getByRole("checkbox", { name, exact: true });
const ffmpeg = (...args) => execFileSync("ffmpeg", ["-v", "error", ...args], { maxBuffer: 1e8 });

/** The bar may show before the session's header has been stored. */
async function headerAndRecords(page) {
  await journalled(page, '"segments"');
  const [[header], records] = JSON.parse(await readJournal(page));
  return { ...header, records };
}

async function chunksOf(page, medium) {
  const { segments, buffer, records } = await headerAndRecords(page);
  return records.filter(
    ({ segment }) => segments[segment - (buffer?.droppedSegments ?? 0)]?.medium === medium,
  ).length;
}

async function moreChunks(page, medium, count = 1) {
  const before = await chunksOf(page, medium);
  await expect
    .poll(() => chunksOf(page, medium), { intervals: [100] })
    .toBeGreaterThanOrEqual(before + count);
}

async function recordFor(page, seconds) {
  const now = async () => (await headerAndRecords(page)).t;
  const until = (await now()) + seconds;
  await expect.poll(now, { intervals: [100] }).toBeGreaterThan(until);
}

/** When each sound begins, with the track decoded end to end. */
function beepsIn(path) {
  const samples = ffmpeg("-i", path, "-map", "0:a", "-ac", "1", "-ar", "8000", "-f", "u8", "-");
  const loud = [...samples.keys()].filter((index) => Math.abs(samples[index] - 128) > 30);
  return loud.filter((index, place) => !place || index - loud[place - 1] > 2000).map((index) => index / 8000);
}

test("the camera and microphone that were picked are recorded, through unplugging and a reload", async ({
  page,
  lab,
  widget,
}) => {
  const options = `{ media: { screen: false, camera: true, devicePickers: true, frameRate: 5, maxWidth: 320, maxHeight: "tall", quality: "best" } }`;
  await page.goto(lab.page("/", "", { options, before: `<script>${PLUGS}</script>` }));
  const live = () => page.evaluate(() => live());
  const plug = (label, isIn) => page.evaluate((args) => plug(...args), [label, isIn]);
  const preview = widget.root.getByLabel("Camera preview");
  const cameras = widget.root.getByLabel("Which camera");

  await widget.button("Record").click();
  await expect(checkbox(widget, "Camera")).not.toBeChecked();
  await expect(widget.root.getByText("Up to 5 frames a second. Up to 320 pixels wide.")).toBeVisible();
  expect(await page.evaluate(() => tracks.length)).toBe(0);
  await checkbox(widget, "Camera").check();
  await cameras.selectOption("fake_device_1");
  await expect.poll(live).toEqual(["fake_device_1"]);
  await plug("fake_device_1", false);
  await expect(widget.root.getByText("fake_device_1 was unplugged")).toBeVisible();
  await expect.poll(live).toEqual(["fake_device_0"]);
  await plug("fake_device_1", true);
  await cameras.selectOption("fake_device_1");
  await widget.root.getByLabel("Which microphone").selectOption("Fake Audio Input 2");
  await checkbox(widget, "Screenshots").uncheck();
  await widget.root.getByRole("checkbox", { name: /^I agree/ }).check();
  await widget.button("Start recording").click();
  await expect(widget.button("Hide preview")).toBeVisible();
  await expect.poll(() => preview.evaluate((video) => video.videoWidth)).toBe(320);
  expect(await live()).toEqual(["Fake Audio Input 2", "fake_device_1"]);
  expect((await page.evaluate(() => faults)).map((stack) => stack.split("\n")[0])).toEqual([
    'Error: media.maxHeight must be a number from 120 to 7680, not "tall"',
    'Error: media.quality must be "low", "medium" or "high", not "best"',
  ]);
  await moreChunks(page, "camera");

  await plug("Fake Audio Input 2", false);
  await plug("fake_device_1", false);
  await expect(widget.root.getByText("Now using Fake Default Audio Input")).toBeVisible();
  await expect(widget.root.getByText(/No camera: it was disconnected/)).toBeVisible();
  expect(await live()).toEqual(["Fake Default Audio Input"]);
  await plug("fake_device_1", true);
  await expect(preview).toBeVisible();
  await page.reload();
  await expect.poll(live).toEqual(["Fake Audio Input 2", "fake_device_1"]);
  await moreChunks(page, "camera", 2);

  const session = await widget.save();
  expect(await live()).toEqual([]);
  expect(Object.keys(session.info.media)).toEqual(["voice.webm", "camera.webm"]);
  const video = probe(session.path("camera.webm"));
  expect(video).toMatchObject({ codec_type: "video", width: 320 });
  expect(video.seconds).toBeCloseTo(session.info.duration_seconds, 0);
  const frames = String(ffmpeg("-i", session.path("camera.webm"), "-c", "copy", "-f", "framecrc", "-")).match(
    /^0,/gm,
  );
  expect(frames.length).toBeLessThan(6 * video.seconds + 3);
  expect(session.report).toContain("Not captured: camera, `it was disconnected at");
});

test("a timelapse keeps only what changed while somebody was there, and the viewer plays it and the camera", async ({
  page,
  record,
  widget,
  context,
}) => {
  const options = `{ media: { screen: false, camera: true, timelapse: { intervalSeconds: 0.5, idleSeconds: 1 }, frameRate: 5 } }`;
  // A focus ring or a hover colour would be a change too, and get a frame whenever it came between two ticks.
  const html = `<style>button { all: unset; padding: 8px }</style>${BUTTONS}<p data-private>1234</p>`;
  const press = async (color) => {
    const before = await chunksOf(page, "timelapse");
    await page.click(`#${color}`);
    await expect
      .poll(async () => (await page.keyboard.press("Shift"), chunksOf(page, "timelapse")), {
        intervals: [100],
      })
      .toBeGreaterThan(before);
  };
  const session = await record(
    { html, script: PAINT, options, choices: { ...QUIET, Camera: true } },
    async () => {
      await expect(page.locator("[data-private]")).toHaveCSS("filter", /blur/);
      await expect
        .poll(async () => (await page.keyboard.press("Shift"), chunksOf(page, "timelapse")))
        .toBeGreaterThan(0);
      await press("red");
      await recordFor(page, 1.6);
      await page.evaluate(() => (document.documentElement.style.background = "lime"));
      await recordFor(page, 0.8);
      await page.evaluate(() => (document.documentElement.style.background = "red"));
      await recordFor(page, 0.3);
      await press("blue");
    },
  );

  const { times, frames_per_second: rate } = session.info.timelapse;
  const path = session.path("timelapse.webm");
  const colors = times.map((_, index) =>
    picture(path, { t: (index + 0.5) / rate, ...SIZE }).colorAt(200, 300),
  );
  expect(colors.join(" ")).toMatch(/^(white ){1,2}red blue$/);
  expect(probe(path).seconds).toBeCloseTo(times.length / rate, 1);
  const [red, blue] = session.of("click").map(({ t }) => t);
  expect(times.at(-2)).toBeGreaterThan(red);
  expect(times.at(-2)).toBeLessThan(blue);
  expect(times.at(-1)).toBeGreaterThan(blue);
  expect(session.report).toContain("Times are seek times in camera.webm.");
  expect(session.report).toContain(`timelapse.webm has ${times.length} frames and a time of its own`);

  const viewer = await startViewer(session.folder, session.folder);
  try {
    const tab = await context.newPage();
    await tab.goto(viewer.url);
    await tab.getByRole("button", { name: "Play timelapse" }).click();
    const seekTime = (name) => tab.getByLabel(name, { exact: true }).evaluate((video) => video.currentTime);
    await expect.poll(() => seekTime("Camera")).toBeCloseTo(times.at(-1), 1);
    await expect(tab.getByRole("button", { name: "Play timelapse" })).toBeVisible();
    await expect(tab.getByLabel("Camera", { exact: true })).toBeVisible();
    await tab.keyboard.press("Home");
    await expect.poll(() => seekTime("Timelapse")).toBeLessThan(1 / rate);
    await tab.close();
  } finally {
    viewer.close();
  }

  await widget.button("More").click();
  await widget.button("Reopen").click();
  await widget.root.getByRole("tab", { name: /^Media/ }).click();
  await widget.button("Delete Timelapse").click();
  const copy = await widget.downloadBy(() => widget.button("Save a copy").click());
  expect(copy.info.timelapse).toBeUndefined();
  expect(copy.files).toContain("camera.webm");
  expect(copy.report).not.toContain("timelapse.webm");
});

test("the companion films a page load with sound and click rings, and cuts out a private one @video @matrix", async ({
  page,
  lab,
  widget,
}) => {
  const setup = {
    options: `{ media: { companion: true, tabAudio: true, highlightClicks: true, frameRate: 10 } }`,
    script: `${PAINT}; window.seen = []; for (const type of ["toggle", "beforetoggle", "animationstart"]) addEventListener(type, () => seen.push(type), true)`,
    headers: { "content-security-policy": "default-src 'self'; require-trusted-types-for 'script'" },
  };
  /** A page that stays on screen for a second before the recorder is there. */
  const slowPage = (path, color, html) => {
    lab.serve(`${path}.css`, `html { background: ${color} } ${SPINNER}`);
    lab.handle(`${path}-slow.js`, (_, response) => setTimeout(() => response.end(), 1000));
    const before = `<link rel="stylesheet" href="${path}.css"></head><body>${html}<script src="${path}-slow.js"></script>`;
    lab.page(path, "", { ...setup, before });
  };
  slowPage("/second", "lime", `${BUTTONS}<a href="/third">next</a>`);
  slowPage("/third", "yellow", `${BUTTONS}<p data-private>1234</p>`);
  lab.serve(
    "/dead.css",
    "#dead { position: fixed; left: 250px; top: 150px; width: 100px; height: 100px; border: 0; background: #000 }",
  );
  const dead = `<link rel="stylesheet" href="/dead.css"><div id="dead" role="button">Print</div>`;
  await page.goto(lab.page("/", `${BUTTONS}${dead}<a href="/second">next</a>`, setup));
  const opening = page.waitForEvent("popup");
  await widget.start({ ...QUIET, "Tab audio": true });
  const companion = await opening;

  const paint = async (color) => {
    await expect(companion.getByRole("heading")).toHaveText("Recording");
    await recordFor(page, 0.4);
    await page.click(`#${color}`);
    await recordFor(page, 0.7);
    await moreChunks(page, "screen");
  };

  await moreChunks(page, "screen");
  await page.click("#dead");
  await recordFor(page, 0.3);
  expect(await page.evaluate(() => seen)).toEqual([]);

  await paint("red");
  await page.getByText("next").click();
  await page.waitForURL("**/second");
  await paint("blue");
  await page.getByText("next").click();
  await page.waitForURL("**/third");
  await page.evaluate(() => (document.documentElement.style.background = "white"));
  await paint("red");
  const session = await widget.save();
  await expect.poll(() => companion.isClosed()).toBe(true);
  expect(await page.evaluate(() => faults)).toEqual([]);

  const path = session.path("recording.webm");
  const frameAt = (t) => picture(path, { t, ...SIZE });
  const [print, ...clicks] = session.of("click");
  const paints = clicks.filter(({ element }) => element.name !== "next");
  expect(
    paints.map(({ t }) => [t - 0.3, t + 0.5].map((at) => frameAt(at).colorAt(100, 400)).join(" to ")),
  ).toEqual(["white to red", "green to blue", "white to red"]);
  const [filmed, cut] = session.of("gap").filter(({ reason }) => reason === "page_load");
  expect(frameAt(filmed.t - 0.3).colorAt(100, 400)).toBe("green");
  expect(frameAt(cut.t - 0.3).colorAt(100, 400)).toBe("blue");
  expect(session.omitted("screen")).toEqual([
    { what: "screen", why: expect.stringContaining("cut out"), count: 1 },
  ]);
  expect(beepsIn(path)).toEqual(paints.map(({ t }) => expect.closeTo(t + 0.1, 0)));
  expect(session.report).toContain("recording.webm has the sound of the shared tab.");
  // The ring grows and fades, and the browser may drop any one frame of that.
  const edge = [-0.3, 0.2, 0.3, 0.4, 0.5, 0.6, 0.9].map((delay) =>
    frameAt(print.t + delay).colorAt(320, 200),
  );
  expect(edge.join(" ")).toMatch(/^black .*yellow.* black$/);
  expect(print.page_changed).toBe(false);
});

test("a replay holds the last stretch of every medium, and the companion closes itself after its tab @matrix", async ({
  page,
  lab,
  widget,
}) => {
  const options = `{ replayBuffer: { seconds: 1 }, media: { companion: true, camera: true, tabAudio: true, timelapse: { intervalSeconds: 0.5 }, frameRate: 5, maxWidth: 320 } }`;
  const script = `let hue = 0; setInterval(() => (document.documentElement.style.background = "hsl(" + (hue += 47) + " 90% 50%)"), 200)`;
  await page.goto(lab.page("/", "", { options, script }));
  await widget.button("Record").click();
  for (const [name, isTicked] of Object.entries({ ...QUIET, Camera: true, "Tab audio": true }))
    await checkbox(widget, name).setChecked(isTicked);
  await widget.root.getByRole("checkbox", { name: /^I agree/ }).check();
  const [companion] = await Promise.all([page.waitForEvent("popup"), widget.button("Keep a replay").click()]);
  await expect(companion.getByRole("heading")).toHaveText("Recording");
  await page.reload();
  await expect
    .poll(async () => JSON.parse(await readJournal(page))[0][0]?.buffer.marks[0]?.t, { intervals: [200] })
    .toBeGreaterThan(1.5);
  const session = await widget.downloadBy(() => widget.button("Save replay").click());

  await page.close();
  await expect(companion.getByRole("heading")).toHaveText("Still sharing");

  const { duration_seconds: seconds, timelapse } = session.info;
  for (const file of ["recording.webm", "camera.webm"])
    expect(Math.abs(probe(session.path(file)).seconds - seconds)).toBeLessThan(1.1);
  expect(beepsIn(session.path("recording.webm"))).toEqual([]);
  expect(probe(session.path("timelapse.webm")).seconds).toBeCloseTo(timelapse.times.length / 4, 1);
  expect(timelapse.times.at(-1)).toBeLessThanOrEqual(seconds);

  await expect.poll(() => companion.isClosed(), { timeout: 60_000, intervals: [200] }).toBe(true);
});

test("with its companion closed or blocked, the page shares the screen itself", async ({
  page,
  lab,
  widget,
}) => {
  const options = `{ media: { companion: true, camera: true, frameRate: 5, maxWidth: 320 }, privacy: { denyRoutes: ["/billing"] } }`;
  // As a browser does that wants a click in the window itself.
  const script = `const native = open; window.open = (...args) => {
    const view = native(...args), devices = view?.navigator.mediaDevices;
    if (!view) return view;
    devices.getDisplayMedia = () => (delete devices.getDisplayMedia, Promise.reject(new DOMException("", "InvalidStateError")));
    return view;
  }`;
  await page.goto(lab.page("/", "", { options, script }));
  const starting = widget.start({ ...QUIET, Camera: true });
  const companion = await page.waitForEvent("popup");
  await companion.getByRole("button", { name: "Share", exact: true }).click();
  await starting;
  await moreChunks(page, "screen");
  await page.evaluate(() => history.pushState(null, "", "/billing"));
  await expect(companion.getByRole("heading")).toHaveText("Paused");
  await page.evaluate(() => history.pushState(null, "", "/"));
  await expect(companion.getByRole("heading")).toHaveText("Recording");
  await widget.button("Pause").click();
  await expect(companion.getByRole("heading")).toHaveText("Paused");
  await widget.button("Resume").click();
  await companion
    .getByRole("button", { name: "Stop sharing" })
    .evaluate((button) => void setTimeout(() => button.click()));
  await expect(widget.root.getByText(/No video: the companion window was closed/)).toBeVisible();
  await widget.button("Resume screen").click();
  await expect(widget.root.getByText("No companion window: its window was closed.")).toBeVisible();

  // The browser under test blocks no pop-ups.
  await page.addInitScript(() => (window.open = () => null));
  await page.reload();
  await widget.button("Resume screen").click();
  await expect(widget.root.getByText("No companion window: the browser blocked its window.")).toBeVisible();
  await moreChunks(page, "screen");
  await widget.button("Review").click();
  await widget.root.getByRole("tab", { name: /^Media/ }).click();
  await widget.button("Delete Camera").click();
  const session = await widget.save();
  expect(Object.keys(session.info.media)).toEqual(["recording.webm"]);
  expect(session.report).toContain("Not captured: camera, `deleted in review`");
  expect(probe(session.path("recording.webm")).seconds).toBeCloseTo(session.info.duration_seconds, 0);
  expect(await page.evaluate(() => faults)).toEqual([]);
});
