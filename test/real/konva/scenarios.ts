const button = (scope, name) => scope.getByRole("button", { name, exact: true });
const canvas = (page) => page.locator(".board canvas");
const layerList = (page) => page.locator(".layers");
const layers = (page) => page.locator(".layers li");
const layer = (page, name) => button(layerList(page), name);
const status = (page, text) => page.locator(".save-status", { hasText: text });
const saved = (page) => status(page, "All changes saved").waitFor();
const says = async (locator, text) => (await locator.allTextContents()).join("|") === text;
const type = (input, text) => input.pressSequentially(text, { delay: 40 });

const AUTOSAVE_MS = 1500;
/** How long the hand rests between the legs of a drag. */
const REST_MS = 60;

async function overwrite(input, text) {
  await input.click({ clickCount: 3 });
  await type(input, text);
}

/** Places are given from the top left corner of the canvas. */
async function moveTo(page, { x, y }, steps = 1) {
  const box = await canvas(page).boundingBox();
  await page.mouse.move(box.x + x, box.y + y, { steps });
  await page.waitForTimeout(REST_MS);
}

const at = (x, y) => ({ x, y });

async function drag(page, start, ...legs) {
  await moveTo(page, start);
  await page.mouse.down();
  for (const leg of legs) await moveTo(page, leg, 6);
  await page.mouse.up();
  await page.waitForTimeout(REST_MS);
}

const tap = (page, position) => canvas(page).click({ position });

async function zoomIn(page, place) {
  await moveTo(page, place);
  await page.mouse.wheel(0, -120);
  await page.locator(".zoom", { hasNotText: "100%" }).waitFor();
}

/** A U that takes in Roadmap and Launch, and passes under Budget, which lies between them. */
const lassoAroundBudget = (page) =>
  drag(
    page,
    at(50, 80),
    at(260, 80),
    at(260, 250),
    at(520, 250),
    at(520, 80),
    at(730, 80),
    at(730, 310),
    at(50, 310),
    at(50, 100),
  );

async function drawBox(page) {
  await page.keyboard.press("r");
  await drag(page, at(440, 280), at(500, 300), at(580, 350));
  await layer(page, "Box").waitFor();
  await saved(page);
}

async function saveAsStamp(page, name) {
  await layer(page, name).click();
  await button(page, "Save as stamp").click();
  await button(page, `Forget ${name}`).waitFor();
}

async function inviteSam(page) {
  await button(page, "Invite Sam").click();
  await page.getByText("Sam is watching").waitFor();
}

async function askAssistant(page) {
  await overwrite(page.getByLabel("Question"), "Where do we start?");
  await button(page, "Ask the assistant").click();
  await page.locator('.answer[aria-busy="false"]').waitFor();
}

async function renameLayer(page, from, to) {
  await layer(page, from).click();
  await overwrite(page.getByLabel("Name", { exact: true }), to);
  await page.keyboard.press("Enter");
  await layer(page, to).waitFor();
  await saved(page);
}

async function goOffline(page) {
  await page.context().setOffline(true);
  await status(page, "Offline").waitFor();
}

async function goOnline(page) {
  await page.context().setOffline(false);
  await saved(page);
}

/** No bug may edit the store or a file it imports: Vite would then serve the app's copy under another URL. */
const board = (page) =>
  page.evaluate(async (url) => {
    const { useBoard } = await import(url);
    const { shapes, scheme } = useBoard.getState();
    return { shapes, scheme };
  }, "/src/store/board.js");

export async function signIn(page) {
  await page.goto("/");
  await page.getByLabel("Email").fill("ada@example.com");
  await page.getByLabel("Password", { exact: true }).fill("correct-horse-battery-9");
  await button(page, "Sign in").click();
  await canvas(page).waitFor();
}

