import { find, startFirefox, startWebKit } from "../support/engines";
import { startLab } from "../support/lab";
import { openZip, picture, probe } from "../support/saved";
import { expect, test } from "../support/test";

const HTML = `<style>body { margin: 0; height: 100vh; background: white }</style>
  <input aria-label="Name"><input aria-label="Password" type="password"><button>Paint</button><p class="foreign">Foreign</p>`;
const SCRIPT = `document.querySelector("button").onclick = async () => {
  document.body.style.background = "red";
  history.pushState(null, "", "/?step=2&token=abcdef123456");
  await fetch("/missing");
  throw new Error("planted");
};`;

const ENGINES = {
  Firefox: { start: startFirefox, media: ["recording.webm", "voice.webm"] },
  WebKit: { start: startWebKit, media: ["voice.mp4"] },
};

for (const [engine, { start, media }] of Object.entries(ENGINES)) {
  test(`${engine} records through a reload, and saves${engine === "Firefox" ? " @video @matrix" : ""}`, async ({
    lab,
  }) => {
    const other = await startLab();
    other.serve("/site.css", ".foreign { height: 200px; background: blue }");
    const browser = await start();
    const shows = (name) => expect.poll(() => browser.evaluate(find, name), name).not.toBeNull();
    const press = async (name) => (await shows(name), browser.click(...(await browser.evaluate(find, name))));
    const elapsed = () => browser.evaluate(() => recorder.getSnapshot().elapsed);
    async function letRun(seconds) {
      const from = await elapsed();
      await expect.poll(elapsed).toBeGreaterThanOrEqual(from + seconds);
    }

    try {
      const url = lab.page("/", HTML, {
        script: SCRIPT,
        before: `<link rel="stylesheet" href="${other.url}/site.css">`,
      });
      await browser.goto(url);
      for (const name of ["Record", "I agree", "Start recording"]) await press(name);
      await shows("Stop and save");
      for (const [field, text] of [
        ["Name", "ada"],
        ["Password", "hunter2x"],
      ]) {
        await press(field);
        await browser.type(text);
      }
      await letRun(2);
      await press("Paint");
      await letRun(2);
      await browser.goto(`${url}?again`);
      await press("Resume screen");
      await letRun(2);
      await press("Paint");
      await letRun(2);
      await press("Stop and save");
      const session = openZip(await browser.download());

      expect(await browser.evaluate(() => faults)).toEqual([]);
      expect(session.of("input").map(({ value }) => value)).toEqual(["ada", null]);
      expect(session.text).not.toMatch(/hunter2x|abcdef123456/);
      expect(session.of("navigation").map(({ kind }) => kind)).toEqual(["push", "load", "push"]);
      expect(session.requests()).toMatchObject(
        Array(2).fill({ status: 404, source: { file: "app-.js", line: 4 } }),
      );
      expect(session.of("console_error")).toMatchObject(
        Array(2).fill({ message: "Error: planted", source: { line: 5 } }),
      );
      const paints = session.of("click").filter(({ element }) => element.name === "Paint");
      const shot = picture(session.path(paints[0].screenshots.after), session.info.viewport);
      expect([shot.colorAt(300, 150), shot.colorAt(300, 400)]).toEqual(["blue", "red"]);

      expect(Object.keys(session.info.media)).toEqual(media);
      for (const file of media)
        expect(Math.abs(probe(session.path(file)).seconds - session.info.duration_seconds)).toBeLessThan(1);
      // Debian's WebKitGTK accepts its mock screen, and then encodes nothing of it.
      if (engine === "WebKit")
        return expect(session.report).toContain("screen, `the browser delivered no data`");
      const colorAt = (t) => picture(session.path("recording.webm"), { t }).colorAt(300, 500);
      expect(paints.map(({ t }) => [colorAt(t - 0.5), colorAt(t + 0.9)])).toEqual(
        Array(2).fill(["white", "red"]),
      );
    } finally {
      other.close();
      await browser.close();
    }
  });
}
