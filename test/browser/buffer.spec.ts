import { execFileSync } from "node:child_process";
import { readJournal } from "../support/journal";
import { picture, probe } from "../support/saved";
import { expect, test } from "../support/test";
import { letTimePass } from "../support/time";
import { NO_MEDIA } from "../support/widget";

const COLORS = ["red", "blue", "lime", "yellow"];
const PAINT = `<style>body { margin: 0; height: 100vh }</style>${COLORS.map((color) => `<button onclick="document.body.style.background = '${color}'">${color}</button>`).join("")}`;

const journal = async (page) => JSON.parse(await readJournal(page));
const buffers = async (page) => (await journal(page))[0].filter(({ buffer }) => buffer);
const reach = (page, seconds) =>
  expect
    .poll(async () => (await buffers(page))[0]?.t, { intervals: [100], timeout: 30_000 })
    .toBeGreaterThan(seconds);
const paint = (page, color) => page.getByRole("button", { name: color, exact: true }).click();

async function keepReplay(widget, choices = {}) {
  await widget.button("Record").click();
  for (const [name, checked] of Object.entries(choices))
    await widget.root.getByRole("checkbox", { name, exact: true }).setChecked(checked);
  await widget.root.getByRole("checkbox", { name: /^I agree/ }).check();
  await widget.button("Keep a replay").click();
  await expect(widget.button("Save replay")).toBeVisible();
}

test("a buffer that has wrapped several times saves its last stretch, and goes on @video", async ({
  page,
  lab,
  widget,
}) => {
  const script = `let tick = 0; setInterval(() => console.log("tick", ++tick), 100)`;
  const options = `{ replayBuffer: { seconds: 3 }, limits: { events: 100, durationSeconds: 5 } }`;
  await page.goto(lab.page("/", PAINT, { options, script }));
  await keepReplay(widget);
  await paint(page, "red");
  await widget.note("long ago");
  await reach(page, 6);
  await page.evaluate(() => history.pushState(null, "", "/later?token=hunter2hunter2"));
  await paint(page, "blue");
  await reach(page, (await buffers(page))[0].t + 6);

  // What is stored is as small as after the first few seconds, and the limits count only that.
  const [[header], records] = await journal(page);
  expect(header.segments.length).toBeLessThanOrEqual(12);
  expect(records.length).toBeLessThan(110);
  expect(JSON.stringify(records)).not.toMatch(/long ago|"click"/);

  await paint(page, "lime");
  await letTimePass(1000);
  const session = await widget.downloadBy(() => page.keyboard.press("Alt+Shift+R"));
  const { duration_seconds: length, url, started_at, ended_at } = session.info;
  expect(length).toBeGreaterThanOrEqual(3);
  expect(length).toBeLessThan(5);
  expect((Date.parse(ended_at) - Date.parse(started_at)) / 1000).toBeCloseTo(length, 0);
  expect(url).toBe(`${lab.url}/later?token=[redacted]`);
  expect(session.remarks).toEqual([]);
  expect(session.omitted("events")).toEqual([]);
  expect(session.report).toContain("a replay holds only the last 3 s");
  const ticks = session.of("console").map(({ message }) => Number(message.split(" ")[1]));
  expect(ticks.length).toBeGreaterThan(15);
  expect(ticks).toEqual(ticks.map((_, index) => ticks[0] + index));
  const [click, ...others] = session.of("click");
  expect([click.element.name, others]).toEqual(["lime", []]);
  expect(session.files.filter((name) => name.startsWith("screenshots/"))).toHaveLength(3);

  const video = session.path("recording.webm");
  for (const file of [video, session.path("voice.webm")]) expect(probe(file).seconds).toBeCloseTo(length, 0);
  const packets = execFileSync("ffprobe", [
    "-v",
    "error",
    "-show_entries",
    "packet=pts_time,flags",
    "-of",
    "csv=p=0",
    video,
  ]);
  expect(String(packets)).toMatch(/^0\.0+,K/);
  const colors = [0, click.t - 0.35, click.t + 0.6].map((t) => picture(video, { t }).colorAt(300, 300));
  expect(colors).toEqual(["blue", "blue", "green"]);

  await paint(page, "yellow");
  const again = await widget.downloadBy(() => page.evaluate(() => void recorder.saveReplay()));
  expect(again.info.id).not.toBe(session.info.id);
  expect(again.of("click").at(-1).element.name).toBe("yellow");
  expect(await page.evaluate(() => [recorder.getSnapshot().status, faults])).toEqual(["recording", []]);
});

test("with no screen share it offers to save on an error, and spans a page load", async ({
  page,
  lab,
  widget,
}) => {
  const html = `<button onclick="null.total">Pay</button>`;
  await page.goto(lab.page("/", html, { options: `{ replayBuffer: { offerOnError: true } }` }));
  expect(await page.evaluate(() => recorder.saveReplay())).toBeNull();
  await keepReplay(widget, NO_MEDIA);
  await widget.note("before the load");
  await page.reload();
  await expect(widget.button("Save replay")).toBeVisible();
  await page.getByRole("button", { name: "Pay" }).click();
  const session = await widget.downloadBy(() => widget.button("Save it").click());
  expect(session.remarks.map(({ text }) => text)).toEqual(["before the load"]);
  expect(session.report).toContain("reading 'total'");
  expect(session.files).toContain("screenshots/step-01-after.jpg");
  await expect(widget.root.getByText(session.name)).toBeVisible();

  // Stopping saves the same stretch, and leaves no buffer behind.
  const last = await widget.downloadBy(() => page.evaluate(() => void recorder.stop()));
  expect(last.of("click")).toHaveLength(1);
  await expect.poll(() => buffers(page)).toEqual([]);
  expect(await page.evaluate(() => faults)).toEqual([]);
});

