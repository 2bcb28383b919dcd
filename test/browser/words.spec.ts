// Nothing that the person wrote is lost, unless they discard it.
import { inspect } from "../support/inspect";
import { journalled, readJournal } from "../support/journal";
import { expect, test } from "../support/test";
import { EVENTS_ONLY, NO_MEDIA, widgetOn } from "../support/widget";

const HTML = `<main><h1>Basket</h1><p id="total">Total 40</p><button id="pay">Pay</button></main>`;
const WORDS = "this should be 80";
const field = (widget) => widget.root.getByRole("textbox", { name: "Note" });
const remark = (widget, number) => widget.root.getByRole("group", { name: `Remark ${number}` });
const texts = ({ remarks }) => remarks.map(({ text }) => text);

async function clickTotal(page) {
  const { x, y, height } = await page.locator("#total").boundingBox();
  await page.mouse.click(x + 10, y + height / 2);
}

const OPENINGS = {
  plain: (_page, widget) => widget.button("Note").click(),
  async pointed(page, widget) {
    await widget.button("Point").click();
    await widget.root.getByRole("application").waitFor();
    await clickTotal(page);
  },
};
const INTERRUPTIONS = {
  "Stop and save": () => {},
  Review: async (_page, widget) => {
    await widget.button("Review").click();
    await expect(remark(widget, 1).getByRole("textbox")).toHaveValue(WORDS);
  },
  Pause: (_page, widget) => widget.button("Pause").click(),
  "the app's own pause()": (page) => page.evaluate(() => recorder.pause()),
  "a reload": (page) => page.reload(),
  Point: (_page, widget) => widget.button("Point").click(),
  Note: (_page, widget) => widget.button("Note").click(),
  "a Discard that is taken back": async (_page, widget) => {
    await widget.button("Discard").click();
    await widget.button("Keep it").click();
  },
};

for (const [kind, open] of Object.entries(OPENINGS)) {
  test(`a ${kind} note that is still being typed survives each interruption`, async ({
    page,
    widget,
    record,
  }) => {
    for (const [name, interrupt] of Object.entries(INTERRUPTIONS)) {
      const session = await record({ html: HTML, choices: NO_MEDIA }, async () => {
        await open(page, widget);
        await page.keyboard.type(WORDS);
        await interrupt(page, widget);
      });
      const elements = kind === "pointed" ? [{ selector: "#total" }] : [];
      expect(session.remarks, name).toMatchObject([{ text: WORDS, elements }]);
      if (kind === "pointed" && /^[A-Z]/.test(name))
        expect(session.remarks[0], name).toMatchObject({
          snapshot: {},
          screenshots: { page: expect.any(String) },
        });
    }
  });

  test(`closing a ${kind} note asks first, and only a discarded one is gone`, async ({
    page,
    widget,
    record,
  }) => {
    const session = await record({ html: HTML }, async () => {
      await open(page, widget);
      await page.keyboard.type("never mind");
      await journalled(page, "never mind");
      await page.keyboard.press("Escape");
      await inspect(page, `discard-${kind}-note`);
      await widget.button("Keep it").click();
      await expect(field(widget)).toBeFocused();
      const card = widget.root.getByRole("dialog", { name: "Note" });
      await card.getByRole("button", { name: "Close" }).click();
      await card.getByRole("button", { name: "Discard" }).click();
      await expect.poll(() => readJournal(page)).not.toContain("never mind");
    });
    expect(session.remarks).toEqual([]);
  });
}

test("letting go of the picked element keeps the words", async ({ page, widget, record }) => {
  const session = await record({ html: HTML }, async () => {
    await OPENINGS.pointed(page, widget);
    await page.keyboard.type(WORDS);
    await page.keyboard.down("Shift");
    await clickTotal(page);
    await page.keyboard.up("Shift");
    await expect(field(widget)).toHaveValue(WORDS);
  });
  expect(session.remarks).toMatchObject([{ text: WORDS, elements: [] }]);
});

test("a crash leaves the draft, and the recovery card asks before discarding and offers Review", async ({
  page,
  context,
  lab,
  widget,
}) => {
  const url = lab.page("/", HTML);
  await page.goto(url);
  await widget.start(EVENTS_ONLY);
  await page.getByRole("button", { name: "Pay" }).click();
  await OPENINGS.pointed(page, widget);
  await page.keyboard.type(WORDS);
  await journalled(page, WORDS);
  const [[{ info }]] = JSON.parse(await readJournal(page));
  const devtools = await context.newCDPSession(page);
  await Promise.all([page.waitForEvent("crash"), void devtools.send("Page.crash").catch(() => {})]);

  const tab = await context.newPage();
  const next = widgetOn(tab);
  await tab.goto(url);
  await next.button("Review").waitFor();
  await inspect(tab, "recovery");
  await next.button("Discard").dblclick();
  await inspect(tab, "recovery-question");
  await next.button("Keep it").click();
  await next.button("Review").click();
  await remark(next, 1).getByRole("textbox").fill("reworded after the crash");
  await journalled(tab, "reworded after the crash");
  await tab.reload();
  const session = await next.save();
  expect(session.remarks).toMatchObject([
    { text: "reworded after the crash", elements: [{ selector: "#total" }] },
  ]);
  expect(session.info).toMatchObject({ recovered: true, started_at: info.started_at });
  expect(session.of("click")).toHaveLength(1);
  expect(await tab.evaluate(() => faults)).toEqual([]);
});

test("in the review, a chosen kind outlives rewording, a double click deletes one, and emptying deletes", async ({
  page,
  widget,
  record,
}) => {
  const session = await record({ html: HTML }, async () => {
    for (const text of ["too small", "second", "third", "fourth"]) await widget.note(text);
    await widget.button("Review").click();
    const kind = remark(widget, 1).getByRole("combobox", { name: "Kind" });
    await kind.selectOption("question");
    await remark(widget, 1).getByRole("textbox").fill("make this red");
    await remark(widget, 1).getByRole("textbox").blur();
    await expect(kind).toHaveValue("question");

    await widget.button("Delete Remark 2").dblclick();
    await expect(remark(widget, 2).getByRole("textbox")).toHaveValue("third");

    await remark(widget, 3).getByRole("textbox").fill("");
    await page.keyboard.press("Tab");
    await expect(remark(widget, 3)).toHaveCount(0);
    await expect(widget.root.getByRole("status")).toContainText(["Deleted"]);
    await widget.button("Undo").click();
    await expect(remark(widget, 3).getByRole("textbox")).toHaveValue("fourth");
    await remark(widget, 3).getByRole("textbox").fill(" ");
  });
  expect(texts(session)).toEqual(["make this red", "third"]);
  expect(session.remarks[0].intents).toMatchObject([{ action: "question", attribute: "color" }]);
});
