// Long sessions. Nobody waits an hour for these: time is skipped, and the encoder's output is made by ffmpeg.
import { execFileSync } from "node:child_process";
import { createReadStream, statSync } from "node:fs";
import { join } from "node:path";
import { startLab } from "../support/lab";
import { openZip, probe, scratchFolder } from "../support/saved";
import { isAsked, rounds, row, spread } from "./figures";
import { centreOf, launch, ON_DISK, openApp, serveApp } from "./site";
import { profiled, traceTasks } from "./trace";

/** Gives the page `skip(seconds)`, which moves its clock on, and hands the screen's recorder that much of `video`. */
function skippingTime() {
  let skipped = 0;
  let video;
  const recorders = [];
  const now = performance.now.bind(performance);
  const stamp = Object.getOwnPropertyDescriptor(Event.prototype, "timeStamp").get;
  performance.now = () => now() + skipped;
  Object.defineProperty(Event.prototype, "timeStamp", {
    get() {
      return stamp.call(this) + skipped;
    },
  });
  const { start } = MediaRecorder.prototype;
  MediaRecorder.prototype.start = function (...args) {
    recorders[0] = this;
    this.addEventListener(
      "dataavailable",
      (event) => event.isTrusted && event.stopImmediatePropagation(),
      true,
    );
    return start.apply(this, args);
  };
  window.useVideo = (url, bytesPerSecond) => (video = { url, bytesPerSecond, at: 0 });
  const nativeFetch = window.fetch;
  window.skip = async (seconds) => {
    // With no video, time passes in steps that are too short to be taken for sleep.
    if (!recorders[0]) return new Promise((resolve) => setTimeout(resolve, 100, (skipped += 1000 * seconds)));
    const end = Math.round(video.at + seconds * video.bytesPerSecond);
    const bytes = await (await nativeFetch(`${video.url}?from=${video.at}&to=${end}`)).arrayBuffer();
    const size = Math.ceil(bytes.byteLength / seconds / 2);
    video.at = end;
    for (let at = 0; at < bytes.byteLength; at += size) {
      skipped += 500;
      recorders[0].dispatchEvent(
        new BlobEvent("dataavailable", {
          data: new Blob([new Uint8Array(bytes, at, Math.min(size, bytes.byteLength - at))]),
        }),
      );
    }
    await new Promise((resolve) => setTimeout(resolve, 100));
  };
}

/** VP8 as a MediaRecorder streams it, with no duration or index. */
async function serveVideo(seconds, bitrate) {
  const folder = scratchFolder("video");
  const [clip, path] = [join(folder, "clip.webm"), join(folder, "video.webm")];
  const ffmpeg = (args, output) => execFileSync("ffmpeg", ["-v", "error", ...args.split(" "), output]);
  const rate = `-b:v ${bitrate} -minrate ${bitrate} -maxrate ${bitrate}`;
  ffmpeg(
    `-f lavfi -i testsrc2=s=1280x720:r=15:d=10,noise=alls=${bitrate > 1e6 ? 12 : 0}:allf=t -c:v libvpx -deadline realtime -cpu-used 8 ${rate}`,
    clip,
  );
  execFileSync("ffmpeg", [
    "-v",
    "error",
    "-stream_loop",
    "-1",
    "-i",
    clip,
    ..."-c copy -live 1 -t".split(" "),
    String(seconds),
    path,
  ]);
  const lab = await startLab();
  lab.handle("/video", (request, response) => {
    const query = new URL(request.url, lab.url).searchParams;
    response.setHeader("access-control-allow-origin", "*");
    createReadStream(path, { start: Number(query.get("from")), end: Number(query.get("to")) - 1 }).pipe(
      response,
    );
  });
  return { url: `${lab.url}/video`, bytesPerSecond: statSync(path).size / seconds, close: lab.close };
}

async function openLong(site, video, setup, browser = ON_DISK) {
  const app = await openApp(browser, site, {
    rows: 20,
    choices: { Microphone: false },
    init: skippingTime,
    ...setup,
  });
  const { page } = app;
  await page.evaluate((args) => window.useVideo(...args), [video.url, video.bytesPerSecond]);
  const points = await Promise.all(
    ["nav :nth-child(1)", ".card", "tr button"].map((selector) => centreOf(page, selector)),
  );
  const [fetching, logging] = await Promise.all([2, 3].map((at) => centreOf(page, `nav :nth-child(${at})`)));

  /** Each minute has 8 clicks with their screenshots, 100 requests, 100 logs and its video. */
  async function live(minutes) {
    for (let minute = 0; minute < minutes; minute++) {
      for (const point of [fetching, ...points, logging, ...points]) {
        await page.mouse.click(...point);
        await page.evaluate(() => window.skip(7.5));
      }
    }
    await page.waitForTimeout(2000);
  }
  /** Clicks by turns, so that no two steps are folded into one line of the report. */
  async function step(count) {
    for (let at = 0; at < count; at++) {
      await page.mouse.click(...points[at % points.length]);
      await page.evaluate(() => window.skip(1));
    }
    await page.waitForTimeout(2000);
  }

  return { ...app, live, step };
}

