import { readFileSync } from "node:fs";
import AxeBuilder from "@axe-core/playwright";
import { bundle } from "../support/bundle";
import { expect, test } from "../support/test";
import { NO_MEDIA } from "../support/widget";

const LISTEN = `window.heard = [];
  for (const type of ["keydown", "pointerdown", "pointerup", "mousedown", "click", "touchstart"])
    document.addEventListener(type, () => heard.push(type), true);`;

async function centreOf(locator) {
  const { x, y, width, height } = await locator.boundingBox();
  return [x + width / 2, y + height / 2];
}

/** The input layer is in the way of Playwright's own clicks, as it should be, so these go by coordinates. */
function pointerOn(page, widget) {
  return {
    pins: widget.root.locator(".pin"),
    async enter() {
      await widget.button("Point").click();
      await expect(widget.root.getByRole("application")).toBeVisible();
    },
    click: async (locator) => page.mouse.click(...(await centreOf(locator))),
    async drag(first, ...rest) {
      await page.mouse.move(...first);
      await page.mouse.down();
      for (const point of rest) await page.mouse.move(...point, { steps: 2 });
      await page.mouse.up();
    },
    async write(text) {
      await expect(widget.root.getByRole("textbox", { name: "Note" })).toBeFocused();
      await page.keyboard.insertText(text);
      await page.keyboard.press("Enter");
    },
  };
}

const idsIn = ({ remarks }) =>
  Object.fromEntries(remarks.map(({ text, elements }) => [text, elements.map(({ id }) => id).join()]));

test("picks whatever can be seen, unheard, and pins follow it", async ({ page, record, widget }) => {
  const html = `<main id="main" style="height: 2000px; padding: 20px; width: 600px">
    <h1 id="title">Your cart</h1>
    <p id="row"><button id="off" disabled>Pay</button> <button id="on"><b>Apply</b></button>
      <span id="ghost" style="pointer-events: none">Sold out</span></p>
    <div id="host"></div>
    <iframe id="frame" height="60" srcdoc="<button id='framed' onclick='top.heard.push(1)'>Inside</button>"></iframe>
    <div id="list" style="height: 80px; overflow: auto"><p id="item">First</p><p style="height: 400px"></p></div>
    <p><span id="words">Ship to <span data-private>Wisteria Lane</span> with 4242 4242 4242 4242</span></p>
  </main><div style="position: fixed; inset: 0; pointer-events: none"></div>`;
  const script = `${LISTEN} host.attachShadow({ mode: "open" }).innerHTML = '<button id="deep">Deep</button>';`;
  const { enter, click, drag, write, pins } = pointerOn(page, widget);
  const byId = (id) => page.locator(`#${id}`);

  const session = await record({ html, script }, async () => {
    await enter();
    for (const id of ["item", "off", "on", "ghost", "deep", "framed"]) {
      await click(id === "framed" ? page.frameLocator("#frame").locator("button") : byId(id));
      await write(id);
    }
    await click(byId("off"));
    await page.keyboard.down("Shift");
    await click(byId("title"));
    await page.keyboard.up("Shift");
    await write("several");
    await click(byId("on"));
    await page.keyboard.press("ArrowUp");
    await write("parent");
    for (const key of ["ArrowLeft", "Space", "ArrowRight", "ArrowDown", "Enter"])
      await page.keyboard.press(key);
    await write("keys");

    const words = await byId("words").boundingBox();
    await drag([words.x + 1, words.y + 8], [words.x + words.width - 30, words.y + 8]);
    await write("selection");
    const [off, on] = [await byId("off").boundingBox(), await byId("on").boundingBox()];
    await drag([off.x - 8, off.y - 6], [on.x + on.width + 2, on.y + on.height + 6]);
    await write("box");
    await widget.button("Draw").click();
    const title = await byId("title").boundingBox();
    await drag([title.x, title.y + title.height], [title.x + 140, title.y + title.height + 3]);
    await write("underline");
    await expect(pins).toHaveCount(12);

    await page.mouse.move(...(await centreOf(byId("list"))));
    await page.mouse.wheel(0, 150);
    await expect(pins).toHaveCount(11);
    expect(await page.evaluate(() => [list.scrollTop, scrollY])).toEqual([150, 0]);
    const { y } = await pins.last().boundingBox();
    await page.mouse.move(900, 100);
    await page.mouse.wheel(0, 20);
    await expect.poll(async () => (await pins.last().boundingBox())?.y).toBe(y - 20);
    await page.evaluate(() => (main.style.paddingTop = "70px"));
    await expect.poll(async () => (await pins.last().boundingBox())?.y).toBe(y + 30);
    await page.evaluate(() => ghost.remove());
    await expect(pins).toHaveCount(10);

    await page.keyboard.press("Escape");
    await expect(widget.button("Point")).toHaveAttribute("aria-pressed", "false");
    expect(await page.evaluate(() => heard)).toEqual([]);
    const under = await page.evaluate(
      ([x, y]) => document.elementFromPoint(x, y).localName,
      await centreOf(pins.last()),
    );
    expect(under).not.toBe("showtell-widget");
    await enter();
    await widget.button("Pause").click();
    await expect(widget.root.getByRole("application")).toHaveCount(0);
    await expect(widget.button("Point")).toBeDisabled();
  });

  await expect(pins).toHaveCount(0);
  expect(idsIn(session)).toEqual({
    ...Object.fromEntries(["item", "off", "on", "ghost", "deep", "framed"].map((id) => [id, id])),
    several: "off,title",
    parent: "row",
    keys: "title,off",
    selection: "words",
    box: "on,off",
    underline: "title",
  });
  const [selection, box, underline] = session.remarks.slice(-3);
  expect(selection.selection).toBe("Ship to … with …");
  expect(box.region.width).toBeGreaterThan(80);
  expect(underline).toMatchObject({ pin: 12, strokes: [expect.any(Array)] });
  expect(JSON.stringify(session.remarks)).not.toMatch(/Wisteria|4242 4/);
  expect(["click", "drag", "key"].flatMap((type) => session.of(type))).toEqual([]);
});

