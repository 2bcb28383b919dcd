import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import AxeBuilder from "@axe-core/playwright";
import { connectMcp } from "../support/mcp";
import { filesIn } from "../support/project";
import { openFolder } from "../support/saved";
import { expect, test } from "../support/test";
import { copyOfExample, serveDev } from "../support/vite";
import { NO_MEDIA } from "../support/widget";

const LIVE = "Send notes to my agent as I go";
const APPS = [
  { name: "react", file: "src/catalog/Catalog.tsx" },
  { name: "vue", file: "src/App.vue", tag: "@matrix" },
  { name: "svelte", file: "src/App.svelte", tag: "@matrix" },
];

for (const { name, file, tag } of APPS) {
  test(
    `${name}: an agent hears each note once, answers on its pin, and the session holds the exchange`,
    { tag },
    async ({ page, widget }, testInfo) => {
      const root = copyOfExample(name);
      const [server, agent] = await Promise.all([serveDev(root), connectMcp(join(root, ".showtell"))]);
      const next = (timeout_seconds = 30) => agent.call("wait_for_remark", { timeout_seconds });
      const bubble = (title) => widget.root.getByRole("group", { name: title });
      const box = widget.root.getByRole("checkbox", { name: LIVE });
      try {
        await page.goto(server.url);
        await widget.start(NO_MEDIA, async () => {
          await expect(box).not.toBeChecked();
          await box.check();
          await page.screenshot({ path: testInfo.outputPath("consent.png") });
        });
        await widget.point(page.locator("h1"), "make this red");
        const { text, images } = await next();
        expect(text).toMatch(
          new RegExp(`A new remark[^]*\\(pin 1\\) .make this red. on .*${file}:\\d+[^]*change color`),
        );
        expect(images).toHaveLength(1);
        const remark = /^Remark (\S+)/.exec(text)[1];

        await agent.call("answer_remark", { remark, status: "question", text: "Dark <b>red</b>?" });
        await expect(bubble("Your agent asks")).toContainText("Dark <b>red</b>?");
        await page.screenshot({ path: testInfo.outputPath("question.png") });
        expect(
          (await new AxeBuilder({ page }).include("showtell-widget").setLegacyMode().analyze()).violations,
        ).toEqual([]);
        // Point mode is on again, so its layer is the newer one.
        await widget.button("Point").click({ clickCount: 2 });
        const answer = widget.root.getByRole("textbox", { name: "Your answer" });
        await answer.click();
        await page.keyboard.type("bright, ");
        await bubble("Your agent asks").getByRole("button", { name: "Close" }).click();
        await widget.button("Your agent asks").click();
        await page.keyboard.insertText("password: hunter2hunter2");
        await page.keyboard.press("Enter");
        expect((await next()).text).toMatch(
          /An answer to your question[^]*the person answered: `bright, password: \[redacted\]`/,
        );

        writeFileSync(
          join(root, file),
          readFileSync(join(root, file), "utf8").replace("<h1>", '<h1 title="red" key="new">'),
        );
        await expect(page.locator("h1")).toHaveAttribute("title", "red");
        await agent.call("answer_remark", { remark, status: "done", text: "It is red." });
        await expect(bubble("Done").locator("..")).toHaveClass(/at-pin/);

        // This one cannot get through before the page goes.
        await page.route("**/__showtell", (route) => route.abort());
        await widget.button("Point").click();
        await widget.note("and the footer");
        await page.reload({ waitUntil: "commit" });
        await page.unrouteAll();
        expect((await next()).text).toContain("and the footer");
        await expect(bubble("Done").locator("..")).toHaveClass(/at-pin/);
        const [at, heading] = [await bubble("Done").boundingBox(), await page.locator("h1").boundingBox()];
        expect(Math.abs(at.x - heading.x)).toBeLessThan(30);
        expect((await next(0)).text).toContain("No remark yet");
        await agent.call("answer_remark", { remark, status: "question", text: "Bold too?" });
        await bubble("Your agent asks").waitFor();

        await widget.button("Stop and save").click();
        await expect(widget.root.getByRole("dialog", { name: "Your agent has a question" })).toContainText(
          /make this red.\s*Bold too\?/,
        );
        await page.screenshot({ path: testInfo.outputPath("saved.png") });
        expect((await next()).text).toContain("has been saved");
        const folder = readdirSync(join(root, ".showtell")).find((entry) => entry.startsWith("showtell-"));
        const { report, remarks } = openFolder(join(root, ".showtell", folder));
        expect(remarks).toHaveLength(2);
        expect(report).toMatch(
          /agent replied \(question\).*\n.*person answered.*\n.*agent replied \(done\): `It is red.`/,
        );
        await widget.button("Record").click();
        await expect(box).toBeChecked();
      } finally {
        await Promise.all([server.close(), agent.close()]);
      }
    },
  );
}

