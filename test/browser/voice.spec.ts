import { scriptedSpeech } from "../support/speech";
import { expect, test } from "../support/test";
import { letTimePass } from "../support/time";

const HTML = ["one", "two", "three", "four"]
  .map((name) => `<p><button id="${name}">${name}</button></p>`)
  .join("");
const VOICE = { Screen: false, Screenshots: false };

test("speech is timed from its start, tied to what was meant, and kept once through restarts", async ({
  page,
  record,
  widget,
}) => {
  const speech = await scriptedSpeech(page);
  const options = `{ language: "en-GB", onSegment: ({ text }) => (window.segments ??= []).push(text) }`;
  const session = await record({ html: HTML, choices: VOICE, options }, async () => {
    for (const name of ["one", "two", "three"]) await page.locator(`#${name}`).click({ delay: 250 });
    await speech.say("this is way too heavy", async () => {
      await expect(widget.root.getByText("this", { exact: true })).toBeVisible();
      await letTimePass(1500);
      await page.locator("#four").click();
    });
    await speech.end("no-speech");
    await speech.say("the first one is fine");
    await page.locator("#two").hover();
    await letTimePass(1000);
    await speech.hear("this", false);
    await speech.hear("this says password: hunter2hunter2", false);
    await speech.end();
    await speech.say("okay now I'm going to the settings page");
    await widget.button("Pause").click();
    expect((await speech.runs()).filter(({ live }) => live)).toEqual([]);
    await widget.button("Resume").click();
    await speech.hear("that's all", false);
  });

  expect(session.remarks.map(({ text, elements, bound_by }) => [text, elements[0]?.id, bound_by])).toEqual([
    ["this is way too heavy", "three", "action"],
    ["the first one is fine", "one", "reference"],
    ["this says password: [redacted]", "two", "dwell"],
    ["okay now I'm going to the settings page", undefined, undefined],
    ["that's all", undefined, undefined],
  ]);
  expect(session.remarks[0].t).toBeLessThan(session.of("click")[3].t - 1);
  expect(session.remarks[0].intents).toMatchObject([{ attribute: "font-weight", direction: "decrease" }]);
  expect(await page.evaluate(() => segments)).toEqual(session.remarks.map(({ text }) => text));
  expect(await speech.runs()).toEqual(Array(4).fill({ live: false, lang: "en-GB", processLocally: true }));
  expect(session.info.consent.transcript).toBe("device");
});

test("audio goes to the vendor only when consent said so; a service that fails is tried three times, and named", async ({
  page,
  record,
  widget,
}) => {
  const speech = await scriptedSpeech(page, { available: "downloadable", error: "network" });
  const unticked = await record({ choices: VOICE }, () =>
    expect(widget.root.getByRole("timer")).not.toHaveText("0:00"),
  );
  expect(unticked.report).toMatch(
    /Not captured: transcript, `no speech recogniser.*npx showtell transcribe --install/,
  );
  const why = await page.evaluate(async () => {
    await recorder.start({ screen: false });
    while (!recorder.getSnapshot().notCaptured.some(({ what }) => what === "transcript"))
      await new Promise(requestAnimationFrame);
    const { notCaptured } = recorder.getSnapshot();
    await recorder.discard();
    return notCaptured.find(({ what }) => what === "transcript").why;
  });
  expect(why).toContain("no audio may leave");
  expect(await speech.runs()).toEqual([]);

  await widget.button("Record").click();
  await expect(widget.root.getByRole("checkbox", { name: "Transcript" })).toHaveAccessibleDescription(
    /sent to your browser’s vendor/,
  );
  const session = await record({ choices: { ...VOICE, Transcript: true } }, () =>
    expect(
      widget.root.getByText("No transcript: the browser's speech service cannot be reached."),
    ).toBeVisible(),
  );
  expect(await speech.runs()).toMatchObject(Array(3).fill({ live: false, processLocally: false }));
  expect(session.info.consent.transcript).toBe("vendor");
  expect(session.files).toContain("voice.webm");
});

test("a transcript is called switched off only if the person or the app did that", async ({
  page,
  record,
  widget,
}) => {
  const reasonFor = async (setup) => {
    const talk = () => expect(widget.root.getByRole("timer")).not.toHaveText("0:00");
    return (await record({ choices: VOICE, ...setup }, talk)).omitted("transcript").map(({ why }) => why);
  };
  const script = "window.SpeechRecognition = window.webkitSpeechRecognition = undefined";
  expect(await reasonFor({ script })).toEqual([expect.stringContaining("npx showtell transcribe --install")]);
  expect(await reasonFor({ options: "{ media: { transcript: false } }" })).toEqual(["switched off"]);
  await scriptedSpeech(page);
  expect(await reasonFor({ choices: { ...VOICE, Transcript: false } })).toEqual(["switched off"]);
});

test("consent offers the browser's speech pack, and then words on the device", async ({
  page,
  lab,
  widget,
}) => {
  const speech = await scriptedSpeech(page, { available: "downloadable" });
  await page.goto(lab.page("/", "", { options: `{ language: "en-GB" }` }));
  await widget.start(VOICE, async () => {
    const offer = widget.root.getByRole("button", { name: /speech pack/ });
    await expect(offer).toBeVisible();
    expect(await page.evaluate(() => window.installed)).toBeUndefined();
    await offer.click();
    await expect(widget.root.getByRole("checkbox", { name: "Transcript" })).toBeChecked();
  });
  await speech.listening();
  expect(await page.evaluate(() => installed)).toEqual({
    langs: ["en-GB"],
    processLocally: true,
    isInClick: true,
  });
  expect(await speech.runs()).toMatchObject([{ processLocally: true }]);
});

test("it goes on after an error with no end, and leaves the app's own dictation alone until that ends", async ({
  page,
  record,
  widget,
}) => {
  const speech = await scriptedSpeech(page);
  const running = async () => (await speech.runs()).map(({ live }) => live);
  const session = await record({ choices: VOICE }, async () => {
    await speech.listening();
    await page.evaluate(() => runs[0].fire("error", { error: "no-speech" }));
    await expect.poll(running).toEqual([false, true]);
    await page.evaluate(() => new SpeechRecognition().start());
    for (let second = 0; second < 2; second++)
      await expect(widget.root.getByRole("timer")).not.toHaveText(
        await widget.root.getByRole("timer").innerText(),
      );
    expect(await running()).toEqual([false, false, true]);
    await speech.end();
    await speech.say("back again");
  });
  expect(session.remarks).toMatchObject([{ text: "back again" }]);
});

test.describe("on Android", () => {
  test.use({ userAgent: "Mozilla/5.0 (Linux; Android 15) Chrome/156.0.0.0 Mobile Safari/537.36" });

  test("a recogniser that never hears anything is given up, with a notice", async ({
    page,
    record,
    widget,
  }) => {
    const speech = await scriptedSpeech(page);
    await record({ choices: VOICE }, async () => {
      for (let run = 0; run < 3; run++) {
        await speech.listening();
        await speech.end("no-speech");
      }
      await expect(widget.root.getByText(/No transcript: .*unable to share the microphone/)).toBeVisible();
    });
    expect(await speech.runs()).toHaveLength(3);
  });
});
