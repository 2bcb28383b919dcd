// Bugs for tuning how the report ranks functions.
import { button, reads, retype } from "../steps";
import { at, canvas, drag, layer, moveTo, saved, shapes } from "./lead-steps";

const layers = (page) => page.locator(".layers li");
const status = (page) => page.locator(".save-status");
const guest = (page) => page.locator("li", { hasText: "is watching" });
const tidyButton = (page) => page.getByRole("button", { name: /^Tidy/ });
const tap = (page, position) => canvas(page).click({ position });

async function recolour(page, name, colour) {
  await layer(page, name).click();
  await button(page, colour).click();
  await saved(page);
}

export const tuningBugs = [
  {
    name: "layers-reshuffle-after-reconnecting",
    bug: [{ file: "server/board.js", from: ".sort((a, b) => a.z - b.z)", to: "" }],
    faulty: { function: "putShape", from: 17, to: 23 },
    path: "/",
    async show(page) {
      await recolour(page, "Roadmap", "Violet");
      await button(page, "Refresh preview").click();
      await page.context().setOffline(true);
      await status(page).getByText("Offline").waitFor();
      await drag(page, at(390, 165), at(400, 230), at(430, 300));
      await status(page).getByText("1 waiting").waitFor();
      await page.context().setOffline(false);
      await saved(page);
    },
    note: "these got mixed up",
    pointAt: (page) => page.locator(".layers"),
    isRight: (page) => reads(layers(page), "Roadmap,Budget,Launch,Ideas,Zigzag"),
  },
  {
    name: "copy-lands-far-below",
    bug: [
      { file: "src/actions/shapes.js", from: "y: shape.y + COPY_OFFSET", to: "y: shape.x + COPY_OFFSET" },
    ],
    faulty: { function: "copyOf", from: 20, to: 25 },
    path: "/",
    async show(page) {
      await recolour(page, "Ideas", "Blue");
      await drag(page, at(390, 165), at(410, 150), at(450, 130));
      await page.keyboard.press("d");
      await layer(page, "Budget copy").waitFor();
      await saved(page);
    },
    note: "why is it all the way down here",
    pointAt: canvas,
    pointPosition: at(474, 449),
    async isRight(page) {
      const all = await shapes(page);
      return all[5].y - all[1].y === 24;
    },
  },
  {
    name: "clicking-a-shape-selects-nothing",
    bug: [
      { file: "src/hooks/useGesture.js", from: "else if (event.target === event.currentTarget)", to: "else" },
    ],
    faulty: { function: "onPointerDown", from: 19, to: 22 },
    path: "/",
    async show(page) {
      await button(page, "Sticky note").click();
      await tap(page, at(460, 300));
      await layer(page, "Note").waitFor();
      await button(page, "Green").click();
      await saved(page);
      await tap(page, at(630, 165));
    },
    note: "I can't get hold of this",
    pointAt: canvas,
    pointPosition: at(630, 165),
    isRight: (page) => reads(page.locator(".selection"), "1 selected"),
  },
  {
    name: "deleting-ends-in-an-error",
    bug: [
      {
        file: "src/api/client.js",
        from: "response.status === 204 ? undefined : response.json()",
        to: "response.json()",
      },
    ],
    faulty: { function: "request", from: 13, to: 16 },
    path: "/",
    async show(page) {
      await drag(page, at(150, 165), at(170, 220), at(200, 270));
      await saved(page);
      await layer(page, "Zigzag").click();
      await button(page, "Delete").click();
      await layer(page, "Zigzag").waitFor({ state: "detached" });
      await button(page, "Refresh preview").click();
    },
    note: "no idea what this means",
    pointAt: status,
    isRight: (page) => reads(status(page), "All changes saved"),
  },
  {
    name: "guest-has-no-name",
    bug: [{ file: "src/sync/live.js", from: "[name]: activity", to: "name: activity" }],
    faulty: { function: "presence", from: 8, to: 10 },
    path: "/",
    async show(page) {
      await retype(page.getByLabel("Board title"), "Team plan");
      await button(page, "Invite Sam").click();
      await guest(page).waitFor();
      await recolour(page, "Budget", "Red");
    },
    note: "who is this?",
    pointAt: guest,
    isRight: (page) => reads(guest(page), "Sam is watching"),
  },
  {
    name: "tidying-never-ends",
    bug: [{ file: "src/actions/tidy.js", from: "  } finally {\n", to: "" }],
    faulty: { function: "tidyUp", from: 5, to: 16 },
    path: "/",
    async show(page) {
      await button(page, "Rectangle").click();
      await drag(page, at(440, 280), at(500, 300), at(580, 350));
      await layer(page, "Box").waitFor();
      await Promise.all([page.waitForResponse(/\/layout$/), tidyButton(page).click()]);
      await recolour(page, "Launch", "Violet");
    },
    note: "how long does this take?",
    pointAt: tidyButton,
    isRight: (page) => reads(tidyButton(page), "Tidy up"),
  },
  {
    name: "stamp-leaves-nothing",
    bug: [{ file: "src/canvas/tools.js", from: "await newestStamp()", to: "newestStamp()" }],
    faulty: { function: "addStamp", from: 35, to: 38 },
    path: "/",
    async show(page) {
      await layer(page, "Launch").click();
      await button(page, "Save as stamp").click();
      await button(page, "Forget Launch").waitFor();
      await recolour(page, "Roadmap", "Green");
      await button(page, "Stamp").click();
      await tap(page, at(470, 290));
      await layers(page).nth(5).waitFor();
      await saved(page);
    },
    note: "there should be something here",
    pointAt: canvas,
    pointPosition: at(520, 330),
    isRight: async (page) => (await layer(page, "Launch").count()) === 2,
  },
  {
    name: "dropped-shape-hops-when-zoomed",
    bug: [{ file: "src/canvas/Shape.jsx", from: "target.position()", to: "target.absolutePosition()" }],
    faulty: { function: "Shape", from: 10, to: 35 },
    path: "/",
    async show(page) {
      await recolour(page, "Launch", "Blue");
      await moveTo(page, at(390, 165));
      await page.mouse.wheel(0, 600);
      await page.locator(".zoom", { hasNotText: "100%" }).waitFor();
      await drag(page, at(390, 165), at(430, 240), at(490, 330));
      await saved(page);
    },
    note: "it doesn't stay where I let go",
    pointAt: canvas,
    pointPosition: at(490, 330),
    isRight: (page) =>
      canvas(page).evaluate(
        (element: HTMLCanvasElement) => element.getContext("2d").getImageData(490, 330, 1, 1).data[3] > 0,
      ),
  },
];
