import { picture } from "../support/saved";
import { expect, test } from "../support/test";
import { letTimePass } from "../support/time";
import { NO_MEDIA } from "../support/widget";

const APP = {
  html: `<canvas id="map" width="300" height="200" style="position: absolute; left: 100px; top: 80px"></canvas>
    <p id="legend" style="width: 80px">Legend</p>`,
  script: `const pen = map.getContext("2d"); pen.fillStyle = "#202020"; pen.fillRect(0, 0, 300, 200);`,
};

test("a remark on a canvas keeps the point, until it is about something else", async ({
  page,
  record,
  widget,
}) => {
  const write = async (text) => {
    await widget.root.getByRole("textbox", { name: "Note" }).fill(text);
    await page.keyboard.press("Enter");
  };
  const session = await record(APP, async () => {
    await widget.point(page.locator("#map"), "canvas", { x: 120, y: 80 });
    await widget.point(page.locator("#legend"), "text");

    await page.mouse.click(150, 100);
    await page.mouse.click(160, 110);
    await page.keyboard.down("Shift");
    await page.mouse.click(30, 25);
    await page.keyboard.up("Shift");
    await write("moved, and with the legend");
  });
  expect(session.remarks.map(({ point, elements }) => [point, elements.length])).toEqual([
    [{ x: 220, y: 160 }, 1],
    [undefined, 1],
    [{ x: 160, y: 110 }, 2],
  ]);
  expect(session.report).toContain("pointed at 120, 80 within the 300×200 canvas");
});

for (const [how, choices] of [
  ["from the shared tab @video", { Microphone: false }],
  ["redrawn", NO_MEDIA],
])
  test(`a remark's picture has the canvas's own colours, ${how}`, async ({ page, record, widget }) => {
    const session = await record({ ...APP, choices }, async () => {
      await widget.point(page.locator("#map"), "wrong colour");
      // The pointer stays on the canvas, and so does its outline.
      await letTimePass(1500);
    });
    const { element, page: whole } = session.remarks[0].screenshots;
    const crop = picture(session.path(element), { width: 316, height: 216 });
    const colors = [crop.at(158, 108), crop.at(30, 190), picture(session.path(whole)).at(250, 180)];
    // Grey, since a captured tab may shift any other colour. A tint of 8% would add 17 to the blue.
    expect(Math.max(...colors.flat().map((channel) => Math.abs(channel - 0x20)))).toBeLessThan(6);
  });
