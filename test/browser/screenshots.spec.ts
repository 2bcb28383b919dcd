import { startLab } from "../support/lab";
import { picture } from "../support/saved";
import { expect, test } from "../support/test";
import { NO_MEDIA } from "../support/widget";

const square = (color) =>
  `<svg xmlns="http://www.w3.org/2000/svg" width="100" height="100"><rect width="100" height="100" fill="${color}"/></svg>`;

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
    await page.waitForTimeout(800);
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
