// Bugs for tuning how the report ranks functions.
import { button, reads, retype } from "../steps";
import { at, canvas, drag, layer, saved, shapes } from "./lead-steps";

export const tuningBugs = [
  {
    name: "lasso-misses-the-shape",
    bug: [
      {
        file: "src/lib/geometry.js",
        from: "{ x: x + width / 2, y: y + height / 2 }",
        to: "{ x: (x + width) / 2, y: (y + height) / 2 }",
      },
    ],
    faulty: { function: "centreOf", from: 3, to: 3 },
    path: "/",
    async show(page) {
      await layer(page, "Ideas").click();
      await button(page, "Blue").click();
      await saved(page);
      await button(page, "Lasso").click();
      await drag(page, at(520, 80), at(730, 80), at(730, 250), at(520, 250), at(520, 95));
    },
    note: "it didn't take",
    isRight: (page) => reads(page.locator(".selection"), "1 selected"),
  },
  {
    name: "answer-shows-only-its-end",
    bug: [
      {
        file: "src/panels/Assistant.jsx",
        from: "setAnswer((text) => text + piece)",
        to: "setAnswer(answer + piece)",
      },
    ],
    faulty: { function: "submit", from: 9, to: 21 },
    path: "/",
    async show(page) {
      await drag(page, at(630, 165), at(620, 230), at(600, 300));
      await saved(page);
      await retype(page.getByLabel("Question"), "What comes first?");
      await button(page, "Ask the assistant").click();
      await page.locator('.answer[aria-busy="false"]').waitFor();
      await button(page, "Refresh preview").click();
    },
    note: "is that all?",
    pointAt: (page) => page.locator(".answer"),
    isRight: async (page) => (await page.locator(".answer").textContent()).includes("book the café for"),
  },
  {
    name: "shape-ignores-changes",
    bug: [{ file: "src/actions/shapes.js", from: "{ ...shape, ...change }", to: "{ ...change, ...shape }" }],
    faulty: { function: "updateShape", from: 14, to: 16 },
    path: "/",
    async show(page) {
      await button(page, "Rectangle").click();
      await drag(page, at(440, 280), at(500, 300), at(580, 350));
      await layer(page, "Box").waitFor();
      await layer(page, "Launch").click();
      await button(page, "Green").click();
      await saved(page);
    },
    note: "this should have changed",
    pointAt: canvas,
    pointPosition: at(630, 165),
    isRight: async (page) => (await shapes(page))[2].fill === "#86efac",
  },
  {
    name: "stamp-loses-its-colour",
    bug: [
      {
        file: "src/local/stamps.js",
        from: "look: { kind, width, height, fill, points }",
        to: "look: { kind, width, height, points }",
      },
    ],
    faulty: { function: "saveStamp", from: 7, to: 9 },
    path: "/",
    async show(page) {
      await layer(page, "Budget").click();
      await button(page, "Save as stamp").click();
      await button(page, "Forget Budget").waitFor();
      await drag(page, at(150, 165), at(170, 220), at(190, 270));
      await button(page, "Stamp").click();
      await canvas(page).click({ position: at(460, 300) });
      await layer(page, "Budget").nth(1).waitFor();
      await saved(page);
    },
    note: "this doesn't look the same",
    pointAt: canvas,
    pointPosition: at(530, 345),
    isRight: async (page) => (await shapes(page))[5].fill === "#86efac",
  },
];
