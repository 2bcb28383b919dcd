import { journalled } from "../support/journal";
import { startLab } from "../support/lab";
import { project } from "../support/project";
import { picture } from "../support/saved";
import { expect, test } from "../support/test";
import { serveDev } from "../support/vite";
import { NO_MEDIA } from "../support/widget";

const square = (color) =>
  `<svg xmlns="http://www.w3.org/2000/svg" width="100" height="100"><rect width="100" height="100" fill="${color}"/></svg>`;

/** From 0 to 1: how much of the ink in two pictures lies in different cells of a coarse grid. */
function unlikeness(first, second, { x, y, width, height }) {
  const inkAt = (image, left, top) =>
    Array.from(
      { length: 100 },
      (_, at) => 255 - image.at(left + (at % 10), top + Math.floor(at / 10))[0],
    ).reduce((a, b) => a + b);
  let [apart, all] = [0, 0];
  for (let top = y; top < y + height; top += 10) {
    for (let left = x; left < x + width; left += 10) {
      const [a, b] = [inkAt(first, left, top), inkAt(second, left, top)];
      apart += Math.abs(a - b);
      all += a + b;
    }
  }
  return apart / all;
}

test("without tab capture, the page is drawn as it was seen, with no request and no error", async ({
  page,
  record,
  lab,
}) => {
  const other = await startLab();
  other.serve(
    "/site.css",
    "body { margin: 0; display: flex } body > * { width: 100px; height: 100px; flex: none } .foreign { background: yellow }",
  );
  other.serve("/photo.svg", square("red"));
  lab.handle("/photo", (request, response) =>
    response.writeHead(200, { "content-type": "image/svg+xml" }).end(square(request.url.split("=")[1])),
  );
  const html = `<link rel="stylesheet" href="${other.url}/site.css"><img src="/photo?c=red"><img src="/photo?c=blue"><img src="/gone.png"><img src="${other.url}/photo.svg">
    <div class="foreign"></div><div id="list" style="overflow: hidden"><div style="height: 500px; background: red"></div><div style="height: 500px; background: lime"></div></div>
    <div id="huge" style="height: 100000px; background: blue"></div>`;
  const printed = [];
  const session = await record({ html, script: "list.scrollTop = 600", choices: NO_MEDIA }, async () => {
    page.on("console", (message) => printed.push(message.text()));
    await page.mouse.click(650, 300);
    await journalled(page, '"kind":"after"');
  });
  other.close();

  const { after, element } = session.of("click")[0].screenshots;
  const shot = picture(session.path(after));
  expect([50, 150, 450, 550, 650].map((x) => shot.colorAt(x, 50))).toEqual([
    "red",
    "blue",
    "yellow",
    "green",
    "blue",
  ]);
  for (const x of [250, 350]) expect(shot.at(x, 50)[0], "a placeholder").toBeCloseTo(217, -1);
  expect(picture(session.path(element)).colorAt(640, 360)).toBe("blue");
  expect(session.omitted("pixels")).toHaveLength(1);
  expect([printed, session.requests()]).toEqual([[], []]);
  expect(lab.received.filter(({ path }) => path === "/photo")).toHaveLength(2);
});

test("a storm of clicks on a huge page loses no click, and accounts for skipped shots", async ({
  page,
  record,
}) => {
  const html = `<div id="grid">${"<span>cell </span>".repeat(10_000)}</div>`;
  const session = await record(
    { html, choices: NO_MEDIA, options: "{ limits: { screenshots: 12 } }" },
    async () => {
      for (let click = 0; click < 21; click++) await page.mouse.click(20 + click * 30, 20);
    },
  );
  expect(session.of("click")).toHaveLength(21);
  const pictures = session.files.filter((name) => name.endsWith(".jpg"));
  expect(pictures.length).toBeGreaterThan(0);
  expect(pictures.length).toBeLessThanOrEqual(12);
  expect(session.omitted("screenshots")[0].count).toBeGreaterThan(0);
});

test("saving finishes although animation frames and image encoding have stopped, as in a hidden tab", async ({
  page,
  record,
}) => {
  const script = "window.requestAnimationFrame = HTMLCanvasElement.prototype.toBlob = () => {}";
  const session = await record({ html: "<button>Go</button>", script, choices: NO_MEDIA }, () =>
    page.getByRole("button", { name: "Go" }).click(),
  );
  expect(session.of("click")).toHaveLength(1);
  expect(session.omitted("screenshots")).not.toEqual([]);
});

