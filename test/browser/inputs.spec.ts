// All that reaches a page from outside must reach a sealed replay too.
import { WebSocketServer } from "ws";
import { test } from "../support/dev-app";
import { expect } from "../support/test";

test.describe.configure({ mode: "parallel", timeout: 240_000 });

const press = (page, name) => page.getByRole("button", { name, exact: true }).click();

/** A component that lists whatever is given to `log`, under a heading. */
const logging = (heading, effect, markup) => `const [lines, setLines] = useState([]);
  const log = (line) => setLines((before) => [...before, String(line)]);
  useEffect(() => { ${effect} }, []);
  return <main><h1>${heading}</h1>${markup}<output>{lines.join(" ")}</output></main>;`;

/** Records, remarks on the list, and checks that a sealed replay of other code comes to the very same list. */
async function expectSameInReplay(
  { page, app, widget, lab },
  { effect = "", markup = "", act, before, list },
) {
  const output = page.locator("output");
  let recorded;
  await app.record(
    logging("Before", effect, markup),
    async () => {
      await act();
      await expect(output).toHaveText(list);
      recorded = await output.innerText();
      await widget.point(output, "this is wrong");
    },
    before,
  );
  expect(await app.verify(logging("After", effect, markup), "--expect", `text=${recorded}`)).toMatchObject({
    reproduced: true,
    sealed: true,
    expectations: [{ outcome: "proves_nothing", found: recorded }],
  });
  expect(lab.received).toEqual([]);
}

test("IndexedDB, chance and the system's settings", async ({ page, context, app, widget, lab }) => {
  const effect = `window.opening = new Promise((resolve) => {
      const request = indexedDB.open("notes", 1);
      request.onupgradeneeded = () => request.result.createObjectStore("drafts", { keyPath: "id" }).createIndex("due", "due");
      request.onsuccess = () => resolve(request.result);
    });
    matchMedia("(prefers-color-scheme: dark)").onchange = ({ matches }) => log(matches ? "dark" : "light");
    window.onoffline = () => log("offline");
    window.ononline = () => log("online");`;
  const markup = `<button onClick={async () => {
      const request = (await opening).transaction("drafts").objectStore("drafts").index("due").getAll();
      request.onsuccess = () => log(request.result.map(({ title, due }) => title + due.getUTCFullYear()));
    }}>Drafts</button><button onClick={() => log(Math.floor(Math.random() * 1e6))}>Roll</button>`;
  const before = () =>
    page.evaluate(async () => {
      const drafts = (await opening).transaction("drafts", "readwrite").objectStore("drafts");
      drafts.put({ id: 1, title: "Lease", due: new Date("2031-06-01") });
      drafts.put({ id: 2, title: "Audit", due: new Date("2029-06-01") });
      await new Promise((resolve) => (drafts.transaction.oncomplete = resolve));
    });
  async function act() {
    await press(page, "Drafts");
    await page.getByText("Audit").waitFor();
    await press(page, "Roll");
    await page.emulateMedia({ colorScheme: "dark" });
    await page.getByText("dark").waitFor();
    await context.setOffline(true);
    await page.getByText("offline").waitFor();
    await context.setOffline(false);
  }
  const list = /^Audit2029,Lease2031 \d+ dark offline online$/;
  await expectSameInReplay({ page, app, widget, lab }, { effect, markup, before, act, list });
});

test("sockets, server events, streamed parts and bytes, in their order", async ({
  page,
  app,
  widget,
  lab,
}) => {
  const sockets = new WebSocketServer({ server: lab.server });
  const open = {};
  sockets.on("connection", (socket) => socket.on("message", () => (open.socket = socket).send("welcome")));
  lab.handle("/api/news", (_request, response) =>
    (open.news = response.writeHead(200, { "content-type": "text/event-stream" })).write("data: first\n\n"),
  );
  lab.handle("/api/story", (_request, response) =>
    (open.story = response.writeHead(200, { "content-type": "text/plain" })).write("once"),
  );
  lab.serve("/api/bytes", Buffer.from([0, 200, 7]), {
    headers: { "content-type": "application/octet-stream" },
  });
  const markup = `<button onClick={() => {
      const socket = new WebSocket("/api/socket");
      socket.onopen = () => socket.send("join");
      socket.onmessage = ({ data }) => log(data);
    }}>Join</button>
    <button onClick={() => (new EventSource("/api/news").onmessage = ({ data }) => log(data))}>News</button>
    <button onClick={async () => {
      for await (const part of (await fetch("/api/story")).body) log(new TextDecoder().decode(part));
      log(new Uint8Array(await (await fetch("/api/bytes")).arrayBuffer()));
    }}>Story</button>`;
  async function act() {
    const turns = {
      welcome: () => press(page, "Join"),
      first: () => press(page, "News"),
      once: () => press(page, "Story"),
      pushed: () => open.socket.send("pushed"),
      second: () => open.news.write("data: second\n\n"),
      upon: () => open.story.end("upon"),
    };
    for (const [text, cause] of Object.entries(turns)) {
      await cause();
      await expect(page.locator("output")).toContainText(text);
    }
  }
  const list = "welcome first once pushed second upon 0,200,7";
  await expectSameInReplay({ page, app, widget, lab }, { markup, act, list }).finally(() => sockets.close());
});

test("a plain key, the path of a drag, the wheel and the point on a canvas", async ({
  page,
  app,
  widget,
  lab,
}) => {
  const effect = `window.onkeydown = ({ key, target }) => target === document.body && log("key-" + key);`;
  const markup = `<canvas width={400} height={300} style={{ display: "block" }}
    onPointerDown={() => (window.lowest = 0)}
    onPointerMove={({ nativeEvent }) => (window.lowest = Math.max(window.lowest, nativeEvent.offsetY))}
    onPointerUp={({ nativeEvent }) => log("at-" + Math.round(nativeEvent.offsetX / 10) + "-low-" + Math.round(lowest / 10))}
    onWheel={({ deltaY }) => log("wheel-" + deltaY)} />`;
  async function act() {
    const box = await page.locator("canvas").boundingBox();
    const moveTo = (x, y) => page.mouse.move(box.x + x, box.y + y, { steps: 5 });
    await page.mouse.click(box.x + 50, box.y + 20);
    await page.keyboard.press("r");
    await moveTo(100, 50);
    await page.mouse.down();
    await moveTo(200, 250);
    await moveTo(300, 50);
    await page.mouse.up();
    await page.mouse.wheel(0, 120);
  }
  const list = "at-5-low-0 key-r at-30-low-25 wheel-120";
  await expectSameInReplay({ page, app, widget, lab }, { effect, markup, act, list });
});

test("a press beside the part in a control's middle", async ({ page, app, widget, lab }) => {
  const markup = `<button aria-label="Sort" style={{ width: 120, border: "6px solid" }} onClick={() => log("next")}>
      <i onClick={(event) => (event.stopPropagation(), log("descending"))}>▼</i>
    </button>`;
  const act = async () => {
    await page.getByRole("button", { name: "Sort" }).click({ position: { x: 4, y: 4 } });
    await press(page, "Sort");
  };
  await expectSameInReplay({ page, app, widget, lab }, { markup, act, list: "next descending" });
});
