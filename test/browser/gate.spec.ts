import { gzipSync } from "node:zlib";
import { expect, test } from "../support/test";
import { example, serveBuild } from "../support/vite";
import { NO_MEDIA } from "../support/widget";

let site;
test.beforeAll(async () => (site = await serveBuild(example("react"))));
test.afterAll(() => site.close());

/** What a page loads before it does anything. */
function entrySize({ output }) {
  const entry = output.find((chunk) => chunk.isEntry);
  const loaded = output.filter((chunk) => chunk === entry || entry.imports.includes(chunk.fileName));
  return loaded.reduce((sum, { code }) => sum + gzipSync(code).length, 0);
}

test("a production build shows, patches, stores and fetches nothing", async ({ page, widget }) => {
  await page.addInitScript(() => {
    const read = () => [fetch, WebSocket, XMLHttpRequest.prototype.send, console.error, history.pushState];
    const before = read();
    window.isUntouched = () => read().every((member, index) => member === before[index]);
  });
  const scripts = [];
  page.on("request", (request) => request.resourceType() === "script" && scripts.push(request.url()));
  await page.goto(site.url, { waitUntil: "networkidle" });
  await page.keyboard.press("Alt+Shift+R");
  await expect(page.getByRole("heading", { name: "Small-batch stoneware" })).toBeVisible();

  await expect(widget.root).toHaveCount(0);
  expect(scripts).toHaveLength(1);
  expect(
    await page.evaluate(async () => [isUntouched(), sessionStorage.length, await indexedDB.databases()]),
  ).toEqual([true, 0, []]);
});

test("a production entry grows by at most 2.5 kB gzip", async () => {
  const withoutRecorder = {
    name: "without-recorder",
    enforce: "pre",
    transform: (code, id) => (id.endsWith("main.tsx") ? code.replace(/^.*Recorder.*$/gm, "") : null),
  };
  const bare = await serveBuild(example("react"), { plugins: [withoutRecorder] });
  await bare.close();
  const growth = entrySize(site) - entrySize(bare);
  console.log(`The recorder adds ${growth} bytes gzip to a production entry.`);
  expect(growth).toBeGreaterThan(0);
  expect(growth).toBeLessThanOrEqual(2500);
});

test("the parameter reveals the button for this tab, until it is switched off", async ({
  page,
  widget,
  context,
}) => {
  for (const value of ["1", "TRUE", "On", "yes"]) {
    await page.goto(`${site.url}/?showtell=${value}`);
    await expect(widget.button("Record")).toBeVisible();
    await page.getByRole("link", { name: /^Cart/ }).click();
    await page.reload();
    await expect(widget.button("Record")).toBeVisible();
    await page.goto(`${site.url}/?showtell=0`, { waitUntil: "networkidle" });
    await expect(widget.root).toHaveCount(0);
  }
  await page.goto(`${site.url}/?showtell=1`);
  const otherTab = await context.newPage();
  await otherTab.goto(site.url, { waitUntil: "networkidle" });
  await expect(otherTab.locator("showtell-widget")).toHaveCount(0);
});

test("production masks typed values and keeps no bodies, and saves while offline", async ({
  page,
  widget,
  context,
}) => {
  await page.goto(`${site.url}/cart?showtell=1`);
  const prefetched = page.waitForResponse(
    async (response) => /\.js$/.test(response.url()) && (await response.text()).includes("Matroska"),
  );
  await widget.start({ ...NO_MEDIA, Microphone: true });
  await page.getByLabel("Coupon code").fill("SPRING");
  await page.getByRole("button", { name: "Apply" }).click();
  await expect(page.getByRole("alert")).toBeVisible();
  await (await prefetched).finished();
  await expect(widget.root.getByRole("timer")).not.toHaveText(/0:0[01]/);
  await context.setOffline(true);
  const session = await widget.save();

  expect(session.info).toMatchObject({ build: "production", consent: { typed_values: false } });
  expect(session.of("input")[0].value).toBeNull();
  expect(session.text).not.toMatch(/SPRING|code expired/);
  expect(session.report).toContain("`POST /api/coupon` gave 422");
  expect(session.omitted("seeking")).toEqual([]);
  expect(session.files).toContain("voice.webm");
});