export const healthy = {
  path: "/",
  async show(page) {
    await overwrite(page.getByLabel("Board title"), "Summer planning");
    await page.getByText("Shared as “Summer planning”").waitFor();
    await button(page, "Lasso").click();
    await lassoAroundBudget(page);
    await page.getByText("2 selected").waitFor();
    await page.keyboard.press("Delete");
    await layer(page, "Launch").waitFor({ state: "detached" });
    await page.keyboard.press("Control+z");
    await layer(page, "Launch").waitFor();

    await drawBox(page);
    await renameLayer(page, "Box", "Venue");
    await button(page, "Violet").click();
    await saveAsStamp(page, "Venue");
    await drag(page, at(510, 315), at(400, 280), at(310, 295));
    await page.keyboard.press("s");
    await tap(page, at(600, 260));
    await layer(page, "Venue").nth(1).waitFor();
    await button(page, "Forget Venue").click();

    await page.keyboard.press("p");
    await drag(page, at(100, 40), at(140, 80), at(180, 30), at(240, 70));
    await layer(page, "Stroke").waitFor();
    await page.keyboard.press("o");
    await drag(page, at(330, 20), at(440, 90));
    await layer(page, "Oval").waitFor();
    await page.keyboard.press("d");
    await layer(page, "Oval copy").waitFor();
    await button(page, "Delete").click();
    await page.keyboard.press("n");
    await tap(page, at(80, 230));
    await layer(page, "Note").waitFor();
    await page.keyboard.press("l");
    await page.keyboard.press("v");
    await saved(page);

    await inviteSam(page);
    await askAssistant(page);
    await page.emulateMedia({ colorScheme: "dark" });
    await zoomIn(page, at(390, 165));
    await drag(page, at(390, 165), at(480, 150), at(600, 160));
    await page.keyboard.press("0");
    await page.locator(".zoom", { hasText: "100%" }).waitFor();
    await saved(page);

    await goOffline(page);
    await drag(page, at(150, 165), at(220, 150), at(300, 165));
    await status(page, "1 waiting").waitFor();
    await goOnline(page);

    await button(page, "Tidy up").click();
    await button(page, "Tidying…").waitFor();
    await button(page, "Tidy up").waitFor();
    await saved(page);
    await button(page, "Refresh preview").click();
    await button(page, "Undo").click();
    await saved(page);
  },
};

const later = (page) => renameLayer(page, "Ideas", "Next steps");

