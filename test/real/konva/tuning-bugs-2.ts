// Bugs for tuning how the report ranks functions.
import { button, retype } from "../steps";
import { at, canvas, drag, layer, moveTo, saved } from "./lead-steps";

const nameField = (page) => page.getByLabel("Name", { exact: true });
const tap = (page, position) => canvas(page).click({ position });
const isNear = (one, other) => Math.hypot(one.x - other.x, one.y - other.y) < 4;

const board = (page) =>
  page.evaluate(async (url) => {
    const { useBoard } = await import(url);
    const { shapes, view } = useBoard.getState();
    return { shapes, view };
  }, "/src/store/board.js");

export const tuningBugs = [
  {
    name: "note-misplaced-when-zoomed",
    bug: [{ file: "src/hooks/useGesture.js", from: "getRelativePointerPosition", to: "getPointerPosition" }],
    faulty: { function: "placeOf", from: 6, to: 6 },
    path: "/",
    async show(page) {
      await layer(page, "Roadmap").click();
      await button(page, "Violet").click();
      await moveTo(page, at(150, 165));
      await page.mouse.wheel(0, -360);
      await page.locator(".zoom", { hasNotText: "100%" }).waitFor();
      await button(page, "Sticky note").click();
      await tap(page, at(420, 290));
      await layer(page, "Note").waitFor();
    },
    note: "I didn't put it there",
    pointAt: canvas,
    pointPosition: at(620, 410),
    async isRight(page) {
      const { shapes, view } = await board(page);
      return isNear(at(view.x + shapes[5].x * view.scale, view.y + shapes[5].y * view.scale), at(420, 290));
    },
  },
  {
    name: "undo-only-goes-back-once",
    bug: [{ file: "src/actions/history.js", from: "past.slice(0, -1)", to: "past.slice(-1)" }],
    faulty: { function: "undo", from: 24, to: 27 },
    path: "/",
    async show(page) {
      await drag(page, at(390, 165), at(400, 240), at(430, 305));
      await layer(page, "Launch").click();
      await button(page, "Delete").click();
      await layer(page, "Ideas").click();
      await button(page, "Green").click();
      await button(page, "Undo").click();
      await button(page, "Undo").click();
      await saved(page);
    },
    note: "it won't come back",
    isRight: (page) => layer(page, "Launch").isVisible(),
  },
  {
    name: "inspector-keeps-the-old-name",
    bug: [{ file: "src/panels/Inspector.jsx", from: " key={`${shape.id} ${shape.name}`}", to: "" }],
    faulty: { function: "Inspector", from: 37, to: 48 },
    path: "/",
    async show(page) {
      await layer(page, "Roadmap").click();
      await retype(nameField(page), "Timeline");
      await page.keyboard.press("Enter");
      await layer(page, "Timeline").waitFor();
      await button(page, "Red").click();
      await drag(page, at(390, 165), at(400, 220), at(410, 270));
      await saved(page);
    },
    note: "that's not this one",
    pointAt: nameField,
    isRight: async (page) => (await nameField(page).inputValue()) === "Budget",
  },
  {
    name: "pen-stroke-drawn-elsewhere",
    bug: [{ file: "src/canvas/tools.js", from: "flatten(path, bounds)", to: "flatten(path)" }],
    faulty: { function: "strokeOf", from: 21, to: 24 },
    path: "/",
    async show(page) {
      await button(page, "Ellipse").click();
      await drag(page, at(330, 20), at(440, 90));
      await layer(page, "Oval").waitFor();
      await button(page, "Pen").click();
      await drag(page, at(240, 240), at(280, 280), at(320, 230), at(380, 270));
      await layer(page, "Stroke").waitFor();
      await saved(page);
    },
    note: "something's off with this",
    pointAt: canvas,
    pointPosition: at(520, 510),
    async isRight(page) {
      const { x, y, points } = (await board(page)).shapes[6];
      return isNear(at(x + points[0], y + points[1]), at(240, 240));
    },
  },
];
