import { execFileSync } from "node:child_process";
import { existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { parse } from "@puppeteer/replay";
import { transformSync } from "esbuild";
import { zipSync } from "fflate";
import { har } from "har-validator";
import { expect, test } from "vitest";
import { showtell } from "../../../../test/support/cli";
import { picture, probe, scratchFolder } from "../../../../test/support/saved";
import { click, element, request, sessionOf, thrown } from "../../../../test/support/sessions";
import { attachLog } from "../../../analysis/src/attach/attach";
import { toPlaywright } from "../../../analysis/src/export/playwright";
import { toReplaySteps } from "../../../analysis/src/plan/steps";
import { readCues } from "../../../analysis/src/transcript/cues";
import { toJsonFiles } from "../../../format/src/files";

const AWKWARD = "<b>a</b> --> {\\an7}\\N %{pts} ':\"`${x}`\u2028*/";
const START = Date.parse("2026-01-02T03:04:05.000Z");
const ffmpeg = (cwd, args) => execFileSync("ffmpeg", ["-v", "error", ...args.split(" ")], { cwd });

/** A session on disk, alone in its library. */
function store(events, info = {}) {
  const cwd = scratchFolder("exports");
  const folder = join(cwd, ".showtell/showtell-2026-01-02-0304-abcdef");
  mkdirSync(join(folder, "screenshots"), { recursive: true });
  for (const [name, parts] of Object.entries(toJsonFiles(sessionOf(events, info))))
    writeFileSync(join(folder, name), [...parts].join(""));
  const read = (name) => readFileSync(join(folder, name), "utf8");
  return { cwd, folder, read, run: (args, options) => showtell(args, { cwd, ...options }) };
}

/** Runs an exported test's file without its test. */
function functionsOf(spec) {
  const { code } = transformSync(`${spec}\nexport const functions = { recording, engine: () => engine() };`, {
    loader: "ts",
    format: "cjs",
  });
  const [module, playwright] = [{}, { test: Object.assign(() => {}, { use() {} }) }];
  const require = (name) => (name.startsWith("node:") ? process.getBuiltinModule(name) : playwright);
  new Function("module", "require", code)(module, require);
  return module.exports.functions;
}

const eventful = [
  { type: "input", t: 1, end_t: 2, element: element("Password"), value: null },
  click(3, AWKWARD, {
    element: element(AWKWARD, {
      within: [
        { kind: "frame", selector: "#f", index: 1 },
        { kind: "shadow", selector: "x-a" },
      ],
    }),
  }),
  request(3.1, "/api/orders/12?token=[redacted]&q=a|b%", 500, { response_body: "é" }),
  thrown(3.2, AWKWARD),
  { type: "gap", t: 10, reason: "pause", duration_ms: 60_000 },
  request(11, "/down", -1, { failure: "network" }),
  { type: "gap", t: 20, reason: "page_load", duration_ms: 2000 },
  {
    type: "navigation",
    t: 20,
    kind: "reload",
    from: "http://localhost:5173/cart",
    to: "http://localhost:5173/cart",
  },
];

test("HAR, Recorder JSON and VTT are valid, and keep recorded text as text", async () => {
  const { run } = store(eventful);
  const [archive, recorder, vtt] = await Promise.all(
    ["har", "devtools", "vtt"].map((format) => run(["export", "--format", format])),
  );
  const { log } = await har(JSON.parse(archive.stdout));
  expect(log.entries.map(({ startedDateTime, response }) => [startedDateTime, response.status])).toEqual([
    ["2026-01-02T03:04:08.100Z", 500],
    ["2026-01-02T03:05:16.000Z", 0],
  ]);
  expect(parse(JSON.parse(recorder.stdout)).steps[3]).toMatchObject({
    frame: [1],
    selectors: [["x-a", element(AWKWARD).selector]],
  });
  expect(recorder.stderr).toContain("SHOWTELL_PASSWORD");
  expect(vtt.stdout).toContain(
    "00:00:03.000 --> 00:00:06.000\n<v Step>2. Click “&lt;b&gt;a&lt;/b&gt; --&gt; {",
  );
});

test("the Playwright test has every step and problem, and compiles whatever was recorded", () => {
  const session = sessionOf(eventful, { title: AWKWARD });
  expect(toReplaySteps(session).map(({ action }) => action.kind)).toEqual([
    "open",
    "fill",
    "click",
    "reload",
  ]);
  const spec = toPlaywright(session);
  expect(transformSync(spec, { loader: "ts" }).warnings).toEqual([]);
  expect(spec.match(/^ {2}await step\(/gm)).toHaveLength(4);
  const { script, checks } = functionsOf(spec).recording();
  expect(script.steps[1].action.value.variable).toBe("SHOWTELL_PASSWORD");
  expect(script.steps[2].action.target).toMatchObject({
    name: AWKWARD,
    within: [{ selector: "#f" }, { selector: "x-a" }],
  });
  expect(checks).toMatchObject([
    { kind: "failed", step: 2, method: "GET", path: "/api/orders/*" },
    { kind: "uncaught", step: 2 },
    { kind: "failed", step: 2, method: "GET", path: "/down" },
  ]);
});

test("the exported test carries the engine of showtell/playwright, and imports only Node and Playwright", async () => {
  const { stdout: spec } = await store(eventful).run(["export", "--format", "playwright"]);
  const imported = [...spec.matchAll(/^import .* from "(.*)";$/gm)].map(([, name]) => name);
  expect(imported.filter((name) => !name.startsWith("node:"))).toEqual(["@playwright/test"]);
  expect(new Set(spec.match(/\bnode:[a-z/_]{2,}(?=\\?["`])/g))).toEqual(new Set(imported.slice(0, -1)));
  const carried = functionsOf(spec).engine();
  const packaged = createRequire(import.meta.url).resolve("showtell/playwright");
  for (const { replay } of [carried, await import(packaged)])
    await expect(replay({}, "http://localhost", { version: 2 })).rejects.toThrow("a newer showtell");
});

test("films have captions, marks and voice, from a video or from the screenshots in a zip", async () => {
  const screenshots = { before: "screenshots/before.jpg", after: "screenshots/after.jpg" };
  const size = { width: 480, height: 270 };
  const { cwd, folder, run } = store([click(1, AWKWARD, { position: { x: 100, y: 100 }, screenshots })], {
    duration_seconds: 3,
    viewport: { ...size, device_pixel_ratio: 1 },
  });
  ffmpeg(folder, `-f lavfi -i color=white:480x270 -frames:v 1 ${screenshots.before}`);
  ffmpeg(folder, `-f lavfi -i color=blue:320x180 -frames:v 1 ${screenshots.after}`);
  const names = ["session.json", "events.json", "remarks.json", ...Object.values(screenshots)];
  writeFileSync(
    join(cwd, "bug.zip"),
    zipSync(Object.fromEntries(names.map((name) => [name, readFileSync(join(folder, name))]))),
  );
  ffmpeg(folder, "-f lavfi -i color=white:480x270:r=5:d=1 -c:v libvpx recording.webm");
  ffmpeg(folder, "-f lavfi -i sine=d=3 voice.webm");

  const [mp4, gif, jsonl, missing] = await Promise.all([
    run(["export", "--format", "mp4", "--out", "it's: a.mp4"]),
    run(["export", "bug.zip", "--format", "gif", "--out", "a.gif"]),
    run(["export", "bug.zip", "--format", "jsonl", "--out", "a.jsonl"]),
    run(["export", "--format", "gif"], { env: { PATH: cwd } }),
  ]);
  expect([mp4, gif, jsonl]).toMatchObject([{ code: 0 }, { code: 0 }, { code: 0 }]);
  expect(missing).toMatchObject({ code: 2, stderr: expect.stringContaining("install ffmpeg") });
  expect(existsSync(JSON.parse(readFileSync(join(cwd, "a.jsonl"), "utf8")).frames.after)).toBe(true);
  expect(
    String(execFileSync("ffprobe", ["-v", "error", "-show_streams", join(cwd, "it's: a.mp4")])),
  ).toContain("codec_name=aac");

  for (const [name, last] of [
    ["it's: a.mp4", "white"],
    ["a.gif", "blue"],
  ]) {
    const at = (t) => picture(join(cwd, name), { t, width: 480, height: 314 });
    const [before, during, after] = [at(0.3), at(1.3), at(2.8)];
    const band = { x: 0, y: 272, width: 480, height: 42 };
    expect(probe(join(cwd, name)).seconds).toBeCloseTo(4, 0);
    expect([before.colorAt(117, 100), during.colorAt(117, 100), after.colorAt(117, 100)]).toEqual([
      "white",
      "red",
      last,
    ]);
    expect(before.sharpness(band)).toBeLessThan(30);
    expect(during.sharpness(band)).toBeGreaterThan(100);
  }
});

test.each([
  ["2026-01-02T04:04:08.250+01:00 ERROR no rate", 3.25, "error"],
  ['::1 - - [01/Jan/2026:22:04:08 -0500] "POST /api HTTP/1.1" 500 12', 3.1, "error"],
  [`${START + 3500} WARN slow`, 3.5, "warn"],
  [`{"level":50,"time":${START + 4000},"msg":"x"}`, 4, "error"],
  ["2026-01-02T03:05:20.000Z after the pause", 15, "info"],
  ["2026-01-02T03:05:26.000Z during the page load", 20, "info"],
  ["2026-01-02T03:05:28.000Z after both", 21, "info"],
])("places %s", async (line, t, level) => {
  const { session } = await attachLog(sessionOf(eventful), [line], "api");
  expect(session.events.filter(({ type }) => type === "server_log")).toMatchObject([{ t, level }]);
});

test("attach merges a log in local time and UTF-16 once, scrubbed, and the report shows its error", async () => {
  const { cwd, read, run } = store(eventful);
  const log = [
    "starting",
    "Jan  2 11:00:00 api: early",
    "Jan  2 12:04:08 api: Error: no café rate, password=hunter2hunter2",
    "    at rate (rates.js:3)",
    "2026-01-02 12:04:30,000 in the pause",
  ].join("\r\n");
  writeFileSync(join(cwd, "api.log"), `\ufeff${log}`, "utf16le");
  const env = { ...process.env, TZ: "Asia/Tokyo" };
  const first = await run(["attach", "latest", "api.log", "--json"], { env });
  expect(JSON.parse(first.stdout)).toMatchObject({ added: 1, outside: 1, paused: 1, undated: 1 });
  expect(read("REPORT.md")).toMatch(/\(step 2\)[^#]*server logged `api: Error: no café rate.*rates\.js:3/);
  expect(read("events.json")).not.toContain("hunter2");

  const again = await run(["attach", "latest", "--json"], { env, input: Buffer.from(log, "latin1") });
  expect(JSON.parse(again.stdout)).toMatchObject({ added: 0, already_attached: 1 });
  expect(await run(["attach", "latest"], { input: "hello" })).toMatchObject({
    code: 2,
    stderr: expect.stringContaining("timestamp"),
  });
});

test("reads VTT and whisper.cpp's lines, and nothing else", () => {
  const cues = [{ start: 1, end: 2.5, text: "a < b" }];
  expect(readCues("WEBVTT\n\nNOTE x\n\nid\n00:01.000 --> 00:02.500 line:0\n<v Al>a &lt;\nb</v>\n")).toEqual(
    cues,
  );
  expect(
    readCues("[00:00:01.000 --> 00:00:02.500]  a < b\n[00:00:03.000 --> 00:00:04.000]  [BLANK_AUDIO]"),
  ).toEqual(cues);
  expect(readCues("hello")).toBeUndefined();
});

test("transcribe binds and redacts a file's words, and replaces them only when told to", async () => {
  const { cwd, folder, read, run } = store([click(2, "Apply")], {
    duration_seconds: 6,
    remarks: [{ t: 5, text: "typed" }],
  });
  const remarks = () => JSON.parse(read("remarks.json")).remarks;
  writeFileSync(
    join(cwd, "a.srt"),
    "1\r\n00:00:02,100 --> 00:00:03,000\r\nmake this bigger\r\n\r\n2\r\n00:00:04,000 --> 00:00:05,000\r\nmy card is 4242 4242 4242 4242\r\n",
  );
  expect(await run(["transcribe", "latest", "--from", "a.srt"])).toMatchObject({ code: 0 });
  expect((await run(["transcribe", "latest", "--from", "a.srt"])).stdout).toContain("already has");
  expect(remarks()).toMatchObject([
    { elements: [{ name: "Apply" }], intents: [{ direction: "increase" }] },
    { text: "my card is [redacted]" },
    { text: "typed" },
  ]);

  execFileSync("espeak-ng", ["-s", "130", "-v", "en-us", "-w", "said.wav", "this is too small"], { cwd });
  ffmpeg(folder, "-i ../../said.wav -af adelay=2000 voice.webm");
  const recogniser = ["--", "pocketsphinx_continuous", "-time", "yes", "-infile", "{wav}"];
  expect(await run(["transcribe", "latest", ...recogniser])).toMatchObject({
    code: 2,
    stderr: expect.stringContaining("--replace"),
  });
  expect(await run(["transcribe", "latest", "--replace", ...recogniser])).toMatchObject({ code: 0 });
  expect(remarks()).toMatchObject([
    { via: "spoken", t: expect.closeTo(2, 0), elements: [{ name: "Apply" }] },
    { text: "typed" },
  ]);
});

test("films have the camera and the tab's sound, also from an ffmpeg with no libass, of which doctor tells", async () => {
  const { cwd, folder, run } = store([click(1, "Pay", { position: { x: 300, y: 100 } })], {
    duration_seconds: 3,
    viewport: { width: 480, height: 270, device_pixel_ratio: 1 },
  });
  ffmpeg(folder, "-f lavfi -i color=white:480x270:r=5:d=3 -f lavfi -i sine=d=1 -c:v libvpx recording.webm");
  ffmpeg(folder, "-f lavfi -i color=blue:160x120:r=5:d=2 -c:v libvpx camera.webm");
  ffmpeg(folder, "-f lavfi -i sine=d=1 -af adelay=2000 voice.webm");
  // The real ffmpeg, which here denies having the filter, as Homebrew's build does.
  const real = String(execFileSync("which", ["ffmpeg"])).trim();
  const script = `#!/bin/sh\ncase "$*" in\n*-filters*) ${real} "$@" | grep -v ' ass ';;\n*ass=*) echo "No such filter: 'ass'" >&2; exit 1;;\n*) exec ${real} "$@";;\nesac\n`;
  writeFileSync(join(cwd, "ffmpeg"), script, { mode: 0o755 });
  writeFileSync(join(cwd, "package.json"), "{}");
  const env = { ...process.env, PATH: `${cwd}:${process.env.PATH}` };

  const results = await Promise.all([
    run(["export", "--format", "mp4", "--out", "a.mp4"], { env }),
    run(["export", "--format", "gif", "--out", "a.gif"], { env }),
  ]);
  expect(results).toMatchObject(Array(2).fill({ code: 0, stderr: expect.stringContaining("no libass") }));
  expect((await run(["doctor"], { env })).stdout).toMatch(/optional +ffmpeg.*\n.*ffmpeg-full/);
  for (const name of ["a.mp4", "a.gif"]) {
    const colors = [0.3, 1.2, 2.8].map((t) => {
      const frame = picture(join(cwd, name), { t, width: 480, height: 270 });
      return [frame.colorAt(50, 230), frame.colorAt(284, 100)];
    });
    expect(colors).toEqual([
      ["blue", "white"],
      ["blue", "red"],
      ["white", "white"],
    ]);
  }
  const extract = (...args) => execFileSync("ffmpeg", ["-v", "error", "-i", "a.mp4", ...args, "-"], { cwd });
  expect(String(extract("-f", "srt"))).toContain("Pay");
  const sound = extract("-ac", "1", "-ar", "8000", "-f", "s8");
  const isLoud = (t) => new Int8Array(sound.subarray(t * 8000, t * 8000 + 800)).some((level) => level > 5);
  expect([0.5, 1.5, 2.5].map(isLoud)).toEqual([true, false, true]);
});
