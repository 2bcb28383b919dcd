import { execFileSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { readLatestVideo } from "../support/journal";
import { picture, probe, scratchFolder } from "../support/saved";
import { expect, test } from "../support/test";
import { letTimePass } from "../support/time";

const PAINT = `<style>body { margin: 0; height: 100vh }</style>${["red", "blue", "lime"].map((color) => `<button onclick="document.body.style.background = '${color}'">${color}</button>`).join("")}`;

/** Keeps every track that the page is given, and lets a test stand in for the person at each prompt. */
const WATCH_TRACKS = `window.tracks = []; window.prompts = {};
  for (const name of ["getDisplayMedia", "getUserMedia"]) {
    const native = navigator.mediaDevices[name].bind(navigator.mediaDevices);
    navigator.mediaDevices[name] = async (options) => {
      const stream = await native(options);
      try { await prompts[name]?.(); } catch (error) { stream.getTracks().forEach((track) => track.stop()); throw error; }
      tracks.push(...stream.getTracks());
      return stream;
    };
  }`;
const REFUSE = `() => Promise.reject(new DOMException("Permission denied", "NotAllowedError"))`;
const trackStates = (page) => page.evaluate(() => tracks.map(({ readyState }) => readyState));

/** A page load or the end of a share cuts off what the encoder has yet to deliver, which on a busy machine is a good deal. */
function waitForStoredColor(page, color) {
  const path = join(scratchFolder("stored"), "video.webm");
  return expect(async () => {
    writeFileSync(path, await readLatestVideo(page));
    const entries = "-v quiet -show_entries packet=pts_time -of csv=p=0".split(" ");
    const last = Number(
      execFileSync("ffprobe", [...entries, path], { encoding: "utf8" })
        .trim()
        .split("\n")
        .at(-1),
    );
    expect(picture(path, { t: last - 0.1 }).colorAt(300, 300)).toBe(color);
  }).toPass({ timeout: 20_000 });
}

async function paint(page, color) {
  await letTimePass(900);
  await page.getByRole("button", { name: color, exact: true }).click();
  await letTimePass(900);
}

/** The colour of the video just before and just after each click. */
function colorsAroundClicks(session, size) {
  const colorAt = (t) => picture(session.path("recording.webm"), { t, ...size }).colorAt(300, 300);
  return session.of("click").map(({ t }) => `${colorAt(t - 0.35)} to ${colorAt(t + 0.5)}`);
}

test("t is the seek time, through a slow prompt, a pause and a reload at another size @video", async ({
  page,
  record,
  widget,
}) => {
  const script = `${WATCH_TRACKS}; if (!sessionStorage.again) prompts.getDisplayMedia = () => new Promise((done) => setTimeout(done, 4000)); sessionStorage.again = 1`;
  const session = await record({ html: PAINT, script, choices: {} }, async () => {
    await paint(page, "red");
    await widget.button("Pause").click();
    await page.getByRole("button", { name: "lime" }).click();
    await letTimePass(2000);
    await widget.button("Resume").click();
    await paint(page, "blue");
    await waitForStoredColor(page, "blue");
    await page.setViewportSize({ width: 900, height: 700 });
    await page.reload();
    await letTimePass(1000);
    await widget.button("Resume screen").click();
    await expect(widget.button("Resume screen")).toBeHidden();
    await paint(page, "lime");
  });

  expect(colorsAroundClicks(session)).toEqual(["white to red", "green to blue", "white to green"]);
  expect(session.of("gap").map(({ reason }) => reason)).toEqual(["pause", "page_load"]);
  expect(session.info.media["recording.webm"]).toHaveLength(3);
  expect(session.info.media["voice.webm"]).toHaveLength(3);
  expect(
    Math.abs(probe(session.path("recording.webm")).seconds - session.info.duration_seconds),
  ).toBeLessThan(0.5);
  // Decoded end to end, so a hole in the audio would show as missing length.
  const samples = execFileSync("ffmpeg", [
    "-v",
    "error",
    "-i",
    session.path("voice.webm"),
    "-ac",
    "1",
    "-ar",
    "8000",
    "-f",
    "u8",
    "-",
  ]);
  expect(Math.abs(samples.length / 8000 - session.info.duration_seconds)).toBeLessThan(0.6);
  expect(await trackStates(page)).toEqual(["ended", "ended"]);
});

test("the saved video plays and seeks in a browser @video", async ({ page, record, lab }) => {
  const session = await record({ html: PAINT, choices: {} }, () => paint(page, "red"));
  lab.serve("/video", execFileSync("cat", [session.path("recording.webm")]));
  const [duration, pixel] = await page.evaluate(async () => {
    const video = Object.assign(document.createElement("video"), {
      src: URL.createObjectURL(await (await fetch("/video")).blob()),
    });
    await new Promise((done) => (video.onloadeddata = done));
    video.currentTime = video.duration - 0.1;
    // `seeked` comes before there is a frame to draw.
    const nextFrame = () => new Promise((done) => video.requestVideoFrameCallback((_, frame) => done(frame)));
    while ((await nextFrame()).mediaTime === 0);
    const pen = new OffscreenCanvas(9, 9).getContext("2d");
    pen.drawImage(video, 0, 0, 9, 9);
    return [video.duration, [...pen.getImageData(4, 4, 1, 1).data].map((channel) => channel > 128)];
  });
  expect(duration).toBeCloseTo(session.info.duration_seconds, 0);
  expect(pixel).toEqual([true, false, false, true]);
});

for (const [method, medium, notice, kept] of [
  ["getDisplayMedia", "screen", "No video: permission was refused.", "voice.webm"],
  ["getUserMedia", "microphone", "No voice: permission was refused.", "recording.webm"],
]) {
  test(`goes on without the ${medium} when it is refused, and says so`, async ({ page, record, widget }) => {
    const session = await record(
      { html: PAINT, script: `${WATCH_TRACKS}; prompts.${method} = ${REFUSE}`, choices: {} },
      async () => {
        await expect(widget.root.getByText(notice)).toBeVisible();
        await expect(widget.root.getByRole("img", { name: "Microphone level" })).toHaveCount(
          medium === "screen" ? 1 : 0,
        );
        await paint(page, "red");
      },
    );
    expect(Object.keys(session.info.media)).toEqual([kept]);
    expect(session.report).toContain(`Not captured: ${medium}, \`permission was refused\``);
    expect(session.of("click")).toHaveLength(1);
    expect(await trackStates(page)).toEqual(["ended"]);
  });
}

test("a phone, with no screen capture, records the rest", async ({ page, record }) => {
  const session = await record(
    { html: PAINT, script: "delete MediaDevices.prototype.getDisplayMedia", choices: {} },
    () => paint(page, "red"),
  );
  expect(session.omitted("screen")).toEqual([{ what: "screen", why: "this browser cannot record it" }]);
  expect(picture(session.path(session.of("click")[0].screenshots.after)).colorAt(300, 300)).toBe("red");
});

test("cancelling while a prompt is open leaves no live track", async ({ page, lab, widget }) => {
  await page.goto(
    lab.page("/", "", {
      script: `${WATCH_TRACKS}; prompts.getUserMedia = () => new Promise((done) => (window.answer = done))`,
    }),
  );
  await widget.button("Record").click();
  await widget.root.getByRole("checkbox", { name: /^I agree/ }).check();
  await widget.button("Start recording").click();
  await page.waitForFunction(() => window.answer);
  await widget.button("Cancel").click();
  await page.evaluate(() => answer());
  await expect.poll(() => trackStates(page)).toEqual(["ended", "ended"]);
  await expect(widget.button("Record")).toBeVisible();
});

test("ending the share from the browser keeps the video so far @video", async ({ page, record, widget }) => {
  const session = await record({ html: PAINT, script: WATCH_TRACKS, choices: {} }, async () => {
    await paint(page, "red");
    await waitForStoredColor(page, "red");
    // What the browser's own bar does, which cannot be pressed from here.
    await page.evaluate(() => (tracks[0].stop(), tracks[0].dispatchEvent(new Event("ended"))));
    await expect(widget.root.getByText(/No video: sharing ended/)).toBeVisible();
    await paint(page, "blue");
  });
  const [{ end }] = session.info.media["recording.webm"];
  expect(picture(session.path("recording.webm"), { t: end - 0.3 }).colorAt(300, 300)).toBe("red");
  expect(picture(session.path(session.of("click")[1].screenshots.after)).colorAt(300, 300)).toBe("blue");
});

test("a browser that records only MP4 gets files named for it", async ({ page, record }) => {
  const script = `const supports = MediaRecorder.isTypeSupported; MediaRecorder.isTypeSupported = (type) => type.includes("mp4") && supports(type)`;
  const session = await record({ html: PAINT, script, choices: {} }, () => paint(page, "red"));
  expect(session.info.not_captured).toEqual([
    { what: "transcript", why: expect.stringMatching(/^no speech recogniser/) },
  ]);
  for (const file of ["recording.mp4", "voice.mp4"])
    expect(probe(session.path(file)).seconds).toBeGreaterThan(1);
});
