// The recogniser on real speech, and how soon a note reaches an agent.
import { execFileSync, spawnSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { CLI } from "../support/cli";
import { connectMcp } from "../support/mcp";
import { installRecogniser, MODEL, readings } from "../support/microphone";
import { zipOf } from "../support/receiver";
import { probe, scratchFolder } from "../support/saved";
import { copyOfExample, serveDev } from "../support/vite";
import { widgetOn } from "../support/widget";
import { rounds, row, spread } from "./figures";
import { launch } from "./site";

/** The transcription spells out what the model abbreviates. */
const wordsOf = (text) =>
  text
    .toLowerCase()
    .replace(/\bmr\b/g, "mister")
    .match(/[a-z']+/g) ?? [];

function editDistance(wanted, got) {
  let previous = Array.from({ length: got.length + 1 }, (_, index) => index);
  for (const [at, word] of wanted.entries()) {
    const current = [at + 1];
    for (const [index, other] of got.entries())
      current.push(
        Math.min(previous[index] + Number(word !== other), previous[index + 1] + 1, current[index] + 1),
      );
    previous = current;
  }
  return previous.at(-1);
}

/** The whole command, with no ffmpeg to be found, on the readings as a recording would hold them. */
function transcribe(repeats, pauseSeconds) {
  const cwd = scratchFolder("speech");
  const inputs = readings().flatMap(({ path }) => ["-i", path]);
  const padded = readings().map((_, index) => `[${index}]apad=pad_dur=${pauseSeconds}[${index}p];`);
  const joined = `${padded.join("")}${padded.map((_, index) => `[${index}p]`).join("")}concat=n=${padded.length}:v=0:a=1`;
  const ffmpeg = (...args) => execFileSync("ffmpeg", ["-v", "error", ...args], { cwd });
  ffmpeg(...inputs, "-filter_complex", joined, "-ar", "48000", "-b:a", "64k", "once.webm");
  ffmpeg("-stream_loop", String(repeats - 1), "-i", "once.webm", "-c", "copy", "voice.webm");
  const { seconds } = probe(join(cwd, "voice.webm"));
  const files = { "voice.webm": [readFileSync(join(cwd, "voice.webm")), { level: 0 }] };
  writeFileSync(join(cwd, "said.zip"), zipOf("said", { files, duration_seconds: seconds }));

  const tellMemory =
    "data:text/javascript,process.on('exit',()=>console.error('peak',process.resourceUsage().maxRSS))";
  const began = performance.now();
  const args = ["--import", tellMemory, CLI, "transcribe", "said.zip", "--model", MODEL, "--json"];
  const { stdout, stderr } = spawnSync(process.execPath, args, { cwd, env: { PATH: "" }, encoding: "utf8" });
  const took = (performance.now() - began) / 1000;
  if (!stdout) throw new Error(stderr);
  const { remarks } = JSON.parse(readFileSync(join(JSON.parse(stdout).path, "remarks.json"), "utf8"));
  return { seconds, took, remarks, megabytes: Number(/peak (\d+)/.exec(stderr)[1]) / 1024 };
}

export async function speech() {
  await installRecogniser();
  const runs = rounds(3).map(() => transcribe(1, 1));
  const wanted = wordsOf(
    readings()
      .map(({ words }) => words)
      .join(" "),
  );
  const errors = editDistance(wanted, wordsOf(runs[0].remarks.map(({ text }) => text).join(" ")));
  row(
    "word error rate",
    `${errors} in ${wanted.length} words, ${((100 * errors) / wanted.length).toFixed(1)}%`,
  );
  row(
    `the whole command, on ${runs[0].seconds.toFixed(0)} s`,
    `${spread(
      runs.map(({ took, seconds }) => took / seconds),
      " of real time",
      2,
    )}, ${spread(
      runs.map(({ megabytes }) => megabytes),
      " MB",
    )}`,
  );
  const hour = transcribe(12, 55);
  row(
    `${(hour.seconds / 60).toFixed(0)} minutes with a sentence in each`,
    `${hour.took.toFixed(0)} s, ${hour.megabytes.toFixed(0)} MB, ${hour.remarks.length} remarks`,
  );
}

export async function live() {
  const root = copyOfExample("react");
  const [server, agent, browser] = await Promise.all([
    serveDev(root),
    connectMcp(join(root, ".showtell")),
    launch(),
  ]);
  for (const Screen of [false, true]) {
    const page = await browser.newPage();
    const widget = widgetOn(page);
    await page.goto(`${server.url}/cart`, { waitUntil: "networkidle" });
    await widget.start({ Screen, Microphone: false, "Send notes to my agent as I go": true });
    await widget.button("Point").click();
    const times = [];
    for (const round of rounds(7)) {
      const { x, y } = await page.locator("[data-testid=total]").boundingBox();
      await widget.root.getByRole("application").waitFor();
      await page.mouse.click(x + 5, y + 5);
      await widget.root.getByRole("textbox", { name: "Note" }).fill(`this is wrong ${round}`);
      const waiting = agent.call("wait_for_remark");
      const began = performance.now();
      await page.keyboard.press("Enter");
      if (!(await waiting).images.length) throw new Error("A remark came without its picture.");
      times.push(performance.now() - began);
    }
    row(`from Enter to the agent, ${Screen ? "with" : "without"} a screen share`, spread(times, " ms"));
    await page.close();
  }
  await Promise.all([server.close(), agent.close(), browser.close()]);
}
