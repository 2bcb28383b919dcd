// Bugs for tuning how the report ranks functions.
import { button, retype } from "../steps";
import { at, canvas, drag, layer, saved, shapes } from "./lead-steps";

const title = (page) => page.getByLabel("Board title");

export const tuningBugs = [
  {
    name: "copy-is-tied-to-its-original",
    bug: [
      {
        file: "src/actions/shapes.js",
        from: "...draft, id: crypto.randomUUID(),",
        to: "id: crypto.randomUUID(), ...draft,",
      },
    ],
    faulty: { function: "addShapes", from: 6, to: 12 },
    path: "/",
    async show(page) {
      await drag(page, at(135, 415), at(160, 380), at(180, 340));
      await canvas(page).click({ position: at(630, 165) });
      await page.keyboard.press("d");
      await layer(page, "Launch copy").waitFor();
      await button(page, "Violet").click();
      await saved(page);
    },
    note: "I only wanted one of them to change",
    pointAt: canvas,
    pointPosition: at(572, 132),
    isRight: async (page) => (await shapes(page))[2].fill === "#fca5a5",
  },
  {
    name: "oval-sits-beside-its-place",
    bug: [{ file: "src/canvas/Figure.jsx", from: " x={width / 2} y={height / 2}", to: "" }],
    faulty: { function: "Figure", from: 6, to: 29 },
    path: "/",
    async show(page) {
      await layer(page, "Roadmap").click();
      await button(page, "Save as stamp").click();
      await page.keyboard.press("o");
      await drag(page, at(480, 300), at(560, 340), at(640, 400));
      await layer(page, "Oval").waitFor();
      await button(page, "Red").click();
      await saved(page);
    },
    note: "this is off",
    pointAt: canvas,
    pointPosition: at(500, 315),
    isRight: (page) =>
      canvas(page).evaluate(
        (element: HTMLCanvasElement) => element.getContext("2d").getImageData(600, 370, 1, 1).data[3] > 0,
      ),
  },
  {
    name: "tidy-up-makes-a-staircase",
    bug: [
      { file: "server/board.js", from: "Math.floor(index / GRID.columns)", to: "(index / GRID.columns)" },
    ],
    faulty: { function: "placeAt", from: 34, to: 37 },
    path: "/",
    async show(page) {
      await button(page, "Ellipse").click();
      await drag(page, at(460, 300), at(520, 340), at(590, 380));
      await layer(page, "Oval").waitFor();
      await button(page, "Tidy up").click();
      await button(page, "Tidying…").waitFor();
      await button(page, "Tidy up").waitFor();
      await saved(page);
    },
    note: "still looks crooked",
    pointAt: canvas,
    pointPosition: at(470, 160),
    async isRight(page) {
      const [first, second] = await shapes(page);
      return first.y === second.y;
    },
  },
  {
    name: "typing-sets-off-shortcuts",
    bug: [
      {
        file: "src/hooks/useShortcuts.js",
        from: "event.altKey || isTyping(event)",
        to: "event.altKey && isTyping(event)",
      },
    ],
    faulty: { function: "onKeyDown", from: 20, to: 26 },
    path: "/",
    async show(page) {
      await drag(page, at(320, 420), at(380, 400), at(460, 380));
      await button(page, "Refresh preview").click();
      await retype(title(page), "Summer launch");
      await page.locator(".saved-title", { hasNotText: "Spring planning" }).waitFor();
    },
    note: "that's not what I typed",
    pointAt: title,
    isRight: async (page) => (await title(page).inputValue()) === "Summer launch",
  },
];
