import { bundle } from "../support/bundle";
import { expect, test } from "../support/test";

test("a Radix dialog and menu stay open, while the widget is used and keeps the focus", async ({
  page,
  record,
  widget,
}) => {
  const script = `window.heard = [];
    for (const type of ["keydown", "keyup", "pointerdown", "click"]) document.addEventListener(type, (event) => heard.push(event.key ?? type), true);
    ${bundle("overlays.jsx")}`;
  const session = await record({ html: `<div id="root"></div>`, script }, async () => {
    for (const [opener, overlay] of [
      ["Open dialog", page.getByRole("dialog", { name: "Edit profile" })],
      ["Open menu", page.getByRole("menu")],
    ]) {
      await page.getByText(opener).click();
      await expect(overlay).toBeVisible();
      await page.evaluate(() => (heard.length = 0));
      for (const name of ["Pause", "Resume", "Note"]) await widget.button(name).click();
      await page.keyboard.type("s/ is broken", { delay: 10 });
      await expect(widget.root.getByRole("textbox")).toBeFocused();
      await page.keyboard.press("Enter");
      await widget.button("Note").click();
      await page.keyboard.press("Escape");
      await expect(widget.root.getByRole("textbox")).toHaveCount(0);
      await expect(overlay).toBeVisible();
      expect(await page.evaluate(() => heard)).toEqual([]);
      await page.mouse.click(600, 300);
      await expect(overlay).toBeHidden();
    }
  });
  expect(session.remarks.map(({ text }) => text)).toEqual(["s/ is broken", "s/ is broken"]);
});

test("the widget works inside a native modal dialog, and survives its removal", async ({
  page,
  record,
  widget,
}) => {
  const html = `<button onclick="box.showModal()">Open</button>
    <dialog id="box" style="transform: scale(0.9); overflow: hidden; filter: blur(0)"><p>Sure?</p><button onclick="box.remove()">Remove</button></dialog>`;
  const session = await record({ html, script: "box.onclick = () => (window.reached = true)" }, async () => {
    const place = await widget.button("Stop and save").boundingBox();
    await page.getByRole("button", { name: "Open" }).click();
    await widget.note("inside");
    await widget.button("Note").click();
    await page.keyboard.press("Escape");
    expect(await page.evaluate(() => [box.open, window.reached])).toEqual([true, undefined]);
    expect(await widget.button("Stop and save").boundingBox()).toEqual(place);
    await page.getByRole("button", { name: "Remove" }).click();
  });
  expect(session.remarks).toMatchObject([{ text: "inside" }]);
  expect(session.of("page_message")).toMatchObject([{ text: "Sure? Remove" }]);
});
