import AxeBuilder from "@axe-core/playwright";
import { journalled, readJournal } from "../support/journal";
import { expect, test } from "../support/test";
import { EVENTS_ONLY } from "../support/widget";

const SIZES = { wide: { width: 1280, height: 720 }, narrow: { width: 360, height: 640 } };

for (const [colorScheme, size, tag = ""] of [
  ["light", "wide"],
  ["dark", "wide", " @matrix"],
  ["light", "narrow", " @matrix"],
  ["dark", "narrow"],
]) {
  test(`every state is accessible and on screen: ${colorScheme}, ${size}${tag}`, async ({
    page,
    widget,
    shop,
  }, testInfo) => {
    async function inspect(state) {
      await page.screenshot({ path: testInfo.outputPath(`${state}.png`) });
      const { violations } = await new AxeBuilder({ page }).include("showtell-widget").analyze();
      expect(violations.map(({ id, nodes }) => `${state}: ${id} ${nodes[0].html}`)).toEqual([]);
      const box = await widget.root.locator(".dock").boundingBox();
      expect(Math.min(box.x, box.y, SIZES[size].width - box.x - box.width), state).toBeGreaterThanOrEqual(0);
    }

    await page.emulateMedia({ colorScheme });
    await page.setViewportSize(SIZES[size]);
    await page.goto(`${shop.url}/cart`);
    await widget.button("Record").waitFor();
    await inspect("1-launcher");
    await widget.button("Record").click();
    await widget.root.getByRole("checkbox", { name: /^I agree/ }).check();
    await expect(widget.root.getByText("Where it goes")).toBeInViewport({ ratio: 1 });
    await inspect("2-consent");
    await widget.button("Start recording").click();
    await widget.button("Pause").waitFor();
    await page.getByRole("button", { name: "Apply" }).click();
    await expect(widget.root.getByRole("img", { name: "Errors: 1" })).toBeVisible();
    await expect(widget.root.getByRole("img", { name: "Failed requests: 1" })).toBeVisible();
    await widget.button("Note").click();
    await inspect("3-note");
    await widget.button("Pause").click();
    await expect(widget.root.locator(".readout").getByText("Paused")).toBeVisible();
    await widget.button("Discard").click();
    await inspect("4-discard");
    await page.reload();
    await widget.button("Resume").click();
    await widget.button("Resume screen").waitFor();
    await inspect("5-reloaded");
    await widget.save();
    await widget.button("Copy prompt for agent").waitFor();
    await expect(widget.root.getByRole("dialog")).toContainText("Next, give it to a coding agent");
    await expect(widget.root.getByRole("dialog").getByRole("button")).toHaveCount(4);
    await inspect("6-saved");
  });
}

test("works from the keyboard alone, with a shortcut that can be changed", async ({ page, widget, lab }) => {
  const options = `{ shortcut: "Ctrl+Shift+Y", media: { screen: false, microphone: false } }`;
  await page.goto(lab.page("/", "<h1>Hello</h1>", { options }));
  await widget.button("Record").waitFor();
  for (const other of ["Alt+Shift+R", "Control+Y", "Control+Alt+Shift+Y"]) await page.keyboard.press(other);
  await expect(widget.root.getByRole("dialog")).toHaveCount(0);

  await page.keyboard.press("Control+Shift+Y");
  await expect(widget.root.getByRole("dialog")).toBeFocused();
  await expect(widget.root.getByRole("checkbox", { name: "Screen", exact: true })).toHaveCount(0);
  await expect(widget.button("Start recording")).toBeDisabled();
  await page.keyboard.press("Escape");
  await expect(widget.button("Record")).toBeFocused();

  await page.keyboard.press("Enter");
  await expect(widget.root.getByRole("dialog")).toBeFocused();
  for (const key of ["Tab", "Tab", "Tab", "Tab", "Tab", "Tab", "Tab", "Space", "Tab", "Tab", "Enter"])
    await page.keyboard.press(key);
  await expect(widget.root.getByRole("group", { name: "Session recorder" })).toBeFocused();
  const session = await widget.downloadBy(() => page.keyboard.press("Control+Shift+Y"));
  expect(session.of("key", "click")).toEqual([]);
  expect(session.info.consent).toMatchObject({ via: "dialog", screen: false, screenshots: true });
});

