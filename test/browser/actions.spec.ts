import { journalled } from "../support/journal";
import { expect, test } from "../support/test";
import { letTimePass } from "../support/time";

const ACTIONS = ["click", "input", "select", "check", "file", "submit", "key", "drag", "scroll", "resize"];
const summary = (session) =>
  session.of(...ACTIONS).map(({ type, element }) => `${type} ${element?.selector ?? ""}`.trim());

test("each gesture is one event, on the control that was meant", async ({ page, record }) => {
  const html = `<form onsubmit="return false">
      <label for="name">Name</label><input id="name">
      <label><input id="gift" type="checkbox"> <span>Gift wrap</span></label>
      <select id="size"><option value="s">Small<option value="l">Large</select>
      <input id="photo" type="file"> <button id="send"><svg width="20" height="20"><path d="M0 0h20v20H0z"/></svg> Send</button>
    </form><p id="text">Some text</p>`;
  const session = await record({ html }, async () => {
    await page.getByText("Name").click();
    await page.keyboard.type("Ada Lovelace");
    await page.keyboard.press("Enter");
    await page.getByText("Gift wrap").click();
    await page.locator("#size").selectOption("l");
    await page
      .locator("#photo")
      .setInputFiles({ name: "me.png", mimeType: "image/png", buffer: Buffer.alloc(123) });
    await page.locator("#send path").click();
    await page.locator("#text").dblclick();
    await page.locator("#text").click({ button: "right" });
    await page.locator("#send").press("Enter");
    for (const key of ["Escape", "Control+k", "x"]) await page.keyboard.press(key);
  });

  expect(session.of(...ACTIONS)).toMatchObject([
    { type: "click", element: { id: "name" } },
    { type: "input", value: "Ada Lovelace", element: { role: "textbox", name: "Name" } },
    { type: "key", key: "Enter", submitted: true },
    { type: "check", checked: true, element: { id: "gift", name: "Gift wrap" } },
    { type: "select", options: [{ value: "l", label: "Large" }] },
    { type: "file", files: [{ name: "me.png", size: 123 }] },
    { type: "click", count: 1, submitted: true, element: { tag: "button", name: "Send" } },
    { type: "click", count: 2, button: "left" },
    { type: "click", button: "right" },
    { type: "click", submitted: true, element: { id: "send" } },
    { type: "key", key: "Escape" },
    { type: "key", key: "Control+k" },
    { type: "key", key: "x" },
  ]);
});

test("typing is one event a burst, with an IME too", async ({ page, record, context }) => {
  const session = await record({ html: `<input id="q"><div id="rich" contenteditable></div>` }, async () => {
    await page.locator("#q").focus();
    const cdp = await context.newCDPSession(page);
    await cdp.send("Input.imeSetComposition", { text: "に", selectionStart: 1, selectionEnd: 1 });
    await letTimePass(1700);
    await cdp.send("Input.imeSetComposition", { text: "にほん", selectionStart: 3, selectionEnd: 3 });
    await cdp.send("Input.insertText", { text: "日本" });
    await letTimePass(1700);
    await page.keyboard.type("go");
    await page.keyboard.press("Tab");
    await page.keyboard.type("rich text");
  });
  expect(session.of("input", "key").map(({ value, key }) => value ?? key)).toEqual([
    "日本",
    "日本go",
    "Tab",
    "rich text",
  ]);
});

test("drags, and settled scrolls and resizes", async ({ page, record }) => {
  const html = `<style>div { width: 200px; height: 60px; user-select: none }</style>
    <div id="card" draggable="true">Card</div><div id="lane" ondragover="return false">Lane</div><div id="knob">Knob</div>
    <div id="list" style="overflow: auto"><p style="height: 900px">List</p></div><p style="height: 3000px"></p>`;
  const session = await record({ html }, async () => {
    await page.locator("#card").dragTo(page.locator("#lane"));
    await page.locator("#knob").dragTo(page.locator("#card"));
    await page.locator("#list").hover();
    await page.mouse.wheel(0, 100);
    await journalled(page, '"type":"scroll"');
    await page.mouse.move(600, 300);
    await page.mouse.wheel(0, 500);
    await letTimePass(1200);
    await page.evaluate(() => scrollTo(0, 0));
    await page.setViewportSize({ width: 900, height: 600 });
    await journalled(page, '"type":"resize"');
  });
  expect(session.of(...ACTIONS)).toMatchObject([
    { type: "drag", element: { id: "card" }, target: { id: "lane" } },
    { type: "drag", element: { id: "knob" }, target: { id: "card" } },
    { type: "scroll", element: { id: "list" }, y: 100 },
    { type: "scroll", y: 500 },
    { type: "resize", width: 900, height: 600 },
  ]);
});

