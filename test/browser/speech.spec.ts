// Real speech, through a real microphone device, to the real recogniser.
import { execFileSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { chromium } from "@playwright/test";
import { loadMoonshine } from "../../packages/cli/src/speech/moonshine";
import { chromiumLaunchOptions } from "../support/browsers";
import { find, startFirefox } from "../support/engines";
import { connectMcp } from "../support/mcp";
import { installRecogniser, MODEL, readings, startMicrophone } from "../support/microphone";
import { scratchFolder } from "../support/saved";
import { expect, test } from "../support/test";
import { copyOfExample, serveDev } from "../support/vite";

// A synthetic voice is misheard most at its first word, so the words that matter come later.
const COMPLAINT = "I think that this number is not correct";

async function startChromium({ microphone }) {
  const options = chromiumLaunchOptions();
  const args = options.args.filter((flag) => !flag.includes("fake-device"));
  const browser = await chromium.launch({ ...options, args, env: { ...process.env, ...microphone } });
  const page = await browser.newPage({ permissions: ["microphone"], viewport: { width: 1280, height: 900 } });
  return {
    goto: (url) => page.goto(url),
    evaluate: (work, argument) => page.evaluate(work, argument),
    click: (x, y) => page.mouse.click(x, y),
    move: (x, y) => page.mouse.move(x, y, { steps: 3 }),
    close: () => browser.close(),
  };
}

function centreOf(selector) {
  const { x, y, width, height } = document.querySelector(selector).getBoundingClientRect();
  return [x + width / 2, y + height / 2];
}

/** Runs the shop with the recogniser in this folder, and an agent that waits for a session. */
async function startShop(model, privacy = "{}") {
  const root = copyOfExample("react");
  const main = join(root, "src/main.tsx");
  writeFileSync(
    main,
    readFileSync(main, "utf8").replace("<Recorder", `<Recorder language="en-GB" privacy={${privacy}}`),
  );
  const previous = process.env.SHOWTELL_SPEECH_MODEL;
  process.env.SHOWTELL_SPEECH_MODEL = model;
  const [server, agent] = await Promise.all([serveDev(root), connectMcp(join(root, ".showtell"))]);
  return {
    root,
    url: server.url,
    report: async () => (await agent.call("wait_for_session", { timeout_seconds: 100 })).text,
    close() {
      process.env.SHOWTELL_SPEECH_MODEL = previous;
      return Promise.all([server.close(), agent.close()]);
    },
  };
}

for (const [engine, start] of Object.entries({ Chromium: startChromium, Firefox: startFirefox })) {
  test(`${engine}: what is said while pointing reaches the agent as words, on the right element @video${engine === "Firefox" ? " @matrix" : ""}`, async () => {
    test.slow();
    await installRecogniser();
    const shop = await startShop(MODEL, "{ patterns: [/amiable/] }");
    const complaint = join(shop.root, "complaint.wav");
    execFileSync("espeak-ng", ["-s", "130", "-g", "3", "-v", "en-us", "-w", complaint, COMPLAINT]);
    const microphone = await startMicrophone();
    const browser = await start({ microphone: microphone.env });
    const shows = (name) => expect.poll(() => browser.evaluate(find, name), name).not.toBeNull();
    const press = async (name) => (await shows(name), browser.click(...(await browser.evaluate(find, name))));
    const inWidget = (selector) =>
      browser.evaluate(
        (wanted) => document.querySelector("showtell-widget").shadowRoot.querySelector(wanted)?.textContent,
        selector,
      );
    async function pause() {
      for (let second = 0; second < 2; second++) {
        const time = await inWidget("[role=timer]");
        await expect.poll(() => inWidget("[role=timer]")).not.toBe(time);
      }
    }

    try {
      await browser.goto(`${shop.url}/cart`);
      await press("Record");
      await expect.poll(() => inWidget("small#transcript")).toContain("made by this project’s dev server");
      await press("Screen");
      await press("I agree");
      await press("Start recording");
      await shows("Stop and save");
      await browser.move(...(await browser.evaluate(centreOf, "[data-testid=total]")));
      await pause();
      await microphone.play(complaint);
      await pause();
      await press("Point");
      await expect.poll(() => inWidget(".tools")).toBeTruthy();
      await browser.click(...(await browser.evaluate(centreOf, "h1")));
      await microphone.play(readings()[4].path);
      await pause();
      await press("Stop and save");

      const [, first, second, ...others] = /## Remarks([^]*?)## /
        .exec(await shop.report())[1]
        .split(/^\d\. /m);
      expect(first).toMatch(/number is not correct\W* on .*src\/cart\/Summary\.tsx:\d+[^]*props of Summary/i);
      expect(second).toMatch(
        /might even have been made \[redacted\] himself\W* on .*src\/cart\/Toolbar\.tsx:4[^]*pick-01-element/,
      );
      expect(others).toEqual([]);
    } finally {
      await Promise.all([browser.close(), shop.close()]);
      microphone.close();
    }
  });
}

test("words that come a moment after a click are heard, and knocking is not taken for words", async () => {
  await installRecogniser();
  const recognise = await loadMoonshine(MODEL);
  const spoken = execFileSync("espeak-ng", ["-s", "130", "-g", "3", "-v", "en-us", "--stdout", COMPLAINT]);
  const raw = execFileSync("ffmpeg", ["-v", "error", "-i", "-", "-ar", "16000", "-f", "f32le", "-"], {
    input: spoken,
  });
  const words = new Float32Array(new Uint8Array(raw).buffer);
  const knocking = (length) =>
    Float32Array.from({ length }, (_, at) => 0.3 * Math.sin(at / 18) * Math.exp(-(at % 4800) / 640));

  for (const seconds of [0.75, 1, 1.25]) {
    const samples = new Float32Array(seconds * 16_000 + words.length + 8000);
    samples.set(knocking(300), 3200);
    samples.set(words, seconds * 16_000);
    expect(await recognise(samples), `after ${seconds} s`).toMatch(/is not correct/);
  }
  expect(await recognise(knocking(40_000))).toBe("");
});

test("with a recogniser that is damaged, the session is saved and says why it has no words", async ({
  page,
  widget,
}) => {
  const model = scratchFolder("model");
  writeFileSync(join(model, "encoder_model.onnx"), "damaged");
  const shop = await startShop(model);
  try {
    await page.goto(shop.url);
    await widget.start({ Screen: false, Screenshots: false }, () =>
      expect(widget.root.getByRole("checkbox", { name: "Transcript" })).toBeChecked(),
    );
    await expect(widget.root.getByRole("timer")).not.toHaveText("0:00");
    await widget.button("Stop and save").click();
    expect(await shop.report()).toMatch(/Not captured: transcript, .*encoder_model.onnx is damaged/);
  } finally {
    await shop.close();
  }
});

test("with no recogniser installed, the agent is told so, and how to install one", async ({
  page,
  widget,
}) => {
  const shop = await startShop(scratchFolder("no-model"));
  try {
    await page.goto(shop.url);
    await widget.start({ Screen: false, Screenshots: false });
    await expect(widget.root.getByRole("timer")).not.toHaveText("0:00");
    await widget.button("Stop and save").click();
    expect(await shop.report()).toMatch(
      /transcript, `no speech recogniser.*npx showtell transcribe --install/,
    );
  } finally {
    await shop.close();
  }
});