test("the app's dialogs, menu and popover stay open while one points in them", async ({
  page,
  record,
  widget,
}) => {
  const html = `<div id="root"></div>
    <button onclick="box.showModal()">Open modal</button><dialog id="box"><button onclick="box.close()">Sure</button></dialog>
    <button popovertarget="tip">Open popover</button><div id="tip" popover><button>Tip</button></div>`;
  const { enter, click, write, pins } = pointerOn(page, widget);
  const session = await record({ html, script: LISTEN + bundle("overlays.jsx") }, async () => {
    for (const [opener, text] of [
      ["Open dialog", "Edit profile"],
      ["Open menu", "Rename"],
      ["Open modal", "Sure"],
      ["Open popover", "Tip"],
    ]) {
      const target = page.getByText(text, { exact: true });
      await page.getByText(opener).click();
      await expect(target).toBeVisible();
      await page.evaluate(() => (heard.length = 0));
      await enter();
      await page.mouse.click(900, 100);
      await click(target);
      await write(`in ${text}`);
      await expect(pins).toHaveCount(1);
      await page.keyboard.press("Escape");
      await expect(widget.root.getByRole("application")).toHaveCount(0);
      await expect(target).toBeVisible();
      expect(await page.evaluate(() => heard)).toEqual([]);
      await page.keyboard.press("Escape");
      await expect(target).toBeHidden();
      await expect(pins).toHaveCount(0);
    }
  });
  expect(session.remarks.map(({ elements }) => elements[0].text)).toEqual([
    "Edit profile",
    "Rename",
    "Sure",
    "Tip",
  ]);
});