test("sprites, SVG text, sliders and right-to-left text are drawn as they look, and WebGL gets a label", async ({
  page,
  record,
}, testInfo) => {
  const html = `<style>body { margin: 0; font: 28px sans-serif } body > :not(style, script) { display: block; margin: 0; width: 400px; height: 60px }</style>
    <svg style="display: none"><symbol id="dot" viewBox="0 0 10 10"><g transform="translate(5 5)"><circle r="5" fill="currentColor"/></g></symbol></svg>
    <svg style="color: red; width: 60px"><use href="#dot"/></svg>
    <svg><text x="200" y="40" text-anchor="middle">Sales</text></svg>
    <input type="range" value="80" style="accent-color: blue">
    <p dir="rtl">!!!!!! שלום עולם......</p>
    <p dir="rtl">המחיר (12 USD), תודה!</p>
    <input dir="rtl" value="مرحبا!!!" style="font: inherit; border: 0; padding: 0">
    <canvas id="gl"></canvas>
    <svg><text y="40" data-private>Mine</text></svg>`;
  const script = `const pen = gl.getContext("webgl"); pen?.clearColor(0, 1, 0, 1); pen?.clear(pen.COLOR_BUFFER_BIT)`;
  const session = await record({ html, script, choices: NO_MEDIA }, async () => {
    await page.mouse.click(600, 30);
    await page.screenshot({ path: testInfo.outputPath("real.png") });
  });
  const drawnPath = session.path(session.of("click")[0].screenshots.after);
  const [drawn, real] = [picture(drawnPath), picture(testInfo.outputPath("real.png"))];
  expect([
    drawn.colorAt(30, 30),
    drawn.colorAt(200, 150),
    drawn.colorAt(312, 150),
    drawn.colorAt(380, 150),
  ]).toEqual(["red", "blue", "blue", "white"]);
  for (const row of [1, 3, 4, 5])
    expect(unlikeness(drawn, real, { x: 0, y: 60 * row, width: 400, height: 60 }), `row ${row}`).toBeLessThan(
      0.25,
    );
  expect(drawn.sharpness({ x: 2, y: 359, width: 150, height: 20 }), "a label").toBeGreaterThan(60);
  expect(drawn.sharpness({ x: 0, y: 436, width: 56, height: 24 }), "painted over").toBeLessThan(30);
});

test("in a dev build, a remark's close-up is the browser's own drawing of a masked copy", async ({
  page,
  widget,
}, testInfo) => {
  const { root } = project({
    "index.html": `<style>body { margin: 0; font: 20px sans-serif }
      #card { margin: 8px; padding: 10px; width: 380px; height: 180px; background: radial-gradient(white 40%, blue) }
      #card::after { content: "New"; display: block; width: 80px; rotate: 20deg; background: lime } p { margin: 0; height: 40px }</style>
      <div id="card"><p data-private>Ada Lovelace</p><p>token: ghp_${"a1B2".repeat(9)}</p><input type="password" value="hunter2hunter2"></div>
      <script type="module" src="/main.js"></script>`,
    "main.js": `import { mountRecorder } from "showtell/vanilla"; mountRecorder({ saveTo: "zip" });`,
  });
  const server = await serveDev(root, { optimizeDeps: { include: ["html-to-image/es/clone-node.js"] } });
  try {
    await page.goto(server.url);
    await page.screenshot({
      path: testInfo.outputPath("real.png"),
      clip: { x: 0, y: 0, width: 416, height: 216 },
    });
    await widget.start(NO_MEDIA);
    await page.mouse.click(380, 190);
    await widget.note("too blue");
    const session = await widget.save();
    const size = { width: 416, height: 216 };
    const drawn = picture(session.path(session.remarks[0].screenshots.element), size);
    const real = picture(testInfo.outputPath("real.png"), size);
    expect(unlikeness(drawn, real, { x: 8, y: 125, width: 400, height: 80 })).toBeLessThan(0.1);
    for (const y of [18, 58, 98])
      expect(drawn.sharpness({ x: 100, y, width: 70, height: 20 }), `at ${y}`).toBeLessThan(30);
    expect(session.requests()).toEqual([]);
  } finally {
    await server.close();
  }
});

test("the progress of saving moves while the pictures are made", async ({ page, record }) => {
  await record({ html: `<button onclick="this.textContent++">0</button>`, choices: NO_MEDIA }, async () => {
    for (const count of ["0", "1", "2"]) await page.getByRole("button", { name: count, exact: true }).click();
    await page.evaluate(() => {
      window.shown = new Set();
      recorder.subscribe(() => window.shown.add(recorder.getSnapshot().progress));
    });
  });
  // The second half is for the zip.
  const beforeZip = await page.evaluate(() => [...window.shown].filter((done) => done > 0 && done < 0.5));
  expect(beforeZip.length).toBeGreaterThan(1);
});