export const bugs = [
  {
    name: "stamp-is-not-the-newest",
    kind: "data in IndexedDB",
    silent: true,
    bug: [{ file: "src/local/stamps.js", from: 'orderBy("savedAt").last()', to: "toCollection().last()" }],
    path: "/",
    async before(page) {
      for (const name of ["Budget", "Roadmap", "Launch"]) await saveAsStamp(page, name);
      await page.reload({ waitUntil: "networkidle" });
      await button(page, "Forget Launch").waitFor();
    },
    async show(page) {
      await button(page, "Stamp").click();
      await tap(page, at(460, 300));
      await layers(page).nth(5).waitFor();
    },
    note: "that's not the one I wanted",
    pointAt: (page) => layers(page).last().getByRole("button"),
    isRight: (page) => says(layers(page).last(), "Launch"),
    expect: [{ text: "Launch" }],
    later,
  },
  {
    name: "late-edit-wins",
    kind: "order of WebSocket messages",
    silent: true,
    bug: [{ file: "src/sync/live.js", from: "seq <= applied.get(id)", to: "seq === applied.get(id)" }],
    path: "/",
    show: inviteSam,
    note: "why did this end up here",
    pointAt: canvas,
    pointPosition: at(590, 325),
    isRight: async (page) => (await board(page)).shapes[2].x === 440,
    expect: [{ state: { path: "board.shapes[2].x", equals: 440 } }],
    later,
  },
  {
    name: "letter-split-between-parts",
    kind: "parts of a stream",
    silent: true,
    bug: [
      {
        file: "src/api/assistant.js",
        from: "decoder.decode(value, { stream: true })",
        to: "decoder.decode(value)",
      },
    ],
    path: "/",
    show: askAssistant,
    note: "this looks off",
    pointAt: (page) => page.locator(".answer"),
    isRight: async (page) => (await page.locator(".answer").textContent()).includes("book the café for"),
    expect: [{ has: "book the café for" }],
    later,
  },
  {
    name: "note-without-paper",
    kind: "random number",
    silent: true,
    bug: [{ file: "src/lib/colours.js", from: "Math.floor(", to: "Math.round(" }],
    path: "/",
    // The numbers still differ from each other, but all are unlucky ones.
    before: (page) =>
      page.evaluate(() => {
        const random = Math.random;
        Math.random = () => 0.9 + random() * 0.09;
      }),
    async show(page) {
      await button(page, "Sticky note").click();
      await tap(page, at(460, 300));
      await layer(page, "Note").waitFor();
    },
    note: "sometimes they come out like this",
    pointAt: canvas,
    pointPosition: at(515, 330),
    isRight: async (page) => (await board(page)).shapes[5].fill === "#fed7aa",
    expect: [{ state: { path: "board.shapes[5].fill", equals: "#fed7aa" } }],
    later,
  },
  {
    name: "keys-dead-after-a-click",
    kind: "plain-key shortcut",
    silent: true,
    bug: [
      {
        file: "src/hooks/useShortcuts.js",
        from: 'event.composedPath()[0].matches("input, textarea")',
        to: "event.target !== document.body",
      },
    ],
    path: "/",
    async show(page) {
      await tap(page, at(150, 165));
      await page.keyboard.press("d");
      await layer(page, "Roadmap copy").waitFor();
      await layer(page, "Budget").click();
      await page.keyboard.press("d");
    },
    note: "it worked a second ago",
    pointAt: layerList,
    isRight: (page) => layer(page, "Budget copy").isVisible(),
    expect: [{ selector: ".layers", has: "Budget copy" }],
    later,
  },
  {
    name: "lasso-takes-too-much",
    kind: "path of a drag",
    silent: true,
    bug: [{ file: "src/lib/geometry.js", from: "crossings % 2 === 1", to: "crossings > 0" }],
    path: "/",
    async show(page) {
      await button(page, "Lasso").click();
      await lassoAroundBudget(page);
    },
    note: "that's not what I did",
    pointAt: (page) => page.locator(".selection"),
    isRight: (page) => says(page.locator(".selection"), "2 selected"),
    expect: [{ text: "2 selected" }],
    later,
  },
  {
    name: "ink-stays-dark",
    kind: "colour scheme",
    silent: true,
    bug: [
      {
        file: "src/lib/scheme.js",
        from: 'query.addEventListener("change", apply);',
        to: 'query.addEventListener("change", apply(query));',
      },
    ],
    path: "/",
    async show(page) {
      await zoomIn(page, at(320, 420));
      await page.emulateMedia({ colorScheme: "dark" });
      await layer(page, "Zigzag").click();
    },
    note: "where did it go?",
    pointAt: canvas,
    pointPosition: at(320, 420),
    isRight: async (page) => (await board(page)).scheme === "dark",
    expect: [{ state: { path: "board.scheme", equals: "dark" } }],
    later,
  },
  {
    name: "offline-move-is-lost",
    kind: "offline queue",
    silent: true,
    bug: [
      {
        file: "src/sync/outbox.js",
        from: "findLastIndex((other) => other.path === write.path)",
        to: "findIndex((other) => other.path === write.path)",
      },
    ],
    path: "/",
    async show(page) {
      await goOffline(page);
      await drag(page, at(390, 165), at(400, 240), at(430, 305));
      await drag(page, at(430, 305), at(520, 330), at(610, 385));
      await drag(page, at(150, 165), at(200, 150), at(250, 165));
      await status(page, "3 waiting").waitFor();
      await goOnline(page);
    },
    note: "it jumped",
    pointAt: canvas,
    pointPosition: at(430, 305),
    isRight: async (page) => (await board(page)).shapes[1].x === 540,
    expect: [{ state: { path: "board.shapes[1]", equals: { x: 540, y: 340 } } }],
    later,
  },
  {
    name: "tidying-brings-back-the-undone",
    kind: "race",
    silent: true,
    bug: [
      {
        file: "src/actions/tidy.js",
        from: "useBoard.getState().shapes.map(placed)",
        to: "shapes.map(placed)",
      },
    ],
    path: "/",
    async show(page) {
      await drawBox(page);
      await button(page, "Tidy up").click();
      await page.keyboard.press("Control+z");
      await button(page, "Tidy up").waitFor();
      await saved(page);
    },
    note: "hm, this can't be right",
    pointAt: layerList,
    isRight: async (page) => (await layers(page).count()) === 5,
    expect: [{ selector: ".layers li", count: 5 }],
    later,
  },
  {
    name: "autosave-keeps-first-letter",
    kind: "timer",
    silent: true,
    bug: [
      {
        file: "src/actions/title.js",
        from: "clearTimeout(timer);\n  timer = setTimeout(",
        to: "timer ??= setTimeout(",
      },
    ],
    path: "/",
    async show(page) {
      await overwrite(page.getByLabel("Board title"), "Q3 plan");
      await page.waitForTimeout(AUTOSAVE_MS);
    },
    note: "this seems wrong",
    pointAt: (page) => page.locator(".saved-title"),
    isRight: (page) => says(page.locator(".saved-title"), "Shared as “Q3 plan”"),
    expect: [{ request: "PUT /api/board", body: { title: "Q3 plan" } }],
    later,
  },
];