test.describe("on a touch screen", () => {
  test.use({ hasTouch: true, viewport: { width: 360, height: 640 } });

  test("the note, tools and bar are one low sheet, which leaves what is picked in sight", async ({
    page,
    record,
    widget,
  }) => {
    const html = `<main style="height: 2000px; padding-top: 450px"><p id="low">Low</p></main>
      <p id="fixed" style="position: fixed; top: 450px; right: 20px">Fixed</p>`;
    const session = await record({ html }, async () => {
      await widget.button("Point").tap();
      await widget.root.getByRole("application").waitFor();
      for (const [id, corner] of [
        ["low", "bottom-right"],
        ["fixed", "top-right"],
      ]) {
        const target = page.locator(`#${id}`);
        await page.touchscreen.tap(...(await centreOf(target)));
        await widget.root.getByRole("textbox").fill(id);
        await expect(widget.root.locator(".dock")).toHaveAttribute("data-corner", corner);
        const [sheet, box] = [await widget.root.locator(".sheet").boundingBox(), await target.boundingBox()];
        expect(sheet.height).toBeLessThan(640 / 3);
        expect(Math.max(sheet.y - box.y - box.height, box.y - sheet.y - sheet.height)).toBeGreaterThan(0);
        await widget.button("Add note").tap();
      }
    });
    expect(idsIn(session)).toEqual({ low: "low", fixed: "fixed" });
  });

  test("a finger scrolls and picks, and redrawn screenshots show the pin", async ({
    page,
    record,
    widget,
  }) => {
    const html = `<main style="height: 2000px; padding-top: 150px"><h1 id="one">One</h1><p id="two">Two</p></main>`;
    const session = await record({ html, script: LISTEN, choices: NO_MEDIA }, async () => {
      await widget.button("Point").tap();
      await widget.button("Pick several (Shift)").tap();
      for (const id of ["#one", "#two"]) await page.touchscreen.tap(...(await centreOf(page.locator(id))));
      const client = await page.context().newCDPSession(page);
      for (const [type, y] of [["touchStart", 150], ["touchMove", 100], ["touchMove", 50], ["touchEnd"]])
        await client.send("Input.dispatchTouchEvent", { type, touchPoints: y ? [{ x: 200, y }] : [] });
      await expect.poll(() => page.evaluate(() => scrollY)).toBe(100);
      await widget.root.getByRole("textbox").fill("both");
      await widget.button("Add note").tap();
      expect(await page.evaluate(() => heard)).toEqual([]);
      await widget.button("Point").tap();
      await page.locator("#two").tap();
    });
    expect(idsIn(session)).toEqual({ both: "one,two" });

    const image = readFileSync(session.path(session.files.findLast((name) => name.endsWith("after.jpg"))));
    const violet = await page.evaluate(
      async (bytes) => {
        const bitmap = await createImageBitmap(new Blob([new Uint8Array(bytes)]));
        const pen = new OffscreenCanvas(bitmap.width, bitmap.height).getContext("2d");
        pen.drawImage(bitmap, 0, 0);
        const { data } = pen.getImageData(0, 0, bitmap.width, bitmap.height);
        return data.filter((blue, index) => index % 4 === 2 && blue - data[index - 1] > 120).length;
      },
      [...image],
    );
    expect(violet).toBeGreaterThan(200);
  });
});

test("names the source, and is accessible, light and wide or dark and narrow", async ({
  page,
  widget,
  shop,
}, testInfo) => {
  const { enter, click, drag, write } = pointerOn(page, widget);
  const heading = page.locator("main").getByRole("heading").first();
  await page.goto(`${shop.url}/cart`);
  await widget.start({ ...NO_MEDIA, Screenshots: false });

  for (const [colorScheme, width, height] of [
    ["light", 1280, 720],
    ["dark", 360, 640],
  ]) {
    async function inspect(state) {
      await page.screenshot({ path: testInfo.outputPath(`${colorScheme}-${state}.png`) });
      const { violations } = await new AxeBuilder({ page }).include("showtell-widget").analyze();
      expect(violations.map(({ id, nodes }) => `${state}: ${id} ${nodes[0].html}`)).toEqual([]);
      const box = await widget.root.locator(".dock").boundingBox();
      expect(Math.min(box.x, box.y, width - box.x - box.width)).toBeGreaterThanOrEqual(0);
    }

    await page.emulateMedia({ colorScheme });
    await page.setViewportSize({ width, height });
    await enter();
    await page.mouse.move(...(await centreOf(heading)));
    await expect(widget.root.locator(".nameplate")).toHaveText(/^[A-Z]\w+h\d.*\.tsx:\d+$/);
    await inspect("hover");
    await click(heading);
    await write("too heavy");
    await widget.button("Draw").click();
    await drag([150, 200], [230, 180], [300, 210], [240, 250], [140, 230], [160, 190]);
    await inspect("note");
    await widget.button("Point").click();
  }
});
