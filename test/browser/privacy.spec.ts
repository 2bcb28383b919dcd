import { execFileSync } from "node:child_process";
import { journalled, readJournal } from "../support/journal";
import { picture } from "../support/saved";
import { CARD, JWT } from "../support/secrets";
import { expect, test } from "../support/test";
import { letTimePass } from "../support/time";
import { EVENTS_ONLY, NO_MEDIA } from "../support/widget";

/** Every planted secret begins with `zq-`. */
const leaksIn = (text) => text.match(/zq-[\w@.]+|eyJ\w+|4242 4242/gi) ?? [];
const MASKED = { ...EVENTS_ONLY, "What you type": false };

const FORM = `<form onsubmit="return false">
  <input id="word" type="password"><button id="show" onclick="word.type = 'text'">Show</button>
  <input type="hidden" value="zq-hidden"><input id="card" autocomplete="cc-number"><input id="plain">
  <input class="mask" aria-label="zq-label@a.test" placeholder="zq-placeholder" title="zq-title">
  <p data-private><select><option>zq-one<option>zq-two</select><input type="radio" value="zq-radio">
    <a id="zq-id" class="zq-class" data-testid="zq-test" href="#">zq-text</a></p>
  <div id="host"><b>zq-slotted</b></div>
  <iframe data-private srcdoc="<button>zq-framed</button>"></iframe>
  <button id="send">Order ORD-1042</button></form>`;
const APP = `host.attachShadow({ mode: "open" }).innerHTML = "<p data-private><slot></slot></p>";
  document.title = "token=zq-page";
  send.onclick = async () => {
    console.log(word.value, card.value, document.querySelector("[type=hidden]").value, "MRN-zq-1");
    console.log("pin=%s for %s", "zq-format", "ada");
    console.log("vetoed");
    history.pushState(null, "", "/reset/zq-path12345?next=" + encodeURIComponent("/a?id_token=zq-nested"));
    await fetch("/api?taxId=zq-key", { method: "POST", headers: { "X-Api-Key": "zq-header" },
      body: JSON.stringify({ query: "query Me { me }", variables: { accessToken: "zq-variable" } }) });
    console.error(new Error("Bearer zq-bearer was refused, as was ${JWT}"));
    send.textContent = "Sent";
  }`;
const OPTIONS = `{ onError() {}, privacy: { selectors: [".mask"], keys: ["tax_id"], patterns: [/MRN-\\S+/], bodies: "all",
  headers: true, beforeEvent(event) { if (event.message === "vetoed") throw new Error("no") } } }`;

test("no secret reaches the journal or a file, and the evidence does", async ({
  page,
  lab,
  widget,
  record,
}) => {
  lab.serve("/api", { client_secret: "zq-response", tokens_used: 17 }, { status: 401 });
  const setup = { html: FORM, script: APP, options: OPTIONS, query: "?token=zq-query#id_token=zq-fragment" };
  const session = await record(setup, async () => {
    await page.fill("#word", "zq-first");
    await page.click("#show");
    await page.locator("#word").pressSequentially("more");
    await page.fill("#card", CARD);
    await page.fill("#plain", "blue socks");
    await page.fill(".mask", "zq-masked");
    await page.selectOption("select", "zq-two");
    for (const target of ["[type=radio]", "a", "#host b"]) await page.locator(target).first().click();
    await page.frameLocator("iframe").getByRole("button").click();
    await page.click("#send");
    await expect(page.locator("#send")).toHaveText("Sent");
    await widget.note("it refuses password=zq-remark");
    await expect.poll(() => readJournal(page)).toMatch(/was refused[^]*it refuses/);
    expect(leaksIn(await readJournal(page))).toEqual([]);
  });
  expect(leaksIn(session.text)).toEqual([]);
  for (const evidence of ["blue socks", "ORD-1042", "tokens_used", "for ada"])
    expect(session.text).toContain(evidence);
  expect(session.text).not.toContain("vetoed");
  expect(session.omitted("events")).toMatchObject([{ count: 1 }]);
});

