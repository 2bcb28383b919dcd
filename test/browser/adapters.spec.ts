import { cpSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { ROOT, scratchFolder } from "../support/saved";
import { expect, test } from "../support/test";
import { serveBuild, serveDev } from "../support/vite";
import { EVENTS_ONLY } from "../support/widget";

/** `file` holds the heading. `framework` is what the session names, and renders on the server too. */
const ADAPTERS = [
  { name: "react", file: "App.jsx", framework: "react" },
  { name: "vue", file: "App.vue", framework: "vue" },
  { name: "svelte", file: "App.svelte", framework: "svelte" },
  { name: "vanilla", file: "main.js" },
  { name: "script", file: "main.js" },
];

let folder, dev, production;
test.beforeAll(async () => {
  // A copy, since hot updates edit it.
  folder = scratchFolder("adapters");
  cpSync(join(ROOT, "test/adapters"), folder, { recursive: true });
  for (const file of ["showtell.js", "showtell-test.txt"])
    cpSync(join(ROOT, "dist", file), join(folder, "public", file));
  production = await serveBuild(folder);
  dev = await serveDev(folder);
});
test.afterAll(() => Promise.all([dev.close(), production.close()]));

function appOn(page) {
  const complaints = [];
  page.on("pageerror", (error) => complaints.push(error.stack));
  page.on("console", (message) => /warning|error/.test(message.type()) && complaints.push(message.text()));
  return {
    complaints,
    status: page.locator("#app output"),
    press: (name) => page.getByRole("button", { name }).click(),
    configure: (changes) => page.evaluate((given) => configure(given), changes),
    /** One field of each value that a callback has heard, or the values themselves. */
    heard: (callback, field) =>
      page.evaluate(
        ([wanted, key]) =>
          heard.filter(([name]) => name === wanted).map(([, value]) => (key ? value[key] : value)),
        [callback, field],
      ),
  };
}

/** Serves a site under a name that is not loopback, without a request leaving the browser for it. */
async function asPublicSite(page, url) {
  const origin = "https://app.test";
  await page.route(`${origin}/**`, async (route) =>
    route.fulfill({ response: await route.fetch({ url: route.request().url().replace(origin, url) }) }),
  );
  return origin;
}

for (const { name, file, framework } of ADAPTERS) {
  test(`${name}: options, callbacks, controls, and recordings that outlive their mounts`, async ({
    page,
    widget,
  }) => {
    const app = appOn(page);

    await test.step("the server's markup hydrates", async () => {
      const response = await page.goto(`${dev.url}/${name}/`);
      if (framework) expect(await response.text()).toContain("<output>disabled</output>");
      await expect(app.status).toHaveText("idle");
      await expect(widget.button("Record")).toBeVisible();
      expect(app.complaints).toEqual([]);
    });

    await test.step("options are followed, and two mounts show one widget", async () => {
      await app.configure({ options: { startLabel: "Show us" } });
      await expect(widget.button("Show us")).toBeVisible();
      await app.configure({ recorders: 2 });
      await app.configure({ options: { labels: { record: "Tell us" } } });
      await expect(widget.button("Tell us")).toBeVisible();
      await expect(widget.root).toHaveCount(1);
      await app.configure({ options: {}, headless: { startLabel: "From the controls" } });
      await expect(widget.button("From the controls")).toBeVisible();
      const options = { saveTo: "zip", privacy: { keys: ["pin"] }, limits: { events: 500 } };
      await app.configure({ options, headless: {} });
    });

    await test.step("a recording survives a hot update, and then every mount going", async () => {
      await widget.start(EVENTS_ONLY);
      await expect(app.status).toHaveText("recording");
      await page.getByText("Edition 1").click();
      await page.evaluate(() => (window.isSamePage = true));
      const path = join(folder, name, file);
      writeFileSync(path, readFileSync(path, "utf8").replace("Edition 1", "Edition 2"));
      await page.getByText("Edition 2").click();
      await expect(app.status).toHaveText("recording");
      await expect(widget.root).toHaveCount(1);
      expect(await app.heard("status")).toEqual(["starting", "recording"]);
      await app.configure({ recorders: 0 });
      await app.configure({ headless: null });
      await expect(app.status).toBeHidden();
      await page.getByText("Edition 2").click();
      const session = await widget.save();

      const clicked = ["Edition 1", "Edition 2", "Edition 2"];
      expect(session.of("click").map(({ element }) => element.text)).toEqual(clicked);
      if (framework) expect(session.info.frameworks.map((found) => found.name)).toContain(framework);
      await expect.poll(() => app.heard("complete", "method")).toEqual(["zip"]);
      expect((await app.heard("click", "element")).map(({ text }) => text)).toEqual(clicked);
      expect(await page.evaluate(() => window.isSamePage)).toBe(true);
      await widget.root.getByRole("dialog", { name: "Saved" }).getByRole("button", { name: "Close" }).click();
      await expect(widget.root).toHaveCount(0);
    });

    await test.step("the controls record with no widget", async () => {
      await app.configure({ headless: { saveTo: "zip" } });
      await expect(app.status).toHaveText("idle");
      await app.press("Begin");
      await expect(app.status).toHaveText("recording");
      await expect(widget.button("Record")).toHaveCount(0);
      await app.press("Hold");
      await expect(app.status).toHaveText("paused");
      const session = await widget.downloadBy(() => app.press("Finish"));
      expect(session.of("click").map(({ element }) => element.text)).toEqual(["Hold"]);
      await expect(app.status).toHaveText("idle");
    });

    expect(app.complaints).toEqual([]);
  });

  test(`${name}: production is inert until an option or the parameter enables it`, async ({
    page,
    widget,
  }) => {
    const app = appOn(page);
    // A script tag cannot know the build, and goes by the host.
    const url = `${name === "script" ? await asPublicSite(page, production.url) : production.url}/${name}/`;
    await page.goto(url);
    await expect(app.status).toHaveText("disabled");
    const requests = [];
    page.on("request", (request) => requests.push(request.url()));
    await app.press("Begin");
    await page.waitForLoadState("networkidle");
    await expect(app.status).toHaveText("disabled");
    await expect(widget.root).toHaveCount(0);
    expect(requests).toEqual([]);

    await app.configure({ options: { forceEnable: true } });
    await expect(widget.button("Record")).toBeVisible();
    await app.configure({ options: {} });
    await expect(widget.root).toHaveCount(0);
    await page.goto(`${url}?showtell=1`);
    await expect(widget.button("Record")).toBeVisible();
    await expect(app.status).toHaveText("idle");
    expect(app.complaints).toEqual([]);
  });
}

test("a script tag takes options from its attributes, and a second copy joins the recording", async ({
  page,
  lab,
  widget,
}) => {
  const app = appOn(page);
  const attributes = `data-start-label="Show us" data-save-to="zip" data-vision="false" data-media='{"screen":false,"microphone":false}'`;
  lab.serve(
    "/",
    `<!doctype html><link rel="icon" href="/icon.svg"><script src="/showtell.js" ${attributes}></script><h1>Plain</h1>`,
  );
  await page.goto(lab.url);
  await expect(widget.button("Show us")).toBeVisible();
  await page.evaluate(() => showtell.recorder.start());
  await page.addScriptTag({ url: "/showtell.js" });
  await page.evaluate(() =>
    showtell.createRecorder({ onClick: (click) => (window.heard = [["click", click]]) }),
  );
  await page.getByText("Plain").click();

  expect(await page.evaluate(() => showtell.recorder.getSnapshot().status)).toBe("recording");
  await expect(widget.root).toHaveCount(1);
  const session = await widget.save();
  expect(session.info.consent).toMatchObject({ screen: false, microphone: false, screenshots: false });
  expect(session.of("click")).toHaveLength(1);
  expect(await app.heard("click", "type")).toEqual(["click"]);
  expect(app.complaints).toEqual([]);
});