test("the launcher can be dragged aside, and stays there", async ({ page, widget, lab }) => {
  await page.goto(lab.page("/", ""));
  await widget.button("Record").hover();
  await page.mouse.down();
  await page.mouse.move(200, 100, { steps: 4 });
  await page.mouse.up();
  await expect(widget.root.getByRole("dialog")).toHaveCount(0);
  await page.reload();
  const box = await widget.button("Record").boundingBox();
  expect(Math.hypot(box.x + box.width / 2 - 200, box.y + box.height / 2 - 100)).toBeLessThan(3);
});

test("labels are replaceable, stay text, and follow new options", async ({ page, widget, lab }) => {
  const options = `{ startLabel: "<b>Los</b>", consentTitle: "Aufnahme", labels: { start: "Starten" } }`;
  await page.goto(lab.page("/", "", { options }));
  await widget.button("<b>Los</b>").click();
  await expect(widget.root.getByRole("dialog", { name: "Aufnahme" })).toContainText("Starten");
  await page.evaluate(() => recorder.setOptions({ consentLabel: "Einverstanden", theme: "dark" }));
  await expect(widget.root.getByRole("checkbox", { name: "Einverstanden" })).toBeVisible();
  await expect(widget.root.getByRole("dialog")).toHaveCSS("background-color", "rgb(27, 28, 32)");
});

test("consent lists what this configuration records and where it goes", async ({ page, widget, lab }) => {
  await page.goto(
    lab.page("/", "", { options: `{ saveTo: "none", privacy: { bodies: "all", headers: true } }` }),
  );
  await widget.button("Record").click();
  for (const words of [
    "contents of requests and responses",
    "response headers",
    "To this site",
    "anything else is visible",
  ]) {
    await expect(widget.root.getByRole("dialog")).toContainText(words);
  }
});

test("the microphone level moves with the sound", async ({ page, widget, lab }) => {
  await page.goto(lab.page("/", ""));
  await widget.start({ Screen: false });
  await page.waitForFunction(() => {
    const level = document.querySelector("showtell-widget").shadowRoot.querySelector(".level");
    return new DOMMatrix(getComputedStyle(level).transform).f < 0.7 * level.offsetHeight;
  });
  await expect(widget.root.getByRole("img", { name: "Microphone level" })).toBeVisible();
});

test("the page's styles do not reach the widget, nor ours the page", async ({ page, widget, lab }) => {
  const hostile = `<style>html { font-size: 10px; letter-spacing: 4px; text-transform: uppercase }
    * { margin: 9px !important; color: red !important; line-height: 3 !important } button { padding: 40px !important }
    ::backdrop { background: red }</style><button class="primary card">App</button>`;
  const pictures = [];
  for (const html of ["", hostile]) {
    await page.goto(lab.page("/", html));
    await widget.button("Record").click();
    await page.mouse.move(0, 0);
    pictures.push(await widget.root.getByRole("dialog").screenshot());
  }
  expect(pictures[1].equals(pictures[0])).toBe(true);
  await expect(page.getByRole("button", { name: "App" })).toHaveCSS("border-radius", "0px");
});

test("discarding asks first, and leaves nothing behind", async ({ page, widget, lab }) => {
  await page.goto(lab.page("/", "<button>Go</button>"));
  await widget.start(EVENTS_ONLY);
  await page.getByRole("button", { name: "Go" }).click();
  await widget.button("Discard").click();
  await widget.button("Keep it").click();
  await journalled(page, '"click"');
  await widget.button("Discard").click();
  await widget.root.getByRole("dialog").getByRole("button", { name: "Discard" }).click();
  await expect(widget.button("Record")).toBeVisible();
  await expect.poll(() => readJournal(page)).toBe("[[],[]]");
});

test("a headless recording shows an indicator, and hands the files to the host", async ({ page, lab }) => {
  await page.goto(lab.page("/", "<button>Go</button>"));
  await page.evaluate(async () => {
    window.heard = [];
    recorder.destroy();
  });
  await page.evaluate(async () => {
    window.headless = showtell.createRecorder({
      saveTo: "none",
      onStatusChange: (status) => heard.push(status),
      onClick: (click) => heard.push(click.element.name),
      onReport: (report) => heard.push(report.slice(0, 7)),
    });
    await headless.start({ screen: false, microphone: false });
  });
  await expect(page.locator("showtell-widget")).toContainText("Recording");
  await page.getByRole("button", { name: "Go" }).click();
  await expect.poll(() => page.evaluate(() => heard)).toContain("Go");
  const result = await page.evaluate(() =>
    headless.stop().then(({ method, sessionPath, filesPresent }) => ({ method, sessionPath, filesPresent })),
  );
  expect(result).toMatchObject({
    method: "none",
    sessionPath: null,
    filesPresent: expect.arrayContaining(["REPORT.md"]),
  });
  await expect
    .poll(() => page.evaluate(() => heard))
    .toEqual(["starting", "recording", "Go", "stopping", "idle", "# `Lab`"]);
  await expect(page.locator("showtell-widget")).toHaveCount(0);
});

