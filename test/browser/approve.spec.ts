import { join } from "node:path";
import AxeBuilder from "@axe-core/playwright";
import { answerRun, readRuns } from "../../packages/library/src/proof/runs";
import { readResolution, writeResolution } from "../../packages/library/src/saved/resolutions";
import { project } from "../support/project";
import { leaveRun } from "../support/runs";
import { openFolder } from "../support/saved";
import { expect, test } from "../support/test";
import { serveDev } from "../support/vite";
import { EVENTS_ONLY } from "../support/widget";

const APP = {
  "vite.config.js": `import showtell from "showtell/vite"; export default { plugins: [showtell({ replay: false })] };`,
  "index.html": `<!doctype html><html lang="en"><title>Cart</title><main><h1>Cart</h1></main>
    <script type="module">import { mountRecorder } from "showtell/vanilla"; mountRecorder();</script></html>`,
};

test("the person answers a run and a question in the page, through reloads and newer runs", async ({
  page,
  widget,
}) => {
  const { root } = project(APP);
  const dir = join(root, ".showtell");
  const server = await serveDev(root);
  const card = (name) => widget.root.getByRole("dialog", { name });
  const [asking, field] = [card("Is this right?"), widget.root.getByRole("textbox", { name: "Your answer" })];
  try {
    await page.goto(server.url);
    await widget.start(EVENTS_ONLY);
    await widget.button("Stop and save").click();
    const path = await card("Saved to your project").getByRole("code").innerText();
    const { id } = openFolder(join(root, path)).info;
    const resolve = (status, reply) =>
      writeResolution(dir, id, { status, reply, at: new Date().toISOString() });
    const run = (verdict, more) => leaveRun(dir, id, verdict, more);

    resolve("needs_info", "Which total?");
    await field.fill("the lower one");
    await field.press("Enter");
    await expect(card("Answer sent")).toContainText("the lower one");
    expect(readResolution(dir, id).answer).toBe("the lower one");
    resolve("fixed", "Done.");
    await card("Fixed").getByRole("button", { name: "Close" }).click();

    await run("needs_look", {
      comparisons: [
        { note: "<b>$18</b>", changes: [{ what: "text", before: "$9", after: "$18" }], after: "after.png" },
      ],
      problems: [{ text: "TypeError in total.js", isGone: true }],
      otherChanges: ["The heading moved."],
      files: { "after.png": await page.screenshot({ clip: { x: 0, y: 0, width: 480, height: 160 } }) },
    });
    await expect(asking).toContainText(
      /Only you.*<b>\$18<\/b>.*No picture.*\$9 → \$18.*Gone: TypeError.*The heading moved/,
    );
    const picture = asking.locator("canvas");
    await expect(picture).toHaveAttribute("width", "480");
    const axe = new AxeBuilder({ page }).include("showtell-widget").setLegacyMode();
    expect((await axe.analyze()).violations).toEqual([]);
    await picture.click();
    expect((await picture.boundingBox()).width).toBe(480);
    await page.keyboard.press("Escape");
    expect((await picture.boundingBox()).width).toBeLessThan(300);

    await field.fill("still too");
    await run("not_fixed");
    await expect(asking).toBeHidden();
    await page.reload();
    await run("needs_look");
    await expect(field).toHaveValue("still too");
    // As if a newer run had ended just before the press.
    await page.route("**/__showtell", (route) =>
      route.continue({
        postData: route
          .request()
          .postData()
          ?.replace(/"run":"\d+/, '"run":"0'),
      }),
    );
    await widget.button("Not yet").click();
    await expect(asking.getByRole("alert")).toHaveText(/not taken. That session has no such run/);
    await page.unrouteAll();
    await widget.button("Not yet").click();
    await expect(card("Answer sent")).toContainText("Your agent is told");
    expect(readRuns(dir, id)[0].answer).toMatchObject({
      isRight: false,
      text: "still too",
      from: "page",
    });

    const third = await run("fixed");
    await expect(field).toHaveValue("");
    answerRun(dir, id, third, { isRight: true, text: "", from: "terminal" });
    await expect(widget.root.getByRole("dialog")).toHaveCount(0);

    await run("needs_look");
    await widget.button("Yes, that's right").click();
    await expect(card("Approved")).toContainText("npx showtell keep --out DIR");
    expect(readRuns(dir, id)[0].answer.isRight).toBe(true);
  } finally {
    await server.close();
  }
});
