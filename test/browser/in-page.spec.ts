import AxeBuilder from "@axe-core/playwright";
import { expect, test } from "../support/test";
import { EVENTS_ONLY } from "../support/widget";

const STRICT = { "content-security-policy": "default-src 'self'; require-trusted-types-for 'script'" };
const HTML = `<main><h1>Basket</h1><ul>${"<li><span>Tea</span> <button>Remove</button></li>".repeat(4)}</ul>
  <a href="#help" id="help">Help</a></main>`;
const CSS = `:root { --hot: #fdd } body { font: 16px sans-serif; margin: 40px } h1 { font-weight: 800 } ul { margin-top: 900px }
  li { padding: 8px } li:hover { color: #036 } li:hover button { text-decoration: underline }
  button { border: 1px solid #888; color: inherit; background: #eee; transition: background-color 20s }
  button:hover { background: var(--hot) } button:focus { border-color: red; box-shadow: 0 0 4px red }`;
const MARKUP = "keep this <img src=x> as it is";

async function inspect(page, state) {
  for (const colorScheme of ["dark", "light"]) {
    await page.emulateMedia({ colorScheme });
    await page.screenshot({ path: test.info().outputPath(`${state}-${colorScheme}.png`) });
    const { violations } = await new AxeBuilder({ page })
      .include("showtell-widget")
      .setLegacyMode()
      .analyze();
    expect(violations.map(({ id, nodes }) => `${state}: ${id} ${nodes[0].html}`)).toEqual([]);
  }
}

test("a session is shown on the page, and verifies before and after a fix", async ({ page, lab, widget }) => {
  const script = `window.clicks = 0; addEventListener("click", () => clicks++);
    addEventListener("securitypolicyviolation", (event) => faults.push(event.violatedDirective));`;
  const setup = { script, headers: STRICT, before: '<link rel="stylesheet" href="/app.css">' };
  const third = page.getByRole("button", { name: "Remove" }).nth(2);
  const caption = widget.root.locator(".caption");
  const verify = () =>
    page.evaluate(async () =>
      (await window.recorder.verify()).remarks.map(({ outcome, elements }) => [
        outcome,
        ...elements[0].differences,
      ]),
    );
  lab.serve("/app.css", CSS);
  await page.goto(lab.page("/", HTML, setup));
  expect(await page.evaluate(() => window.recorder.verify())).toBeNull();
  expect(await page.evaluate(() => window.faults.splice(0))).toEqual([expect.stringContaining("no session")]);

  await widget.start(EVENTS_ONLY);
  const remarkOn = async (target, text) => {
    await target.click({ delay: 50 });
    await page.evaluate((words) => window.recorder.note(words), text);
  };
  await remarkOn(page.getByRole("heading"), "this is too bold");
  await third.focus();
  await remarkOn(third, MARKUP);
  await remarkOn(page.getByRole("link"), "keep this as it is");
  const { remarks } = await widget.save();
  expect(remarks[1].elements[0].styles).toMatchObject({
    color: "rgb(0, 51, 102)",
    "border-color": "rgb(255, 0, 0)",
  });

  await test.step("hover and focus are no changes", async () => {
    expect(await verify()).toEqual([["unchanged"], ["kept"], ["kept"]]);
    await inspect(page, "saved");
  });

  await test.step("the widget shows the steps by keyboard, and leaves the page its clicks", async () => {
    await widget.button("More").click();
    await widget.button("Show steps").click();
    await expect(caption).toHaveText("Click Basket");
    await expect(page.getByRole("heading", { name: "Basket" })).toBeInViewport();
    await expect(async () => {
      await page.keyboard.press("ArrowRight");
      expect(await caption.textContent()).toBe(MARKUP);
    }).toPass({ intervals: [0] });
    const [ring, box] = [await widget.root.locator(".ring").boundingBox(), await third.boundingBox()];
    expect(Math.abs(ring.y + ring.height / 2 - box.y - box.height / 2)).toBeLessThan(2);
    await inspect(page, "replay");
    expect(await page.evaluate(() => window.clicks)).toBe(3);
    await page.keyboard.press("Escape");
    await expect(caption).toHaveCount(0);
  });

  await test.step("createReplay plays, and says what is missing", async () => {
    await page.evaluate(async () => {
      document.querySelector("#help").remove();
      window.replay = window.showtell.createReplay(window.recorder.getSnapshot().result.session);
      await window.replay.play();
    });
    await page.waitForFunction(() => window.replay.getSnapshot().index > 0);
    await page.evaluate(() => window.replay.goTo(0));
    await page.getByRole("heading", { name: "Basket" }).click();
    expect(await page.evaluate(() => window.clicks)).toBe(4);
    await page.evaluate(() => window.replay.goTo(99));
    await expect(caption).toHaveText("keep this as it is Not on this page");
    expect(await page.evaluate(() => window.replay.getSnapshot())).toMatchObject({
      playing: false,
      current: { kind: "remark", missing: true },
    });
    expect((await verify())[2]).toEqual(["not_found"]);
    await page.evaluate(() => (window.replay.destroy(), window.replay.next()));
    await expect(caption).toHaveCount(0);
    expect(await page.evaluate(() => window.faults)).toEqual([]);
  });

  await test.step("a reopened session is verified after the reload that a fix causes", async () => {
    await widget.button("Reopen").click();
    await expect(widget.button("Delete Remark 1")).toBeVisible();
    lab.serve("/app.css", CSS.replace("800", "600").replace("border-color: red", "border-color: blue"));
    await page.reload();
    await widget.button("Verify").press("Enter");
    await expect(widget.root.getByText("font-weight: 800 → 600")).toBeVisible();
    expect(await verify()).toMatchObject([
      ["as_asked", { property: "font-weight" }],
      ["not_kept", { property: "border-color" }],
      ["kept"],
    ]);
    await inspect(page, "verify");
    await page.keyboard.press("Escape");
    await expect(widget.button("Delete Remark 1")).toBeVisible();
  });
});