export async function memory() {
  const video = await serveVideo(3600, 500_000);
  const setups = [
    ["recording", "production", {}],
    ["replay buffer", "production", { options: { replayBuffer: true } }],
    ["Look back", "dev", { looksBack: true }],
  ];
  for (const [name, build, setup] of setups.filter(([one]) => isAsked(one))) {
    const site = await serveApp(build);
    const { page, cdp, live, close } = await openLong(site, video, setup);
    const heap = async () => {
      // The console keeps what was logged for as long as a debugger is attached.
      await cdp.send("Runtime.discardConsoleEntries");
      for (let pass = 0; pass < 2; pass++) await cdp.send("HeapProfiler.collectGarbage");
      const { usedSize, embedderHeapUsedSize, backingStorageSize } = await cdp.send("Runtime.getHeapUsage");
      return (usedSize + embedderHeapUsedSize + backingStorageSize) / 1e6;
    };
    await live(6);
    const early = await heap();
    await live(54);
    const late = await heap();
    const stored = await page.evaluate(async () => (await navigator.storage.estimate()).usage / 1e6);
    row(
      `heap from 6 to 60 minutes, ${name}`,
      `${early.toFixed(1)} to ${late.toFixed(1)} MB, with ${stored.toFixed(0)} MB stored`,
    );
    await close();
    await site.close();
  }
  video.close();
}

async function stopAndSave(page, { saveTo }) {
  const download = saveTo === "zip" && page.waitForEvent("download");
  let seconds;
  const tasks = await traceTasks(page, async () => {
    seconds = await page.evaluate(async () => {
      const began = Date.now();
      if (!(await window.recorder.stop())) throw window.recorder.getSnapshot().error;
      return (Date.now() - began) / 1000;
    });
  });
  const { gaps, size, pictures } = await page.evaluate(() => {
    const { session, size, filesPresent } = window.recorder.getSnapshot().result;
    return {
      gaps: session.info.not_captured,
      size,
      pictures: filesPresent.filter((name) => name.endsWith(".jpg")).length,
    };
  });
  const unjoined = gaps.find(({ what }) => what === "seeking");
  if (unjoined) throw new Error(`The video has no index: ${unjoined.why}`);
  const longest = tasks.reduce((most, { tdur = 0 }) => Math.max(most, tdur / 1000), 0);
  return { seconds, longest, size, pictures, path: download && (await (await download).path()) };
}

/** What is saved: its name, the bit rate of its video, and how it is lived through. */
const SESSIONS = [
  ["10 minutes", 500_000, ({ live }) => live(10)],
  ["10 minutes", 2_500_000, ({ live }) => live(10)],
  ["500 steps", 500_000, ({ step }) => step(500)],
];

export async function save() {
  for (const [name, bitrate, liveThrough] of SESSIONS) {
    const video = await serveVideo(600, bitrate);
    for (const build of process.env.BUILD?.split(",") ?? ["dev", "production"]) {
      const [site, results] = [await serveApp(build), []];
      while (results.length < rounds(3).length) {
        const app = await openLong(site, video);
        await liveThrough(app);
        results.push(
          await profiled(app.cdp, `save ${build} ${name} ${bitrate}`, () => stopAndSave(app.page, site)),
        );
        await app.close();
      }
      const [of, [{ size, pictures }]] = [(figure) => results.map((result) => result[figure]), results];
      row(
        `Stop to saved, ${name}, ${(size / 1e6).toFixed(0)} MB, ${site.saveTo === "zip" ? "as a zip" : "by the hand-off"}`,
        `${spread(of("seconds"), " s", 1)}, longest task ${spread(of("longest"), " ms")}, ${pictures} pictures`,
      );
      await site.close();
    }
    video.close();
  }
}

export const gigabyte = () => saveLarge(60, ON_DISK, "");

/** Half as much again as the size at which the widget warns. */
export async function incognito() {
  const browser = await launch();
  await saveLarge(16, browser, " in a private window");
  await browser.close();
}

async function saveLarge(minutes, browser, where) {
  const [site, video] = [await serveApp("production"), await serveVideo(minutes * 60, 2_500_000)];
  const { page, close } = await openLong(site, video, undefined, browser);
  for (let minute = 0; minute < minutes; minute++) await page.evaluate(() => window.skip(60));
  const { seconds, longest, path } = await stopAndSave(page, site);
  const file = openZip(path).path("recording.webm");
  const args = "-v error -count_packets -show_entries stream=nb_read_packets -of csv=p=0".split(" ");
  const frames = Number(execFileSync("ffprobe", [...args, file]));
  const plays = await page.evaluate(
    async (t) => {
      const src = URL.createObjectURL(window.recorder.getSnapshot().result.files["recording.webm"]);
      const player = Object.assign(document.createElement("video"), { src, muted: true, currentTime: t });
      await player.play();
      return new Promise((resolve) =>
        player.requestVideoFrameCallback((_, { mediaTime }) => resolve(mediaTime)),
      );
    },
    minutes * 60 - 5,
  );
  row(
    `a session of ${(statSync(path).size / 1e9).toFixed(2)} GB${where}`,
    `saved in ${seconds.toFixed(0)} s, longest task ${longest.toFixed(0)} ms; ${frames} of ${minutes * 60 * 15} frames, ${probe(file).seconds.toFixed(0)} s long, plays at ${plays.toFixed(0)} s`,
  );
  await Promise.all([close(), site.close(), video.close()]);
}
