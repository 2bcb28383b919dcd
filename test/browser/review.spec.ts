import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { zipSync } from "fflate";
import { inspect } from "../support/inspect";
import { journalled, readJournal } from "../support/journal";
import { scratchFolder } from "../support/saved";
import { expect, test } from "../support/test";
import { EVENTS_ONLY, widgetOn } from "../support/widget";

const HTML = `<main><h1>Basket</h1><button id="pay">Pay</button> <button id="help">Help</button> <button id="oops">Mistake</button></main>`;
const STRICT = { "content-security-policy": "default-src 'self'; require-trusted-types-for 'script'" };

const tab = (widget, name) => widget.root.getByRole("tab", { name });
const remark = (widget, number) => widget.root.getByRole("group", { name: `Remark ${number}` });
const status = (page) => page.evaluate(() => window.recorder.getSnapshot().status);

test("edits survive a reload, and what is deleted is nowhere, even if it completes later", async ({
  page,
  lab,
  widget,
}) => {
  let answer;
  lab.handle("/slow", (_request, response) => (answer = () => response.writeHead(500).end("late-body")));
  const script = `oops.onclick = () => { window.slow = fetch("/slow?mistake"); console.log("what?mistake"); };
    addEventListener("securitypolicyviolation", (event) => faults.push(event.violatedDirective));`;
  await page.goto(lab.page("/", HTML, { script, headers: STRICT }));
  await widget.start();
  for (const [name, note] of [
    ["Pay", "too small"],
    ["Help", "first half"],
    ["Help", "second half"],
    ["Mistake", "my mistake"],
  ]) {
    await page.getByRole("button", { name }).click();
    await widget.note(note);
  }
  await widget.button("Review").click();
  await widget.button("Delete Remark 4").click();
  expect(await status(page)).toBe("reviewing");
  await widget.root.getByRole("textbox", { name: "Title" }).fill("Paying is hard");
  await remark(widget, 1).getByRole("textbox").fill("make this bigger, password=hunter22");
  await remark(widget, 2).getByRole("button", { name: "Merge with the next" }).click();
  await expect(remark(widget, 1).getByRole("textbox")).not.toHaveValue(/hunter22/);
  await remark(widget, 2).getByRole("combobox", { name: "Kind" }).first().selectOption("question");
  await remark(widget, 2).getByRole("combobox", { name: "About" }).selectOption("Pay (button)");
  await remark(widget, 2).getByRole("button", { name: "Move up" }).press("Enter");
  await widget.button("Delete Remark 1").click();
  await widget.button("Undo").click();
  await expect(remark(widget, 1).getByRole("textbox")).toHaveValue("first half second half");

  await tab(widget, "Remarks").press("ArrowRight");
  await expect(widget.button("Close-up: Click Pay").locator("canvas")).not.toHaveAttribute("width", "0");
  await widget.button("Delete Close-up: Click Pay").click();
  await widget.button("Delete Click Mistake").click();
  await tab(widget, "Events").click();
  await widget.root.getByRole("searchbox").fill("?MISTAKE");
  await widget.root.getByRole("button", { name: /^Delete \d+ found/ }).click();
  await tab(widget, "Media").click();
  await widget.button("Delete Voice").click();
  answer();
  await page.evaluate(() => window.slow.then((response) => response.text()));
  await widget.button("Back to recording").click();
  await expect(widget.root.getByText("No voice: deleted in review.")).toBeVisible();
  await widget.button("Review").click();
  await remark(widget, 1).getByRole("textbox").fill("both halves");
  await remark(widget, 1).getByRole("textbox").blur();
  await remark(widget, 1).getByRole("combobox", { name: "Kind" }).selectOption("question");
  await widget.root.getByRole("textbox", { name: "Title" }).press("End");
  await page.keyboard.type("!");
  expect(await page.evaluate(() => window.faults)).toEqual([]);

  await page.reload();
  await expect(remark(widget, 1).getByRole("textbox")).toHaveValue("both halves");
  await widget.button("Back to recording").click();
  await page.getByRole("button", { name: "Help" }).click();
  const session = await widget.save();
  expect(session.info.title).toBe("Paying is hard!");
  expect(session.remarks).toMatchObject([
    {
      text: "both halves",
      bound_by: "review",
      elements: [{ name: "Pay" }],
      intents: [{ action: "question" }],
    },
    { text: expect.stringMatching(/^make this bigger/), elements: [{ name: "Pay" }] },
  ]);
  expect(session.remarks[0].screenshots).toBeUndefined();
  expect(session.of("click").map(({ element }) => element.name)).toEqual(["Pay", "Help", "Help", "Help"]);
  expect(session.of("click")[0].screenshots).not.toHaveProperty("element");
  expect(Object.keys(session.info.media)).toEqual(["recording.webm"]);
  expect(session.omitted("microphone")).toEqual([{ what: "microphone", why: "deleted in review" }]);
  const journal = await readJournal(page);
  // The button's own caption is still part of the text around its neighbours.
  for (const text of [session.text, journal]) expect(text).not.toMatch(/mistake|oops|late-body|hunter22/);
  const [[header], records] = JSON.parse(journal);
  const media = new Set(records.flatMap(({ segment }) => header.segments[segment]?.medium ?? []));
  expect([...media]).toEqual(["screen"]);
  expect(records.filter(({ image }) => image)).toHaveLength(
    session.files.filter((name) => name.endsWith(".jpg")).length,
  );
  expect(await page.evaluate(() => window.faults)).toEqual([]);
});

