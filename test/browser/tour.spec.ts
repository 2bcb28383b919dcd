import { join } from "node:path";
import { INVITATION } from "../../scripts/tour.js";
import { showtell } from "../support/cli";
import { expect, test } from "../support/test";
import { copyOfExample, serveDev } from "../support/vite";
import { NO_MEDIA } from "../support/widget";

test("the steps that npm start prints, followed word for word, give a report with the note", async ({
  page,
  widget,
}, testInfo) => {
  const actions = {
    "Press Record, agree, and start. Screen and microphone are optional.": () => widget.start(NO_MEDIA),
    async "Open the cart, and press + beside the Morning mug. The total does not move."() {
      await page.getByRole("link", { name: /^Cart/ }).click();
      await page.getByRole("button", { name: "More: Morning mug" }).click();
    },
    async "Press Point, click the total, and type: this should be 80 dollars"() {
      await widget.button("Point").click();
      await widget.root.getByRole("application").waitFor();
      const { x, y, width, height } = await page.getByTestId("total").boundingBox();
      await page.mouse.click(x + width / 2, y + height / 2);
      await page.keyboard.type("this should be 80 dollars");
    },
    "Press Stop and save. The report appears here.": () => widget.button("Stop and save").click(),
  };
  const steps = INVITATION.match(/(?<=^ +\d\. ).+/gm);
  expect(steps).toEqual(Object.keys(actions));

  const root = copyOfExample("react");
  const server = await serveDev(root);
  try {
    await page.goto(server.url);
    for (const step of steps) await actions[step]();
    await expect(widget.root.getByRole("dialog", { name: "Saved to your project" })).toContainText(
      "2 steps · 1 note",
    );
    await page.screenshot({ path: testInfo.outputPath("saved.png") });

    const dir = ["--dir", join(root, ".showtell")];
    const { stdout: report } = await showtell(["show", ...dir]);
    expect(report).toMatch(/\(pin 1\) `this should be 80 dollars` on .*src\/cart\/Summary\.tsx:14/);
    expect(report).toContain("screenshots/remark-01-page.jpg");
    expect(await showtell(["verify", ...dir, "--url", server.url])).toMatchObject({
      code: 1,
      stdout: expect.stringMatching(/not fixed/i),
    });
  } finally {
    await server.close();
  }
});