test("consent is remembered only if asked, and withdrawing erases the buffer in every tab", async ({
  page,
  context,
  lab,
  widget,
}) => {
  const url = lab.page("/", "<h1>Desk</h1>", { options: `{ replayBuffer: true }` });
  const visit = async (address) => {
    const tab = await context.newPage();
    await tab.goto(address, { waitUntil: "networkidle" });
    return tab;
  };
  const state = (tab) => tab.evaluate(() => recorder.getSnapshot().status);
  await page.goto(url);
  expect(await journal(page)).toEqual([[], []]);
  await keepReplay(widget, NO_MEDIA);
  expect(await page.evaluate(() => localStorage.length)).toBe(0);
  await page.evaluate(() => recorder.discard());

  await keepReplay(widget, { Screen: false, "Also on later visits, until I stop it": true });
  const second = await visit(url);
  await expect(second.getByRole("button", { name: "Save replay" })).toBeVisible();
  await expect
    .poll(async () => (await buffers(page)).map(({ info }) => info.consent.microphone).sort())
    .toEqual([false, true]);
  const otherTerms = await visit(
    lab.page("/more", "", { options: `{ replayBuffer: true, privacy: { bodies: "all" } }` }),
  );
  expect(await state(otherTerms)).toBe("idle");

  await page.bringToFront();
  await widget.button("Stop and erase").click();
  await widget.root.getByRole("dialog").getByRole("button", { name: "Stop and erase" }).click();
  await expect.poll(() => state(second)).toBe("idle");
  await expect.poll(() => journal(page)).toEqual([[], []]);
  await second.reload({ waitUntil: "networkidle" });
  expect(await state(second)).toBe("idle");
});

test("the user, metadata and tracked events are saved, redacted", async ({ page, record }) => {
  const options = `{ metadata: { release: "4.2.0", flags: { newCart: true }, apiKey: "k-93b1f0a7" } }`;
  const script = `if (!sessionStorage.again) { recorder.identify({ id: 7, name: "Ada", sessionToken: "t-5c0de11a" }); recorder.track("too early") }
    sessionStorage.again = 1`;
  const session = await record({ html: "<button>Buy</button>", options, script }, async () => {
    await page.getByRole("button", { name: "Buy" }).click();
    await page.evaluate(async () => {
      const cart = { items: 2, password: "p-77aa01ff" };
      recorder.track("checkout", Object.assign(cart, { self: cart }));
      await recorder.pause();
      recorder.track("while paused");
      await recorder.resume();
    });
    await page.reload();
  });
  expect(session.info.user).toEqual({ id: 7, name: "Ada", sessionToken: "[redacted]" });
  expect(session.info.metadata).toEqual({ release: "4.2.0", flags: { newCart: true }, apiKey: "[redacted]" });
  expect(session.of("track")).toMatchObject([
    { name: "checkout", data: { items: 2, password: "[redacted]", self: "[circular]" } },
  ]);
  expect(session.report).toMatch(/the app tracked `checkout`[^]*"release":"4\.2\.0"/);
});

test("a sample rate picks the same people every time, and a link overrides it", async ({
  page,
  lab,
  widget,
}) => {
  await page.goto(lab.page("/", "", { options: `{ sampleRate: 0 }` }));
  const offered = (sampleRate, ids) =>
    page.evaluate(
      async ([sampleRate, ids]) => {
        const { port1, port2 } = new MessageChannel();
        const found = [];
        recorder.setOptions({ sampleRate, onError: ({ message }) => faults.push(message) });
        for (const id of ids) {
          recorder.identify(id);
          await new Promise((done) => ((port1.onmessage = done), port2.postMessage(0)));
          if (recorder.getSnapshot().status === "idle") found.push(id);
        }
        return found;
      },
      [sampleRate, ids],
    );
  const ids = [...Array(2000).keys()];
  const [few, more] = [await offered(0.1, ids), await offered(0.5, ids)];
  expect(few.length / ids.length).toBeCloseTo(0.1, 1);
  expect(more.length / ids.length).toBeCloseTo(0.5, 1);
  expect(more).toEqual(expect.arrayContaining(few));
  const anonymous = await offered(0.5, [null]);
  await page.reload();
  await expect(widget.root).toHaveCount(0);
  expect([await offered(0.1, ids), await offered(0.5, [null])]).toEqual([few, anonymous]);
  expect(await offered(50, ids.slice(0, 5))).toEqual([]);
  expect(await page.evaluate(() => faults)).toEqual(["sampleRate must be a number from 0 to 1, not 50"]);
  await page.goto(
    `${lab.page("/link", "", { options: `{ sampleRate: 0, forceEnableParam: true }` })}?showtell=1`,
  );
  await expect(widget.button("Record")).toBeVisible();
});
