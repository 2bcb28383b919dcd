import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { journalled } from "../support/journal";
import { openFolder, picture, probe, scratchFolder } from "../support/saved";
import { expect, test } from "../support/test";
import { letTimePass } from "../support/time";
import { example } from "../support/vite";
import { NO_MEDIA } from "../support/widget";

/** `file:line` of the example's first line that holds this text. */
function lineOf(file, text) {
  const lines = readFileSync(join(example("react"), file), "utf8").split("\n");
  return `${file}:${lines.findIndex((line) => line.includes(text)) + 1}`;
}

const section = (report, heading) => report.split(/^## /m).find((part) => part.startsWith(heading));

async function applyExpiredCoupon(page) {
  await page.getByLabel("Coupon code").pressSequentially("SPRING");
  await page.getByRole("button", { name: "Apply" }).click();
  await expect(page.getByRole("alert")).toBeVisible();
}

async function recordWithMedia(page, widget, shop) {
  await page.goto(`${shop.url}/cart`);
  await widget.start();
  await letTimePass(1500);
  await applyExpiredCoupon(page);
  await letTimePass(1500);
  return page.getByRole("alert").boundingBox();
}

function expectWholeSession(session, alert) {
  const video = probe(session.path("recording.webm"));
  const voice = probe(session.path("voice.webm"));
  expect([video.codec_type, voice.codec_name]).toEqual(["video", "opus"]);
  expect(Math.abs(video.seconds - session.info.duration_seconds)).toBeLessThan(0.5);
  expect(Math.abs(voice.seconds - session.info.duration_seconds)).toBeLessThan(1);
  expect(session.info.not_captured).toEqual([
    { what: "transcript", why: expect.stringMatching(/^no speech recogniser/) },
  ]);

  const [click] = session.of("click");
  const [message] = session.of("page_message");
  const alertColor = (file, t) =>
    picture(session.path(file), { t }).colorAt(alert.x + alert.width - 60, alert.y + 20);
  expect(alertColor("recording.webm", click.t - 0.3)).toBe("white");
  expect(alertColor("recording.webm", message.t + 0.5)).toBe("red");
  expect(alertColor(click.screenshots.before)).toBe("white");
  expect(alertColor(click.screenshots.after)).toBe("red");
  expect(probe(session.path(click.screenshots.element)).width).toBeLessThan(200);
}

test("saves a zip with seekable tab video and voice @video", async ({ page, widget, shop }) => {
  const alert = await recordWithMedia(page, widget, shop);
  const session = await widget.save();
  expect(session.name).toMatch(/^showtell-\d{4}-\d\d-\d\d-\d{4}-\w{6}\.zip$/);
  expectWholeSession(session, alert);

  await widget.button("Copy prompt for agent").click();
  expect(await page.evaluate(() => navigator.clipboard.readText())).toContain(session.name);
});

test("saves a folder, and remembers it @video", async ({ page, widget, shop }) => {
  await page.addInitScript(() => {
    window.showDirectoryPicker = async () => {
      sessionStorage.picks = Number(sessionStorage.picks ?? 0) + 1;
      return (await navigator.storage.getDirectory()).getDirectoryHandle("bugs", { create: true });
    };
  });
  const alert = await recordWithMedia(page, widget, shop);
  await widget.button("Stop and save").click();
  const path = await widget.root
    .getByRole("dialog", { name: "Saved to a folder" })
    .getByRole("code")
    .innerText();
  expect(path).toMatch(/^bugs\/showtell-/);

  const files = await page.evaluate(async () => {
    const found = {};
    async function walk(folder, prefix) {
      for await (const [name, entry] of folder) {
        if (entry.kind === "directory") await walk(entry, `${prefix}${name}/`);
        else found[prefix + name] = (await (await entry.getFile()).bytes()).toBase64();
      }
    }
    await walk(await navigator.storage.getDirectory(), "");
    return found;
  });
  const copy = scratchFolder("folder");
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(copy, name)), { recursive: true });
    writeFileSync(join(copy, name), content, "base64");
  }
  expectWholeSession(openFolder(join(copy, path)), alert);

  await page.reload();
  await widget.start(NO_MEDIA);
  await widget.button("Stop and save").click();
  await expect(widget.root.getByRole("dialog", { name: "Saved to a folder" })).toBeVisible();
  expect(await page.evaluate(() => sessionStorage.picks)).toBe("1");
});

const BUGS = {
  "server error": {
    async show(page) {
      await page.getByRole("link", { name: /^Cart/ }).click();
      await page.getByLabel("Card number").fill("4000 0566 5566 5556");
      await page.getByLabel("Shipping").selectOption("express");
      await page.getByRole("button", { name: "Place order" }).click();
      await expect(page.getByRole("alert")).toBeVisible();
    },
    open: [lineOf("src/cart/api.ts", "/api/orders"), lineOf("src/cart/Checkout.tsx", "Place order")],
    says: ['shipping: "express"}` gave 500', "known: standard, priority", "We could not place your order"],
  },
  "thrown error": {
    async show(page) {
      await page.getByRole("link", { name: /^Cart/ }).click();
      await applyExpiredCoupon(page);
    },
    open: [lineOf("src/cart/coupon.ts", "coupon.percent"), lineOf("src/cart/api.ts", "/api/coupon")],
    says: ["gave 422", "code expired", "reading 'percent'", "Something went wrong"],
  },
  "dead button": {
    async show(page) {
      await page.getByRole("link", { name: /^Cart/ }).click();
      for (let click = 0; click < 4; click++) await page.getByRole("button", { name: "Print" }).click();
      await journalled(page, '"page_changed":false');
    },
    open: [lineOf("src/cart/Toolbar.tsx", "<button")],
    says: ["Dead click, 4 times: `Print`"],
  },
  "wrong total": {
    async show(page, widget) {
      await page.getByRole("link", { name: /^Cart/ }).click();
      await page.getByRole("button", { name: "More: Morning mug" }).click();
      await page.getByTestId("total").click();
      await widget.note("this should be 80 dollars");
    },
    open: [lineOf("src/cart/Summary.tsx", "<strong")],
    says: ["this should be 80 dollars", "$56.00"],
  },
  "slow request": {
    async show(page) {
      await page.getByRole("button", { name: "Reviews" }).first().click();
      await expect(page.getByText("Survived the dishwasher.")).toBeVisible();
    },
    open: [lineOf("src/catalog/Reviews.tsx", "fetch(")],
    says: ["`GET /api/reviews?product=mug&limit=all` gave 200 in"],
  },
  "bad style": {
    async show(page, widget) {
      await page.getByText("Only 2 left").click();
      await widget.note("I can barely read this");
    },
    open: [lineOf("src/catalog/StockBadge.tsx", "<span")],
    says: ["I can barely read this", "rgb(243, 217, 164)"],
  },
};

for (const [bug, { show, open, says }] of Object.entries(BUGS)) {
  test(`the report of the ${bug} says which file to open`, async ({ page, widget, shop }, testInfo) => {
    await page.goto(shop.url);
    await widget.start(NO_MEDIA);
    await show(page, widget);
    const { report, text } = await widget.save();
    writeFileSync(testInfo.outputPath("REPORT.md"), report);

    const leads = [...section(report, "Start here").matchAll(/^\d+\. (\S+):\s/gm)].map(([, place]) => place);
    expect(leads.slice(0, open.length)).toEqual(open);
    for (const words of says) expect(report).toContain(words);
    expect(report.length).toBeLessThan(4000);
    expect(text).not.toMatch(/0566|@fs/);
    expect(text).not.toContain(example("react"));
  });
}
