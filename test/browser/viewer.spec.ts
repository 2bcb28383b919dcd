import { cpSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import AxeBuilder from "@axe-core/playwright";
import { PNG } from "pngjs";
import { readRuns } from "../../packages/library/src/proof/runs";
import { writeResolution } from "../../packages/library/src/saved/resolutions";
import { leaveRun } from "../support/runs";
import { ROOT, scratchFolder } from "../support/saved";
import { click, element, request, sessionOf, source, thrown } from "../support/sessions";
import { expect, test } from "../support/test";
import { startViewer, writeFolder } from "../support/viewer";

const STATIC_PAGE = pathToFileURL(join(ROOT, "dist/viewer.html")).href;

const rowsOf = (page) => page.getByRole("listbox").getByRole("option");
const detailsOf = (page) => page.getByRole("region", { name: "Details" });
const timeOf = (page, tag) => page.locator(tag).evaluate((medium) => medium.currentTime);

async function choose(page, button, path) {
  const [chooser] = await Promise.all([
    page.waitForEvent("filechooser"),
    page.getByRole("button", { name: button }).click(),
  ]);
  await chooser.setFiles(path);
}

/** A drop of real paths, as the desktop makes it. */
async function drop(page, path) {
  const cdp = await page.context().newCDPSession(page);
  const data = { items: [], files: [path], dragOperationsMask: 1 };
  for (const type of ["dragEnter", "dragOver", "drop"])
    await cdp.send("Input.dispatchDragEvent", { type, x: 300, y: 300, data });
}

async function inspect(page, name) {
  await page.screenshot({ path: test.info().outputPath(`${name}.png`) });
  const { violations } = await new AxeBuilder({ page }).setLegacyMode().analyze();
  expect(violations.map(({ id, nodes }) => [id, nodes[0].html, nodes[0].failureSummary])).toEqual([]);
}

function errorsOf(page) {
  const errors = [];
  page.on("pageerror", (error) => errors.push(error.message));
  page.on("console", (message) => message.type() === "error" && errors.push(message.text()));
  return errors;
}

test("plays a real session, served and from a file", async ({ page, widget, shop }) => {
  await page.goto(`${shop.url}/cart`);
  await widget.start();
  await page.getByLabel("Coupon code").pressSequentially("SPRING", { delay: 150 });
  await page.getByRole("button", { name: "Apply" }).click();
  await expect(page.getByRole("alert")).toBeVisible();
  await widget.button("Point").click();
  await expect(widget.root.getByRole("application")).toBeVisible();
  const heading = await page.locator("h1").boundingBox();
  await page.mouse.click(heading.x + 12, heading.y + heading.height / 2);
  await widget.root
    .getByRole("textbox", { name: "Note" })
    .pressSequentially("this is way too heavy", { delay: 60 });
  await page.keyboard.press("Enter");
  const [download, saved] = await Promise.all([
    page.waitForEvent("download", { timeout: 60_000 }),
    widget.save(),
  ]);
  const [apply] = saved.of("click");

  const project = scratchFolder("viewer");
  const dir = join(project, ".showtell");
  const older = writeFolder(
    join(dir, "older"),
    sessionOf([thrown(3, "Out of stock")], { user: { id: "ann" } }),
  );
  writeFileSync(join(dir, "broken.zip"), "PK and nothing more");
  const zip = join(dir, "bug (1).zip");
  await download.saveAs(zip);
  writeResolution(dir, "abcdef0123456789", { status: "fixed", reply: "Restocked.", at: saved.info.ended_at });
  const viewer = await startViewer(project);
  const errors = errorsOf(page);
  const details = detailsOf(page);

  async function expectVideoAtProblem() {
    await page.getByRole("tab", { name: "Problems" }).click();
    await rowsOf(page).filter({ hasText: "TypeError" }).click();
    await expect.poll(() => timeOf(page, "video")).toBeCloseTo(apply.t, 2);
    await expect.poll(() => timeOf(page, "audio")).toBeCloseTo(apply.t, 2);
    await expect.poll(() => page.locator("video").evaluate((video) => video.readyState)).toBeGreaterThan(1);
    await expect
      .poll(() => details.getByRole("img", { name: "The element" }).evaluate((image) => image.naturalWidth))
      .toBeGreaterThan(0);
  }

  try {
    await page.goto(viewer.url);
    const cards = page.getByRole("listitem");
    await expect(cards).toHaveCount(2);
    await expect(page.getByRole("main")).toContainText(/Could not be read.*broken\.zip/);
    await inspect(page, "gallery");
    await page.getByRole("combobox", { name: "User" }).selectOption("ann");
    await expect(cards).toHaveText([/Out of stock.*Fixed.*Restocked/]);
    await page.getByRole("combobox", { name: "User" }).selectOption("Everyone");
    await page.getByRole("searchbox").fill("heavy");
    await expect(cards).toHaveCount(1);
    await cards.click();

    await expectVideoAtProblem();
    const { file, line, column } = apply.element.source;
    const link = details.getByRole("group", { name: "Element" }).getByRole("link").first();
    await expect(link).toHaveAttribute("href", `vscode://file${project}/${file}:${line}:${column}`);
    await page.keyboard.press("4");
    await rowsOf(page).filter({ hasText: "422" }).click();
    await expect(details).toContainText("expired");
    await page.keyboard.press("n");
    await expect(details).toContainText("--heading-weight");
    await page.keyboard.press("2");
    await inspect(page, "session");

    await page.keyboard.press("Home");
    await expect(page.locator(".row.later").filter({ hasText: "Apply" })).toBeVisible();
    await page.keyboard.press("Space");
    await expect(page.locator(".row:not(.later)").filter({ hasText: "Apply" })).toBeVisible();
    await expect.poll(() => timeOf(page, "video")).toBeGreaterThan(apply.t);
    await expect.poll(() => timeOf(page, "audio")).toBeGreaterThan(apply.t);

    await page.emulateMedia({ colorScheme: "dark" });
    await page.goto(STATIC_PAGE);
    await drop(page, zip);
    await expectVideoAtProblem();
    await link.click();
    await page.getByLabel("Project folder").fill("/code/shop");
    await page.getByRole("combobox", { name: "Editor" }).selectOption("Zed");
    await page.keyboard.press("Escape");
    await expect(link).toHaveAttribute("href", `zed://file/code/shop/${file}:${line}:${column}`);
    await page.getByRole("tab", { name: "Report" }).click();
    await expect(page.getByRole("heading", { name: "Start here" })).toBeVisible();
    await inspect(page, "dark");

    const stills = join(project, "stills");
    cpSync(saved.folder, stills, { recursive: true });
    rmSync(join(stills, "recording.webm"));
    await page.setViewportSize({ width: 375, height: 900 });
    await page.keyboard.press("g");
    await choose(page, "Choose a folder", stills);
    await rowsOf(page).filter({ hasText: "Apply" }).click();
    const still = page.getByRole("img", { name: "The page at this moment" });
    await expect.poll(() => still.evaluate((image) => image.naturalWidth)).toBeGreaterThan(0);
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(375);
    await inspect(page, "narrow");

    await page.goto(viewer.url);
    await expect(cards).toHaveCount(2);
    await drop(page, older);
    await expect(page.getByRole("heading", { name: "Checkout" })).toBeVisible();
    expect(errors).toEqual([]);
  } finally {
    viewer.close();
  }
});

const picture = (width, height) => PNG.sync.write(new PNG({ width, height }));

test("finds what it shows, keeps the place, and takes an answer to a run", async ({ page }) => {
  const project = scratchFolder("runs");
  const dir = join(project, ".showtell");
  const seats = Array.from({ length: 80 }, (_, seat) => ({ seat, guest: { name: `Guest ${seat} Müller` } }));
  const session = sessionOf([
    click(2, "Book", { screenshots: { after: "screenshots/after.png" } }),
    request(2.1, "/api/tables", 500, {
      method: "POST",
      response_body: JSON.stringify({ seats }),
      server: { errors: [{ message: "No such table", source: source("../packages/db/tables.ts", 9) }] },
    }),
  ]);
  writeFolder(join(dir, "booking"), session, { "screenshots/after.png": picture(640, 360) });
  const eventless = writeFolder(join(dir, "eventless"), sessionOf([], { id: "eventless", title: "Lost" }));
  rmSync(join(eventless, "events.json"));
  await leaveRun(dir, session.info.id, "not_fixed", { reasons: ["The request still fails"] });
  const viewer = await startViewer(project);
  const errors = errorsOf(page);
  const details = detailsOf(page);
  const tab = (name) => page.getByRole("tab", { name });
  const button = (name) => page.getByRole("button", { name, exact: true });
  const serverLine = page.getByRole("link", { name: "../packages/db/tables.ts:9" }).first();

  try {
    await page.setViewportSize({ width: 375, height: 700 });
    await page.goto(`${viewer.url}#session=eventless`);
    await expect(tab("Problems")).toHaveText("Problems unknown");
    await page.keyboard.press("g");
    await page.getByRole("searchbox").fill("guest 77");
    const card = page.getByRole("listitem");
    await expect(card).toHaveText([/Last run: not fixed/]);
    await page.getByRole("searchbox").fill('"guest 77 muller"');
    await expect(card.getByRole("link")).toHaveAttribute("href", /muller/);
    await card.click();
    await expect(details.getByText('"Guest 77 Müller"', { exact: true })).toBeInViewport();
    await expect(rowsOf(page)).toBeInViewport();
    await expect(tab("Report")).toBeInViewport({ ratio: 1 });
    await page.goBack();
    await expect(page.getByRole("searchbox")).toHaveValue('"guest 77 muller"');
    await expect(card.getByRole("link")).toBeFocused();

    await page.setViewportSize({ width: 1280, height: 720 });
    await page.goto(`${viewer.url}#session=booking&t=2`);
    await page.getByRole("searchbox").fill("nothing like it");
    await expect(rowsOf(page)).toHaveCount(0);
    await tab("Problems").click();
    await rowsOf(page).click();
    await expect(details.getByRole("img", { name: "The page at about that time" })).toBeAttached();
    await details.getByRole("button", { name: "POST /api/tables" }).click();
    await expect(serverLine).toHaveAttribute(
      "href",
      `vscode://file${join(project, "../packages/db/tables.ts")}:9:1`,
    );
    await details.getByText("seats: [80 items]").click();
    await expect(details.getByRole("button", { name: "Show more (30 left)" })).toBeVisible();
    await page.keyboard.press("ArrowRight");
    await expect(page).toHaveURL(/row=network-1&t=7.1$/);
    await page.reload();
    await expect(rowsOf(page)).toHaveAttribute("aria-selected", "true");
    await expect(page.getByRole("slider")).toHaveAttribute("aria-valuetext", /^0:07/);
    await tab("Report").click();
    await expect(page.getByRole("tabpanel").locator(serverLine)).toBeVisible();

    await leaveRun(dir, session.info.id, "needs_look", {
      commit: { hash: "3df1edb0123", hasEdits: true },
      comparisons: [
        {
          note: "should be booked",
          changes: [{ what: "text", before: null, after: "Booked" }],
          after: "a.png",
        },
      ],
      problems: [{ text: "POST /api/tables gave 500", isGone: true }],
      otherChanges: ["The heading moved."],
      files: { "a.png": picture(480, 160) },
    });
    await expect(page.getByText("A run is waiting for your answer.")).toBeVisible();
    await page.goto(`${viewer.url}#session=booking`);
    const [newest, older] = [page.getByRole("article").first(), page.getByRole("article").last()];
    await expect(newest).toContainText(
      /Needs a look.*3df1edb with edits.*not there → Booked.*Gone.*heading moved/,
    );
    await expect(newest.getByRole("img", { name: "After" })).toHaveJSProperty("naturalWidth", 480);
    await older.getByText("Not fixed").click();
    await expect(older).toContainText("The request still fails");
    await page.getByRole("textbox").fill("Still grey");
    await button("Not yet").click();
    await expect(newest.getByRole("status")).toContainText(/not yet: “Still grey”.*The agent is told/);
    await button("Yes, that's right").click();
    await expect(newest.getByRole("status")).toContainText("npx showtell keep --out DIR");
    expect(readRuns(dir, session.info.id)[0].answer).toMatchObject({
      isRight: true,
      text: "",
      from: "viewer",
    });
    await inspect(page, "runs");
    expect(errors).toEqual([]);
  } finally {
    viewer.close();
  }
});

test("keeps recorded text as text, and few nodes at 100,000 events with no media", async ({ page }) => {
  const markup = "<img src=x id=made> `**bold**`";
  const url = "javascript:void(0)";
  const bulk = Array.from({ length: 100_000 }, (_, index) => {
    const t = 10 + index / 50;
    if (index % 10 === 0) return click(t, `Item ${index}`);
    return index % 2
      ? request(t, `/api/items/${index}`, index % 1001 ? 200 : 500)
      : { type: "console", t, level: "log", message: `tick ${index}` };
  });
  const odd = [
    click(1, markup, { element: element(markup, { components: [markup], source: source(url, 1) }) }),
    { type: "navigation", t: 2, kind: "push", from: url, to: url },
    { type: "hologram", t: 3, shape: markup },
    thrown(4, markup),
  ];
  const info = { title: markup, url, duration_seconds: 2010, remarks: [{ t: 5, text: markup }] };
  const folder = writeFolder(scratchFolder("large"), sessionOf([...odd, ...bulk], info), {
    "notes.txt": "hi",
  });
  const errors = errorsOf(page);
  const rows = rowsOf(page);

  await page.goto(STATIC_PAGE);
  await choose(page, "Choose a file", join(folder, "notes.txt"));
  await expect(page.getByRole("alert")).toContainText("notes.txt: ");
  await choose(page, "Choose a folder", folder);
  await expect(page.getByRole("heading", { level: 1 })).toHaveText(markup, { timeout: 60_000 });
  const keysAndTexts = [
    ["j", markup],
    ["j", url],
    ["j", "hologram"],
    ["n", markup],
  ];
  for (const [key, text] of keysAndTexts) {
    await page.keyboard.press(key);
    await expect(detailsOf(page).getByRole("heading", { level: 2 })).toContainText(text);
    await expect(page.locator("#made, main a")).toHaveCount(0);
  }

  await page.keyboard.press("4");
  await page.keyboard.press("End");
  await expect(rows.last()).toContainText("/api/items/99999");
  await expect(rows.last()).toHaveAttribute("aria-setsize", "50000");
  expect(await page.locator("*").count()).toBeLessThan(600);
  await page.getByLabel("Trouble only").check();
  await expect(rows.last()).toHaveAttribute("aria-setsize", "50");
  await page.getByRole("searchbox").fill("items/99099");
  await expect(rows).toHaveCount(1);

  await page.getByRole("button", { name: "Play" }).click();
  await expect(page.getByRole("slider")).toHaveAttribute("aria-valuetext", /^0:0[1-9]|^0:[1-5]/);
  await page.keyboard.press("?");
  await expect(page.getByRole("dialog", { name: "Keyboard" })).toContainText("Play or pause");
  await inspect(page, "keys");
  expect(errors).toEqual([]);
});
