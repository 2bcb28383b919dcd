// Bugs for tuning how the report ranks functions.
import { button, reads, retype } from "../steps";
import { at, canvas, drag, layer, moveTo, saved, shapes } from "./lead-steps";

export const tuningBugs = [
  {
    name: "box-comes-out-too-tall",
    bug: [{ file: "src/lib/geometry.js", from: "Math.max(...ys) - y", to: "Math.max(...ys) - x" }],
    faulty: { function: "boundsOf", from: 8, to: 12 },
    path: "/",
    async show(page) {
      await layer(page, "Launch").click();
      await button(page, "Violet").click();
      await button(page, "Rectangle").click();
      await drag(page, at(210, 290), at(280, 310), at(350, 350));
      await layer(page, "Box").waitFor();
      await saved(page);
    },
    note: "that's not what I drew",
    pointAt: canvas,
    pointPosition: at(280, 370),
    isRight: async (page) => Math.abs((await shapes(page))[5].height - 60) < 4,
  },
  {
    name: "delete-takes-only-one",
    bug: [{ file: "src/actions/shapes.js", from: "!selected.includes(id)", to: "id !== selected[0]" }],
    faulty: { function: "deleteSelected", from: 29, to: 32 },
    path: "/",
    async show(page) {
      await drag(page, at(135, 415), at(300, 340), at(520, 360));
      await button(page, "Lasso").click();
      await drag(page, at(50, 80), at(490, 80), at(490, 250), at(50, 250), at(50, 95));
      await page.getByText("2 selected").waitFor();
      await page.keyboard.press("Delete");
      await saved(page);
    },
    note: "why is this still here",
    pointAt: canvas,
    pointPosition: at(390, 165),
    isRight: (page) => reads(page.locator(".layers li"), "Launch,Ideas,Zigzag"),
  },
  {
    name: "edits-never-reach-the-server",
    bug: [
      {
        file: "src/actions/history.js",
        from: "!before.includes(shape)",
        to: "!before.some(({ id }) => id === shape.id)",
      },
    ],
    faulty: { function: "replaceShapes", from: 6, to: 16 },
    path: "/",
    async show(page) {
      await button(page, "Sticky note").click();
      await canvas(page).click({ position: at(460, 300) });
      await layer(page, "Note").waitFor();
      await drag(page, at(150, 165), at(190, 220), at(260, 290));
      await button(page, "Red").click();
      await saved(page);
      await button(page, "Refresh preview").click();
    },
    note: "this doesn't match",
    pointAt: (page) => page.locator(".preview img"),
    async isRight(page) {
      const board = await page.evaluate(
        async (url) => (await import(url)).request("GET", "/board"),
        "/src/api/client.js",
      );
      return board.shapes[0].fill === "#fca5a5";
    },
  },
  {
    name: "wheel-zooms-the-wrong-way",
    bug: [{ file: "src/canvas/Canvas.jsx", from: "-evt.deltaY", to: "evt.deltaY" }],
    faulty: { function: "zoom", from: 20, to: 23 },
    path: "/",
    async show(page) {
      await layer(page, "Ideas").click();
      await retype(page.getByLabel("Name", { exact: true }), "Questions");
      await page.keyboard.press("Enter");
      await layer(page, "Questions").waitFor();
      await moveTo(page, at(390, 165));
      await page.mouse.wheel(0, -240);
      await page.locator(".zoom", { hasNotText: "100%" }).waitFor();
    },
    note: "that's not what I meant to do",
    isRight: async (page) => parseInt(await page.locator(".zoom").innerText()) > 100,
  },
];