test("an agent gets the review's words, and the person is told when it gets nothing", async ({
  page,
  widget,
}, testInfo) => {
  const root = copyOfExample("react");
  const [server, agent] = await Promise.all([serveDev(root), connectMcp(join(root, ".showtell"))]);
  const next = async (timeout_seconds = 30) =>
    (await agent.call("wait_for_remark", { timeout_seconds })).text;
  const waiting = () => Object.values(filesIn(join(root, ".showtell"))).join();
  const words = (number) => widget.root.getByRole("textbox", { name: `Remark ${number}` });
  try {
    await page.goto(server.url);
    await widget.start({ ...NO_MEDIA, [LIVE]: true });
    await widget.note("heard at once");
    const [, remark] = /^Remark (\S+)[^]*heard at once/.exec(await next());
    await agent.call("answer_remark", { remark, status: "question", text: "Which?" });
    await widget.note("first words");
    await widget.note("never mind");
    await expect.poll(waiting).toMatch(/first words[^]*never mind/);

    await widget.button("Review").click();
    await words(2).fill("better words");
    await widget.button("Delete Remark 3").click();
    await expect.poll(waiting).not.toMatch(/first words|never mind/);
    expect(await next()).toMatch(/^Remark \S+\n.*\nA new remark[^]*better words/);
    await words(2).fill("last words");
    await words(2).blur();
    expect(await next()).toMatch(/has changed this remark[^]*last words/);
    await widget.button("Back to recording").click();

    await widget.root.getByRole("textbox", { name: "Your answer" }).fill("the left one");
    await agent.call("answer_remark", { remark, status: "working" });
    await widget.root.getByRole("group", { name: "Working on it" }).waitFor();
    await expect(widget.root.getByRole("textbox", { name: "Your answer" })).toHaveValue("the left one");
    await agent.call("answer_remark", { remark, status: "question", text: "Or both?" });
    await expect(widget.root.getByRole("group", { name: "Your agent asks" })).toContainText("Or both?");
    await expect(widget.root.getByRole("textbox", { name: "Your answer" })).toHaveValue("the left one");
    await widget.button("Review").click();
    await expect.poll(next).toContain("the left one");
    await widget.button("Delete Remark 1").click();
    await expect.poll(next).toMatch(new RegExp(`^Remark ${remark}[^]*has deleted this remark`));
    await widget.button("Back to recording").click();

    const notice = widget.root.getByText("a note has not gone to your agent");
    await page.route("**/__showtell", (route) => route.abort());
    await widget.note("while it is down");
    await expect(notice).toBeVisible();
    await page.screenshot({ path: testInfo.outputPath("unsent.png") });
    await page.unrouteAll();
    await expect(notice).toBeHidden();
    expect(await next()).toContain("while it is down");

    await page.route("**/__showtell", (route) => route.abort());
    await widget.save();
    await expect(widget.root.getByRole("alert")).toContainText("your agent has not got it");
    await page.screenshot({ path: testInfo.outputPath("not-handed-over.png") });
  } finally {
    await Promise.all([server.close(), agent.close()]);
  }
});
