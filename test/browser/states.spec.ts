import { inspect } from "../support/inspect";
import { scriptedSpeech } from "../support/speech";
import { expect, test } from "../support/test";
import { widgetOn } from "../support/widget";

test("the rarer states are accessible too", async ({ page, lab, widget, context }) => {
  const speech = await scriptedSpeech(page);
  const script = `const ask = navigator.mediaDevices.getUserMedia.bind(navigator.mediaDevices);
    navigator.mediaDevices.getUserMedia = (wanted) => new Promise((done) => (window.allow = done)).then(() => ask(wanted));
    URL.createObjectURL = () => { throw new Error("The disk is full."); };`;
  const url = lab.page("/", "<h1>Your cart</h1><p>Ships in five days</p>", {
    script,
    options: "{ media: { screen: false } }",
  });
  await page.goto(url);
  await widget.button("Record").click();
  await widget.root.getByRole("checkbox", { name: /^I agree/ }).check();
  await widget.button("Start recording").click();
  await page.waitForFunction(() => window.allow);
  await inspect(page, "1-waiting");
  await page.evaluate(() => allow());

  await widget.button("Point").click();
  await widget.root.getByRole("application").waitFor();
  await page.mouse.click(60, 40);
  await speech.hear("this heading is way too", false);
  await inspect(page, "2-picked");
  await speech.end("not-allowed");
  await expect(widget.root.getByText("No transcript: permission was refused.")).toBeVisible();
  await widget.button("Drag a box").click();
  await page.mouse.move(10, 75);
  await page.mouse.down();
  await page.mouse.move(200, 110, { steps: 2 });
  await page.mouse.up();
  await inspect(page, "3-boxed");

  await widget.button("Stop and save").click();
  await expect(widget.root.getByRole("alert")).toHaveText("The disk is full.");
  await inspect(page, "4-failed");
  await page.close();
  const next = await context.newPage();
  await next.goto(url);
  await widgetOn(next).button("Save recovered session").waitFor();
  await inspect(next, "5-recovered");
});