test("a masked value and a denied route stay out across page loads", async ({
  page,
  lab,
  widget,
  record,
}) => {
  const options = `{ privacy: { denyRoutes: ["/billing"] } }`;
  const script = `console.log("found", new URLSearchParams(location.search).get("q"))`;
  lab.page("/results", `<a href="/billing/zq-account">Billing</a>`, { options, script });
  lab.page("/billing/zq-account", `<a href="/done">zq-balance</a>`, {
    options,
    script: `console.error("zq-denied")`,
  });
  lab.page("/done", "", { options });
  const html = `<form action="/results"><input name="q"></form>`;
  const session = await record({ html, options, choices: MASKED }, async () => {
    await page.fill("[name=q]", "zq-search");
    await page.keyboard.press("Enter");
    for (const link of ["Billing", "zq-balance"]) {
      await expect(page.getByRole("link", { name: link })).toBeVisible();
      await expect(widget.button("Stop and save")).toBeVisible();
      await page.getByRole("link", { name: link }).click();
    }
    await page.waitForURL("**/done");
  });
  expect(leaksIn(session.text)).toEqual([]);
  expect(session.of("navigation")[0].to).toBe(`${lab.url}/results?q=[redacted]`);
});

const ROWS = [
  `<div data-private><span style="display: contents">${CARD}</span></div>`,
  `<div data-private style="display: contents">HHHHHHHH</div>`,
  `<input autocomplete="cc-number" value="${CARD}">`,
  `${JWT}`,
  `<input value="${JWT}">`,
  "Order ORD-1042",
];
const SCREEN = `<style>body { margin: 0; font: bold 60px/100px sans-serif } section { height: 100px; overflow: hidden }
  input { font: inherit; width: 900px; border: 0; padding: 0 }</style>${ROWS.map((row) => `<section>${row}</section>`).join("")}`;
const legibleRows = (image) =>
  ROWS.flatMap((_, row) =>
    image.sharpness({ x: 10, y: row * 100 + 25, width: 250, height: 50 }) > 40 ? row : [],
  );

for (const [name, choices] of [
  ["tab capture", { Microphone: false }],
  ["a redrawn page", NO_MEDIA],
]) {
  test(`secrets are illegible in the pixels of ${name}`, async ({ page, record }) => {
    const session = await record({ html: SCREEN, choices }, async () => {
      await page.mouse.click(100, 550);
      await journalled(page, '"kind":"after"');
    });
    const [{ t, screenshots }] = session.of("click");
    expect(legibleRows(picture(session.path(screenshots.after)))).toEqual([5]);
    if (choices === NO_MEDIA) return;
    // The video hides what is marked as private, but shows whatever else is on screen.
    expect(legibleRows(picture(session.path("recording.webm"), { t: t + 0.3 }))).toEqual([3, 4, 5]);
  });
}

test("on a large page, a secret that appears later is painted over too", async ({ page, record }) => {
  const html = `${SCREEN.replace(/<section>.*/, "<section></section>".repeat(5))}<section>Order ORD-1042</section>${"<p>row</p>".repeat(5000)}`;
  const session = await record({ html, choices: { Microphone: false } }, async () => {
    await page.evaluate(
      async ([jwt, card]) => {
        const [added, changed, split, shadowed, marked] = document.querySelectorAll("section");
        const root = shadowed.attachShadow({ mode: "open" });
        changed.append("HHHHHHHH");
        split.append("token: ");
        marked.append("HHHHHHHH");
        await new Promise((resolve) => setTimeout(resolve, 600));
        added.append(Object.assign(document.createElement("b"), { textContent: jwt }));
        changed.firstChild.data = card;
        split.append("zq-5c0de11a");
        root.append(jwt);
        marked.dataset.private = "";
      },
      [JWT, CARD],
    );
    await page.mouse.click(100, 550);
    await journalled(page, '"kind":"after"');
  });
  const [{ screenshots, element }] = session.of("click");
  for (const view of [screenshots.before ?? [], screenshots.after].flat())
    expect(legibleRows(picture(session.path(view))), view).toEqual([5]);
  expect(await page.locator(element.selector).innerText()).toBe("Order ORD-1042");
});