test("a long text that slides back when its field is left is no scroll", async ({ page, record }) => {
  const session = await record({ html: `<input size="5"><button>Send</button>` }, async () => {
    await page.locator("body > input").pressSequentially("far more than fits in the field");
    await page.getByRole("button", { name: "Send" }).click({ delay: 200 });
  });
  expect(session.of(...ACTIONS).map(({ type }) => type)).toEqual(["input", "click"]);
});

test("an element is described as it was before the app reacted", async ({ page, record }) => {
  const html = `<li data-component="Row">Blue mug <button data-testid="remove" class="small" style="color: rgb(1, 2, 3)"
      onpointerdown="event.stopPropagation(); this.textContent = 'Gone'; this.style.color = 'red'; this.remove()">Remove</button></li>
    <button id="off" disabled>Pay</button>`;
  const session = await record({ html }, async () => {
    await page.getByTestId("remove").click();
    await journalled(page, '"page_changed":true');
    await page.locator("#off").click({ force: true });
    await journalled(page, '"page_changed":false');
  });
  const [removed, disabled] = session.of("click");
  expect(removed).toMatchObject({ page_changed: true });
  expect(removed.element).toMatchObject({
    selector: '[data-testid="remove"]',
    text: "Remove",
    nearby_text: "Blue mug Remove",
    components: ["Row"],
    styles: { color: "rgb(1, 2, 3)" },
    alternatives: [
      { by: "test_id", value: "remove" },
      { by: "role", value: "button", name: "Remove" },
      { by: "text" },
    ],
  });
  expect(removed.element.styles).not.toHaveProperty("opacity");
  expect(disabled.element).toMatchObject({ id: "off", disabled: true });
});

test("shadow roots and same-origin frames, also when they come later", async ({ page, record, lab }) => {
  lab.serve(
    "/frame",
    `<body style="margin: 0"><button onclick="fetch('/from-frame'); oops()">Inner</button>`,
  );
  const script = `window.add = () => {
    const host = document.body.appendChild(document.createElement("x-card"));
    host.attachShadow({ mode: "open" }).innerHTML = '<button>Deep</button><select><option>A<option>B</select><iframe id="f" src="/frame" style="position: fixed; left: 300px; top: 200px; border: 0"></iframe>';
  }`;
  const session = await record({ script }, async () => {
    await page.evaluate(() => add());
    await page.getByRole("button", { name: "Deep" }).click();
    await page.getByRole("combobox").selectOption("B");
    await page.frameLocator("#f").getByRole("button").click();
  });
  const shadow = { kind: "shadow", selector: "x-card" };
  expect(session.of(...ACTIONS)).toMatchObject([
    { type: "click", element: { name: "Deep", selector: "button", within: [shadow] } },
    { type: "select", element: { within: [shadow] } },
    {
      type: "click",
      element: { within: [shadow, { kind: "frame", selector: "#f" }], box: { x: 300, y: 200 } },
    },
  ]);
  expect(session.requests("/from-frame")).toHaveLength(1);
  expect(session.of("console_error")[0].message).toContain("oops");
});