test("the bar steps aside for a drawer's button and comes back, but stays over what can be scrolled clear", async ({
  page,
  lab,
  widget,
}) => {
  const html = `<button onclick="drawer.hidden = false">Open</button><div style="height: 3000px">
    <a href="#" style="position: absolute; top: 660px; right: 20px; padding: 20px 100px">Link</a></div>
    <aside id="drawer" hidden style="position: fixed; inset: 0 0 0 auto; width: 400px; background: #eee">
    <button style="position: absolute; right: 24px; bottom: 24px" onclick="drawer.hidden = true">Submit</button></aside>`;
  await page.goto(lab.page("/", html));
  await widget.start(EVENTS_ONLY);
  const dock = widget.root.locator(".dock");
  await page.getByRole("button", { name: "Open" }).click();
  await expect(dock).toHaveAttribute("data-corner", "bottom-left");
  await page.getByRole("button", { name: "Submit" }).click();
  await expect(dock).toHaveAttribute("data-corner", "bottom-right");
  expect((await widget.save()).of("click").map(({ element }) => element.name)).toEqual(["Open", "Submit"]);
});

test("the bar makes way for a late toast, and shrinks when no corner is free", async ({
  page,
  lab,
  widget,
}) => {
  await page.goto(lab.page("/", ""));
  await widget.start(EVENTS_ONLY);
  await page.mouse.move(600, 300);
  const add = (html) => page.evaluate((html) => document.body.insertAdjacentHTML("beforeend", html), html);
  const place = (corner) =>
    `style="position: fixed; padding: 14px; ${corner.replace(/(\w+)-(\w+)/, "$1: 16px; $2: 16px")}"`;
  await add(`<p role="alert" ${place("bottom-right; margin: 0")}>Not sent</p>`);
  await expect(widget.root.locator(".dock")).toHaveAttribute("data-corner", "bottom-left");

  for (const corner of ["bottom-left", "top-left", "top-right"])
    await add(`<button ${place(corner)}>${corner}</button>`);
  await page.mouse.click(600, 300);
  const bar = widget.root.getByRole("group", { name: "Session recorder" });
  await expect.poll(async () => (await bar.boundingBox()).width).toBeLessThan(60);
  await page.getByRole("button", { name: "bottom-left" }).click();
  await widget.note("it all still works");
  expect((await widget.save()).remarks).toHaveLength(1);
});

test("a wrong option is told once in the console, where there is no onError, and is not recorded", async ({
  page,
  lab,
  widget,
}) => {
  const warnings = [];
  page.on("console", (message) => message.type() === "warning" && warnings.push(message.text()));
  await page.goto(lab.page("/", "", { options: `{ onError: undefined, sampleRate: "10%" }` }));
  await expect
    .poll(() => warnings)
    .toEqual(['[showtell] sampleRate must be a number from 0 to 1, not "10%"']);
  await page.evaluate(() => recorder.setOptions({ saveTo: "zip" }));
  await widget.start(EVENTS_ONLY);
  for (let round = 0; round < 2; round++)
    await page.evaluate(() => recorder.setOptions({ saveTo: "zip", privacy: { selector: ".mine" } }));
  const session = await widget.save();
  expect(warnings.slice(1)).toEqual(["[showtell] privacy.selector is not an option"]);
  expect(session.of("console")).toEqual([]);
});

test("a recording that grows large for a private window says so while it can still be saved", async ({
  page,
  lab,
  widget,
}) => {
  const before = `<script>const { start } = MediaRecorder.prototype;
    MediaRecorder.prototype.start = function (...args) { window.encoder = this; start.apply(this, args) }</script>`;
  await page.goto(lab.page("/", "", { before }));
  await widget.start({ Screen: false, Screenshots: false });
  const notice = widget.root.getByText(/over 200.* MB. In a private window, save it now/);
  await expect(notice).toHaveCount(0);
  // In place of the quarter of an hour that an encoder would take over it.
  await page.evaluate(() => {
    const data = new Blob(Array(201).fill(new Blob([new Uint8Array(1e6)])));
    encoder.dispatchEvent(new BlobEvent("dataavailable", { data }));
  });
  await expect(notice).toBeVisible();
});