test("openEditorOnStop reviews first; the session exports, and reopens with nothing lost", async ({
  page,
  lab,
  widget,
}) => {
  const script = `const ask = navigator.mediaDevices.getUserMedia.bind(navigator.mediaDevices);
    navigator.mediaDevices.getUserMedia = async (wanted) => (window.microphone = await ask(wanted));
    pay.onclick = () => fetch("/missing");`;
  await page.goto(lab.page("/", HTML, { script, options: "{ openEditorOnStop: true }" }));
  await widget.start({ Screen: false });
  await page.getByRole("button", { name: "Pay" }).click();
  await widget.note("this is way too heavy");
  await page.getByRole("button", { name: "Help" }).click();
  await widget.note("love this");
  await journalled(page, '"segment"');
  await page.evaluate(() => void (window.stopping = window.recorder.stop()));
  await remark(widget, 1).waitFor();
  expect(await page.evaluate(() => window.microphone.active)).toBe(false);
  await expect(widget.button("Back to recording")).toHaveCount(0);
  await inspect(page, "1-remarks");
  await widget.button("Copy as").click();
  await widget.button("Markdown").click();
  const clipboard = () => page.evaluate(() => navigator.clipboard.readText());
  await expect.poll(clipboard).toContain("this is way too heavy");
  await tab(widget, "Steps").click();
  await inspect(page, "2-steps");
  await tab(widget, "Events").click();
  await widget.root.getByRole("textbox", { name: "Title" }).fill("Checkout");
  await widget.root.getByRole("searchbox").fill("i");
  await inspect(page, "3-events");
  await tab(widget, "Media").click();
  await widget.button("Discard").click();
  await inspect(page, "4-media");
  await widget.button("Keep it").click();
  const first = await widget.save();
  await widget.button("More").click();
  await expect(widget.button("Agent")).toHaveCount(0);
  await widget.button("Copy as").click();
  await widget.button("Agent").click();
  await expect.poll(clipboard).toBe(await page.evaluate(async () => (await window.stopping).export("agent")));
  await inspect(page, "5-saved");

  await widget.button("Reopen").click();
  await widget.button("Delete Remark 2").click();
  const second = await widget.downloadBy(() => widget.button("Save a copy").click());
  expect(second.remarks).toEqual(first.remarks.slice(0, 1));
  expect(await readJournal(page)).not.toContain("love this");

  const folder = scratchFolder("zips");
  const zip = (name) => {
    const files = first.files.map((file) => [`My session/${file}`, readFileSync(first.path(file))]);
    writeFileSync(join(folder, name), zipSync(Object.fromEntries(files)));
    return join(folder, name);
  };
  const wrapped = zip("wrapped.zip");
  await widget.button("Record").click();
  const chooser = widget.root.locator("input[type=file]");
  await chooser.setInputFiles(first.path("REPORT.md"));
  await expect(widget.root.getByRole("alert")).toHaveText(
    "REPORT.md cannot be opened: it is not a zip, or is damaged.",
  );
  writeFileSync(first.path("events.json"), '{"schema_version":"1.0.0","events":3}');
  await chooser.setInputFiles(zip("broken.zip"));
  await expect(widget.root.getByRole("alert")).toContainText("events.json is not valid at events");
  await inspect(page, "6-refused");
  await chooser.setInputFiles(wrapped);
  await remark(widget, 2).waitFor();
  await journalled(page, "love this");
  await page.reload();
  const third = await widget.downloadBy(() => widget.button("Save a copy").click());
  expect({ ...third.info, id: first.info.id }).toEqual(first.info);
  expect([third.events, third.remarks]).toEqual([first.events, first.remarks]);
  expect(first.files).toContain("voice.webm");
  for (const name of first.files.filter((file) => /\.(?:jpg|webm)$/.test(file)))
    expect(readFileSync(third.path(name)).equals(readFileSync(first.path(name))), name).toBe(true);
  expect(await page.evaluate(() => window.faults)).toEqual([]);
});

test("ten thousand events are paged and searched, and a closed tab keeps its edits", async ({
  page,
  context,
  lab,
  widget,
}) => {
  const url = lab.page("/", HTML, { options: "{ limits: { eventsPerSecond: 1e5 } }" });
  await page.goto(url);
  await widget.start(EVENTS_ONLY);
  await page.evaluate(() => {
    for (let line = 0; line < 10_000; line++)
      console.debug(`${line % 1000 ? "chatter" : "landmark"} ${line}`);
  });
  await widget.button("Review").click();
  await tab(widget, "Events").click();
  await expect(widget.root.getByRole("listitem")).toHaveCount(50);
  await widget.root.getByRole("button", { name: /^Show more/ }).click();
  await expect(widget.root.getByRole("listitem")).toHaveCount(100);
  await widget.root.getByRole("searchbox").fill("chatter");
  await widget.button("Delete 9990 found").click();
  await expect.poll(async () => (await readJournal(page)).includes("chatter")).toBe(false);

  const next = await context.newPage();
  await page.close();
  await next.goto(url);
  const recovered = widgetOn(next);
  const session = await recovered.downloadBy(() => recovered.button("Save recovered session").click());
  expect(session.of("console")).toHaveLength(10);
  expect(session.omitted("events")).toEqual([{ what: "events", why: "deleted in review", count: 9990 }]);
});