test("selectors survive awkward ids, classes and field names", async ({ page, record }) => {
  const html = `<button id=":r1:" class="md:w-1/2 p-1.5">A</button><button id="1st" class="2xl">B</button><button id="a.b/c">C</button>
    <form>Form text <input name="id"><input name="tagName"><input name="parentElement"><input name="matches"><input name="children"><input name="classList"><button type="button">D</button></form>
    <button><svg width="20" height="20"><use href="#x"/><rect width="20" height="20"/></svg>E</button>`;

  const session = await record({ html, choices: { Screen: false, Microphone: false } }, async () => {
    // By position, since this form also defeats Playwright's own locators.
    const boxes = await page.evaluate(() =>
      ["button:not(:has(svg))", "rect", "form"].flatMap((selector) =>
        [...document.querySelectorAll(selector)].map((element) => element.getBoundingClientRect().toJSON()),
      ),
    );
    for (const { x, y } of boxes) await page.mouse.click(x + 5, y + 8);
  });
  const selectors = session.of("click").map(({ element }) => element.selector);
  const found = await page.evaluate(
    (all) => all.map((one) => [...document.querySelectorAll(one)].map((element) => element.textContent[0])),
    selectors,
  );
  expect(found).toEqual([["A"], ["B"], ["C"], ["D"], ["E"], ["F"]]);
  expect(selectors[0]).not.toContain("r1");
});

test("what the page said, and whether it changed", async ({ page, record }) => {
  const html = `<p id="clock"></p><div role="status" id="toast"></div><dialog><h2>Delete the order?</h2><form method="dialog"><button>No</button></form></dialog>
    <button onclick="toast.textContent = 'Saved'">Save</button><button onclick="document.querySelector('dialog').showModal()">Delete</button>
    <form><input required aria-label="Email"><button>Join</button></form><button onclick="alert('Hello')">Greet</button><button>Nothing</button>
    <button onclick="navigator.clipboard.writeText('x')">Copy</button><button class="skip">Skip</button>`;
  const script = `setInterval(() => (clock.textContent = Date.now()), 50)`;
  const session = await record({ html, script, options: `{ ignoreSelectors: [".skip"] }` }, async () => {
    await letTimePass(400);
    for (const name of ["Save", "Delete", "No", "Join", "Greet", "Skip", "Nothing", "Copy"]) {
      await page.locator("body").getByRole("button", { name, exact: true }).click();
      await letTimePass(500);
    }
  });
  expect(session.of("page_message")).toMatchObject([
    { kind: "toast", text: "Saved" },
    { kind: "dialog", text: "Delete the order? No" },
    { kind: "validation", text: expect.stringMatching(/fill (?:out|in)/) },
    { kind: "alert", text: "Hello" },
  ]);
  expect(summary(session)).toHaveLength(7);
  expect(session.report.match(/Dead click: `\w+`/g)).toEqual(["Dead click: `Nothing`"]);
});

for (const [name, before] of [
  ["the Navigation API", ""],
  ["the History API alone", "<script>window.navigation = undefined</script>"],
]) {
  test(`one navigation for each real change, with ${name}`, async ({ page, record }) => {
    const session = await record({ html: `<a href="#faq">FAQ</a>`, before }, async () => {
      const state = await page.evaluate(() => {
        history.pushState({ n: 1 }, "", new URL("/a", location.href));
        history.pushState({ n: 2 }, "");
        history.replaceState({ n: 3 }, "", "/b");
        return history.state;
      });
      expect(state).toEqual({ n: 3 });
      await letTimePass(300);
      await page.getByText("FAQ").click();
      await page.goBack();
    });
    expect(session.of("navigation").map(({ kind, to }) => `${kind} ${to.replace(/^.*\d/, "")}`)).toEqual([
      "push /a",
      "replace /b",
      "hash /b#faq",
      "traverse /b",
    ]);
  });
}

test("a choice that closes its list on release is kept, however soon the next press comes", async ({
  page,
  record,
}) => {
  const html = `<style>button { display: block; width: 200px; height: 100px }</style>
    <button id="next">Next</button><button id="choice" onpointerup="this.remove()">Express</button>`;
  const session = await record({ html }, async () => {
    await page.mouse.click(100, 150);
    await page.mouse.click(100, 50);
  });
  expect(summary(session)).toEqual(["click #choice", "click #next"]);
});
