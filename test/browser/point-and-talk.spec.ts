import { scriptedSpeech } from "../support/speech";
import { expect, test } from "../support/test";
import { example, serveDev } from "../support/vite";

const APPS = [
  { name: "react", heading: "src/catalog/Catalog.tsx:7", button: "Reviews" },
  { name: "vue", heading: "src/App.vue:8", button: "Sort by author" },
  { name: "svelte", heading: "src/App.svelte:7", button: "No tip" },
];

for (const { name, heading, button } of APPS) {
  test(`${name}: what is pointed at, said, typed and edited reaches the report, with its line and token`, async ({
    page,
    widget,
  }) => {
    const speech = await scriptedSpeech(page);
    const server = await serveDev(example(name));
    async function pick(locator) {
      const { x, y, height } = await locator.boundingBox();
      await page.mouse.click(x + 12, y + height / 2);
    }
    try {
      await page.goto(server.url);
      await widget.start({ Screen: false });
      await widget.button("Point").click();
      await expect(widget.root.getByRole("application")).toBeVisible();
      await pick(page.locator("h1"));
      await speech.say("this is way too heavy");
      await expect(widget.root.locator(".pin")).toHaveCount(1);
      await pick(page.getByRole("button", { name: button }).first());
      await widget.root.getByRole("textbox", { name: "Note" }).fill("a first draft");
      await page.keyboard.press("Enter");

      await widget.button("Review").click();
      await widget.root
        .getByRole("group", { name: "Remark 2" })
        .getByRole("textbox")
        .fill("more padding please");
      const { report, remarks } = await widget.save();
      if (process.env.SHOW) console.log(report);

      const [said, typed] = report.split("## Remarks\n")[1].split("\n## ")[0].split(/^2\. /m);
      for (const words of [
        "`this is way too heavy`",
        heading,
        "font-weight",
        "decrease",
        "800",
        "--heading-weight",
        "src/styles.css",
      ])
        expect(said).toContain(words);
      expect(typed).toMatch(/`more padding please`.*\.(?:tsx|vue|svelte):\d+[^]*padding, increase/);
      expect(remarks).toMatchObject([
        { via: "spoken", pin: 1 },
        { via: "typed", pin: 2, elements: [{ name: button }] },
      ]);
      expect(report).not.toContain("first draft");
    } finally {
      await server.close();
    }
  });
}