test("tab capture is not used just after a scroll, nor at all on a denied route @video", async ({
  page,
  record,
}) => {
  const html = `<p data-private>zq-text</p><button>Go</button>`;
  const script = `addEventListener("pointerdown", () => document.dispatchEvent(new Event("scroll")), true)`;
  const options = `{ privacy: { denyRoutes: ["/billing"] } }`;
  const visit = (path, background) =>
    page.evaluate(
      (view) => {
        history.pushState(null, "", view.path);
        document.body.style.background = view.background;
      },
      { path, background },
    );
  const session = await record({ html, script, options, choices: { Microphone: false } }, async () => {
    await page.getByRole("button", { name: "Go" }).click();
    await journalled(page, '"kind":"after"');
    await visit("/billing", "red");
    await page.getByRole("button", { name: "Go" }).click();
    await letTimePass(1000);
    await visit("/", "blue");
    await journalled(page, "denied_route");
    await letTimePass(1000);
  });
  expect(session.of("click")).toHaveLength(1);
  expect(session.of("click")[0].screenshots.before).toBeUndefined();

  const onePixelEach = [
    "-vf",
    "scale=1:1",
    "-fps_mode",
    "passthrough",
    "-f",
    "rawvideo",
    "-pix_fmt",
    "rgb24",
    "-",
  ];
  const pixels = execFileSync("ffmpeg", [
    "-v",
    "fatal",
    "-i",
    session.path("recording.webm"),
    ...onePixelEach,
  ]);
  const colors = new Set(
    [...pixels]
      .map((channel) => Number(channel > 128))
      .join("")
      .match(/.../g),
  );
  expect(colors, "blue frames").toContain("001");
  expect(colors, "red frames").not.toContain("100");
});

test("a code in six boxes, and secrets labelled in other languages or by an unlinked label, are kept nowhere", async ({
  page,
  record,
}) => {
  const boxes = Array.from(
    { length: 6 },
    (_, at) => `<input maxlength="1" aria-label="Digit ${at + 1}">`,
  ).join("");
  const html = `<fieldset id="code">${boxes}</fieldset>
    <div class="item"><span class="item__label">密码</span><div><div><input id="a"></div></div></div>
    <label>Mot de passe <input id="b"></label>
    <fieldset><legend>Bestätigungscode</legend><input id="c"></fieldset>
    <div class="item"><label>城市</label><input id="city"></div><button id="send">Send</button>`;
  const script = `code.oninput = ({ target }) => target.nextElementSibling?.focus();
    send.onclick = () => console.log("sent", [...code.elements].map(({ value }) => value).join(""), { 密码: "PLANTED-d", senha: "PLANTED-e" });`;
  const options = `{ privacy: { beforeEvent: (event) => ({ ...event, extra: { reason: a.value, origin: a.value, source: a.value } }) } }`;
  const session = await record({ html, script, options }, async () => {
    await page.getByLabel("Digit 1").focus();
    await page.keyboard.type("482913");
    for (const id of ["a", "b", "c"]) await page.locator(`#${id}`).fill(`PLANTED-${id}`);
    await page.locator("#city").fill("Lisbon");
    await page.locator("#send").click();
  });
  expect(session.of("input").map(({ value }) => value)).toEqual([...Array(9).fill(null), "Lisbon"]);
  expect(session.text).not.toMatch(/PLANTED|482913/);
  expect(JSON.stringify(session.events)).not.toMatch(/\[\d\]/);
});

test("a password that the app repeats is blurred before it is painted", async ({ page, record }) => {
  const html = '<input id="secret" type="password"><button id="save">Save</button>';
  const script = `save.onclick = () => {
    document.body.insertAdjacentHTML("beforeend", "<div><h2>Saved</h2><p>It is now <b>" + secret.value + "</b></p></div>");
    requestAnimationFrame(() => (window.filters = ["h2", "b"].map((tag) => getComputedStyle(document.querySelector(tag)).filter)));
  };`;
  await record({ html, script, choices: { Microphone: false, Screenshots: false } }, async () => {
    await page.locator("#secret").fill("hunter2-PLANTED");
    await page.locator("#save").click();
    await expect
      .poll(() => page.evaluate(() => window.filters))
      .toEqual(["none", expect.stringMatching(/^blur/)]);
  });
  await expect(page.locator("b")).toHaveCSS("filter", "none");
});
