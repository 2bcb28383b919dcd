// A step is told only with what it did: not with what the person did next, or with what the server sent meanwhile.
import plugin from "showtell/vite";
import { journalled } from "../support/journal";
import { project } from "../support/project";
import { expect, test } from "../support/test";
import { letTimePass } from "../support/time";
import { serveDev } from "../support/vite";
import { EVENTS_ONLY } from "../support/widget";

/** How long a step is followed, and then some. */
const FOLLOWED_MS = 3300;
const press = (page, name) => page.getByRole("button", { name, exact: true }).click();
const deadClicks = ({ report }) => [...report.matchAll(/Dead click[^`]*`(\w+)`/g)].map(([, name]) => name);

test("the person's own Back and reload are not the doing of the click before them", async ({
  page,
  widget,
  record,
}) => {
  const html = `<button id="next">Next</button><button>Print</button><h1 id="where">List</h1>`;
  const script = `next.onclick = () => { history.pushState({}, "", "?order"); where.textContent = "Order"; };
    onpopstate = () => (where.textContent = "List again");`;
  const session = await record({ html, script }, async () => {
    await press(page, "Next");
    await journalled(page, '"after":"Order"');
    await letTimePass(800);
    await page.goBack();
    await letTimePass(300);
    await press(page, "Print");
    await letTimePass(1200);
    await page.reload();
    await widget.button("Pause").waitFor();
  });
  expect(session.of("click").map(({ page_changes }) => page_changes)).toEqual([
    [{ before: "List", after: "Order" }],
    [],
  ]);
  expect(session.report).toMatch(/Click `Next` → went to `\/\?order`[^;\n]*\n/);
  expect(session.report).toMatch(/^- 0:\d\d went to `\/`\n.*Click `Print`.*\n- 0:\d\d reloaded `\/`/m);
  expect(deadClicks(session)).toEqual(["Print"]);
});

const FEEDS = {
  "a socket": `new EventSource("/live").onmessage = ({ data }) => show(data);`,
  "a poll": `setInterval(async () => show(await (await fetch("/online")).text()), 700);`,
};

/** A server whose count goes up by itself. */
const counting = {
  name: "counting",
  configureServer({ middlewares }) {
    let count = 100;
    middlewares.use("/online", (_request, response) =>
      response.setHeader("content-type", "text/plain").end(String(++count)),
    );
    middlewares.use("/add", (_request, response) =>
      setTimeout(() => response.setHeader("content-type", "text/plain").end("Added"), 1000),
    );
    middlewares.use("/live", (_request, response) => {
      response.writeHead(200, { "content-type": "text/event-stream" });
      const timer = setInterval(() => response.write(`data: ${++count}\n\n`), 700);
      response.on("close", () => clearInterval(timer));
    });
  },
};

for (const [name, feed] of Object.entries(FEEDS)) {
  for (const replay of [false, true]) {
    test(`what ${name} feeds is no change of a step, ${replay ? "in a replay" : "in the page"}`, async ({
      page,
      widget,
    }) => {
      const { root } = project({
        "index.html": `<button id="add">Add</button><p id="sum">Count 0</p><p id="said">Ready</p><hr>
          <h2>Shop</h2><p id="online">Online 0</p><script type="module" src="/main.js"></script>`,
        "main.js": `import { mountRecorder } from "showtell/vanilla";
          const store = { count: 0, said: "", online: 0 };
          const show = (count) => (online.textContent = "Online " + (store.online = Number(count)));
          add.onclick = async () => {
            sum.textContent = "Count " + ++store.count;
            said.textContent = store.said = await (await fetch("/add", { method: "POST" })).text();
          };
          ${feed}
          mountRecorder({ appState: { till: () => store } });`,
      });
      const server = await serveDev(root, { plugins: [plugin({ replay }), counting] });
      try {
        await page.goto(server.url);
        await widget.start(EVENTS_ONLY);
        await letTimePass(1500);
        await press(page, "Add");
        await letTimePass(FOLLOWED_MS);
        const [click] = (await widget.saveTo(root)).of("click");
        expect(click.replayed).toEqual(replay ? ["state_changes"] : undefined);
        expect(click.state_changes.map(({ path }) => path)).toEqual(["count", "said"]);
        expect(click.page_changes.map(({ after }) => after).filter(Boolean)).toEqual(["Count 1", "Added"]);
        expect(click.changes_left_out).toBe(true);
      } finally {
        await server.close();
      }
    });
  }
}

test("what the page did by itself just before a click is not the click's doing", async ({ page, record }) => {
  const html = `<button onclick="sum.textContent = 'Count 1'">Add</button><p id="sum">Count 0</p>`;
  const session = await record({ html }, async () => {
    await letTimePass(FOLLOWED_MS);
    await page.evaluate(() => document.body.append("The report is ready"));
    await press(page, "Add");
    await journalled(page, "page_changes");
  });
  expect(session.of("click")[0].page_changes).toEqual([{ before: "Count 0", after: "Count 1" }]);
});

for (const [kind, attribute, moving] of [
  ["the pointer", "", "onpointermove"],
  ["HTML", "draggable='true'", "ondragover"],
]) {
  test(`a drag by ${kind} that rests on its way is compared with the page before it`, async ({
    page,
    record,
  }) => {
    const html = `<div id="pad" ${attribute} style="height: 300px; user-select: none">At 0</div><button>Ready</button>`;
    const script = `pad.${moving} = (event) => {
      event.preventDefault();
      if (event.buttons || event.dataTransfer) pad.textContent = "At " + (event.clientX > 150 ? 200 : 100);
    };`;
    const session = await record({ html, script }, async () => {
      await press(page, "Ready");
      await journalled(page, "page_changes");
      await page.mouse.move(20, 100);
      await page.mouse.down();
      await page.mouse.move(100, 100, { steps: 4 });
      await letTimePass(1500);
      await page.mouse.move(200, 100, { steps: 4 });
      await page.mouse.up();
      await journalled(page, '"after":"At 200"');
    });
    expect(session.of("click", "drag").map(({ page_changes }) => page_changes)).toEqual([
      [],
      [{ before: "At 0", after: "At 200" }],
    ]);
  });
}

test("the very first step has its changes, and one that was not read says so", async ({
  page,
  lab,
  widget,
}) => {
  const html = `<input id="city" aria-label="City" oninput="sum.textContent = 'To Lisbon'"><p id="sum">To nowhere</p>
    <button onclick="sum.textContent = 'Sent'; recorder.pause()">Send</button>`;
  await page.goto(lab.page("/", html));
  await page.evaluate(async () => {
    await recorder.start({ screen: false, microphone: false, screenshots: false, appData: true });
    city.focus();
    document.execCommand("insertText", false, "Lisbon");
  });
  await journalled(page, '"after":"To Lisbon"');
  await press(page, "Send");
  const { report } = await widget.save();
  expect(report).toContain("`To nowhere` → `To Lisbon`");
  expect(report.match(/.*\n.*not read/g)).toEqual([expect.stringContaining("Click `Send`")]);
});

test("a click that waits for its code or its page is not dead", async ({ page, lab, widget, record }) => {
  const slowly = (type, text) => (_request, response) =>
    setTimeout(() => response.writeHead(200, { "content-type": type }).end(text), 5000);
  lab.handle("/orders.js", slowly("text/javascript", "export default 'All orders'"));
  lab.handle("/away", (_request, response) =>
    setTimeout(() => response.writeHead(302, { location: "/?back" }).end(), 4000),
  );
  const html = `<a id="orders" href="/orders">Orders</a> <a href="/away">Away</a> <button>Print</button><h1 id="view"></h1>`;
  const script = `orders.onclick = async (event) => {
    event.preventDefault();
    view.textContent = (await import("/orders.js")).default;
    history.pushState({}, "", "/orders");
  };`;
  const session = await record({ html, script }, async () => {
    await press(page, "Print");
    await letTimePass(500);
    await page.getByText("Orders").click();
    await letTimePass(1500);
    await page.getByText("Orders").click();
    await page.getByText("All orders").waitFor();
    await page.getByText("Away").click();
    await page.waitForURL("**/?back");
    await widget.button("Pause").waitFor();
  });
  expect(deadClicks(session)).toEqual(["Print"]);
});

test("a sort that works is no dead click, however it is drawn", async ({ page, record }) => {
  const sorts = ["Moved", "Rewritten", "Deferred", "Shadow", "Canvas", "WebGL", "Slow"];
  const html = `${[...sorts, "Broken"].map((name) => `<button id="${name}">${name}</button>`).join("")}
    <ul id="live"><li>b</li><li>a</li></ul><p id="price">0</p><p id="late">b a</p><div id="host"></div>`;
  const script = `const root = host.attachShadow({ mode: "open" });
    root.innerHTML = "<p>b a</p><canvas></canvas><canvas></canvas>";
    const [text, flat, deep] = root.children;
    const gl = deep.getContext("webgl");
    setInterval(() => {
      price.firstChild.data++;
      live.appendChild(document.createElement("li")).remove();
    }, 100);
    const reorder = () => live.append(live.firstChild);
    Moved.onclick = reorder;
    Rewritten.onclick = () => (price.firstChild.data = 0);
    Deferred.onclick = () => setTimeout(reorder, 50);
    Shadow.onclick = () => (text.textContent = "a b");
    Canvas.onclick = () => flat.getContext("2d").fillText("a b", 9, 9);
    WebGL.onclick = () => gl.clear(gl.COLOR_BUFFER_BIT);
    Slow.onclick = () => setTimeout(() => (late.textContent = "a b"), 2000);`;
  const choices = { ...EVENTS_ONLY, "App data": false };
  const session = await record({ html, script, choices }, async () => {
    await letTimePass(500);
    for (const name of sorts) {
      await press(page, name);
      await letTimePass(500);
    }
    await expect(page.locator("#late")).toHaveText("a b");
    await press(page, "Broken");
    await letTimePass(500);
  });
  expect(deadClicks(session)).toEqual(["Broken"]);
});
