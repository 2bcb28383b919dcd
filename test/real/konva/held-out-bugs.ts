// Bugs that were planted after the ranking of functions was tuned, to measure it.
import { button } from "../steps";
import { at, canvas, drag, layer, moveTo, saved } from "./lead-steps";

/** Whether anything is painted at this place of the canvas. */
const isPainted = (page, place) =>
  canvas(page).evaluate(
    (element: HTMLCanvasElement, { x, y }) => element.getContext("2d").getImageData(x, y, 1, 1).data[3] > 0,
    place,
  );

export const heldOutBugs = [
  {
    name: "board-slides-away-when-zooming",
    bug: [
      {
        file: "src/store/board.js",
        from: "((pointer[axis] - view[axis]) * scale) / view.scale",
        to: "(pointer[axis] - view[axis]) * scale",
      },
    ],
    faulty: { function: "shifted", from: 31, to: 31 },
    path: "/",
    async show(page) {
      await layer(page, "Budget").click();
      await button(page, "Violet").click();
      await saved(page);
      await moveTo(page, at(390, 165));
      for (const percent of ["115%", "132%", "152%"]) {
        await page.mouse.wheel(0, -120);
        await page.locator(".zoom", { hasText: percent }).waitFor();
      }
    },
    note: "it runs away from me",
    pointAt: canvas,
    pointPosition: at(390, 165),
    isRight: (page) => isPainted(page, at(470, 190)),
  },
  {
    name: "first-undo-does-nothing",
    bug: [{ file: "src/actions/history.js", from: "[...past, shapes]", to: "[...past, next]" }],
    faulty: { function: "commit", from: 19, to: 22 },
    path: "/",
    async show(page) {
      await button(page, "Sticky note").click();
      await canvas(page).click({ position: at(500, 340) });
      await layer(page, "Note").waitFor();
      await layer(page, "Launch").click();
      await button(page, "Delete").click();
      await saved(page);
      await button(page, "Undo").click();
    },
    note: "I want it back",
    pointAt: (page) => button(page, "Undo"),
    isRight: async (page) => (await layer(page, "Launch").count()) === 1,
  },
  {
    name: "underline-vanishes",
    bug: [
      {
        file: "src/canvas/tools.js",
        from: "Math.max(shape.width, shape.height)",
        to: "Math.min(shape.width, shape.height)",
      },
    ],
    faulty: { function: "finish", from: 14, to: 17 },
    path: "/",
    async show(page) {
      await drag(page, at(135, 415), at(150, 440), at(160, 470));
      await button(page, "Pen").click();
      await drag(page, at(480, 320), at(520, 380), at(600, 300));
      await layer(page, "Stroke").waitFor();
      await button(page, "Pen").click();
      await drag(page, at(80, 232), at(150, 235), at(220, 231));
      await saved(page);
    },
    note: "I drew something here",
    pointAt: canvas,
    pointPosition: at(150, 233),
    isRight: async (page) => (await layer(page, "Stroke").count()) === 2,
  },
];
