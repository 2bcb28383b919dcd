// Nothing that the person hid is kept.
import { inspect } from "../support/inspect";
import { journalled, readJournal } from "../support/journal";
import { expect, test } from "../support/test";
import { NO_MEDIA } from "../support/widget";

const ADDRESS = "12 Quokka Lane, Wombatville";
const PARTS = /quokka|wombatville/i;
const CHECKOUT = {
  html: `<main><h1>Checkout</h1><button id="gift">Gift wrap</button> <input id="address" aria-label="Address"> <button id="send">Send</button><p id="echo"></p><p id="total">Total 40</p></main>`,
  script: `send.onclick = async () => {
      const [street, town] = address.value.split(", ");
      echo.textContent = "Ships to " + address.value;
      console.log("shipping", { to: address.value });
      const body = JSON.stringify({ street, town, count: 2, signed: btoa(JSON.stringify([address.value])) });
      await fetch("/ship?to=" + encodeURIComponent(address.value), { method: "POST", body });
      document.title = "Sent to " + address.value;
    };`,
  choices: NO_MEDIA,
};
const tab = (widget, name) => widget.root.getByRole("tab", { name });

function serveShipping(lab) {
  lab.serve("/ship", { error: `No delivery to ${ADDRESS.toUpperCase()}`, code: 17 }, { status: 422 });
}

async function checkOut(page, widget) {
  await page.getByRole("button", { name: "Gift wrap" }).click();
  await page.getByLabel("Address").fill(ADDRESS);
  await page.getByRole("button", { name: "Send" }).click();
  await expect(page).toHaveTitle(/Sent/);
  await widget.point(page.locator("#total"), "the total is wrong");
  await expect.poll(() => readJournal(page)).toMatch(/"snapshot".*Ships to/);
  await widget.button("Review").click();
}

test("deleting a typing step offers to remove its text everywhere, which keeps the failed request", async ({
  page,
  lab,
  widget,
  record,
}) => {
  serveShipping(lab);
  const session = await record(CHECKOUT, async () => {
    await checkOut(page, widget);
    await tab(widget, "Steps").click();
    await widget.root.getByRole("button", { name: /^Delete Type/ }).click();
    await inspect(page, "offer");
    await widget.button("Remove this text everywhere").click();
    await expect(widget.root.getByText(/^Text removed\. Pictures deleted: [1-9]/)).toBeVisible();
    await expect.poll(() => readJournal(page)).not.toMatch(PARTS);
    await widget.button("Undo").click();
    await expect.poll(() => readJournal(page)).toMatch(PARTS);

    await tab(widget, "Events").click();
    await widget.root.getByRole("searchbox").fill(ADDRESS.toLowerCase());
    await inspect(page, "search");
    await widget.button("Undo").click();
    await widget.button("Remove this text everywhere").click();
    // The page still shows it.
    await widget.button("Back to recording").click();
    await Promise.all([page.waitForResponse(/ship/), page.getByRole("button", { name: "Send" }).click()]);
    await widget.point(page.locator("h1"), "and this");
  });
  expect(session.text).not.toMatch(PARTS);
  const [request] = session.requests("/ship");
  expect(request).toMatchObject({ status: 422, url: expect.stringMatching(/\/ship\?to=\[redacted\]$/) });
  expect(JSON.parse(request.request_body)).toEqual({
    street: "[redacted]",
    town: "[redacted]",
    count: 2,
    signed: "[redacted]",
  });
  expect(JSON.parse(request.response_body)).toEqual({ error: "No delivery to [redacted]", code: 17 });
  expect(session.remarks[0]).toMatchObject({ text: "the total is wrong", snapshot: {} });
  const pictures = session.files.filter((name) => name.endsWith(".jpg") && !/remark-02|step-04/.test(name));
  expect(pictures).toContain("screenshots/step-01-element.jpg");
  expect(pictures.filter((name) => !/step-01-(?:before|element)/.test(name))).toEqual([]);
});

test("deleting what a search finds also clears the page text that a remark keeps", async ({
  page,
  lab,
  widget,
  record,
}) => {
  serveShipping(lab);
  const session = await record(CHECKOUT, async () => {
    await checkOut(page, widget);
    await tab(widget, "Events").click();
    await widget.root.getByRole("searchbox").fill(ADDRESS);
    await expect(widget.root.getByText("Page text kept with Remark 1")).toBeVisible();
    await widget.root.getByRole("button", { name: /^Delete \d+ found/ }).click();
    await expect(widget.root.getByText("No events found.")).toBeVisible();
  });
  expect(session.text).not.toMatch(PARTS);
  expect(session.remarks[0].snapshot.page.lines).toContain("Ships to [redacted]");
});

test("a text that equals one of the format's own words leaves a session that can be read", async ({
  page,
  lab,
  widget,
  record,
}) => {
  serveShipping(lab);
  const session = await record(CHECKOUT, async () => {
    await checkOut(page, widget);
    await widget.root.getByRole("combobox", { name: "Kind" }).selectOption("change");
    await tab(widget, "Events").click();
    for (const word of "click input typed pointing change issue page element fetch left console development".split(
      " ",
    )) {
      await widget.root.getByRole("searchbox").fill(word);
      await widget.button("Remove this text everywhere").click();
    }
  });
  expect(session.remarks).toMatchObject([
    { via: "typed", bound_by: "pointing", intents: [{ action: "change" }] },
  ]);
});

test("what is typed during a pause is private, in a field, an editor or a frame, also after a page load", async ({
  page,
  lab,
  widget,
  record,
}) => {
  serveShipping(lab);
  lab.serve(
    "/frame",
    `<input aria-label="Chat" onkeydown="if (event.key === 'Enter') { parent.said.append(this.value); this.value = '' }">`,
  );
  lab.page("/next", `<h1>Thanks</h1><p>For ${ADDRESS}</p>`);
  const html = `${CHECKOUT.html}<div id="memo" contenteditable><p>Dear all</p></div><p id="said"></p><iframe src="/frame"></iframe><a href="/next">Next</a>`;
  const session = await record({ ...CHECKOUT, html }, async () => {
    await widget.button("Pause").click();
    await page.getByLabel("Address").pressSequentially(ADDRESS);
    await page.locator("#memo p").click();
    await page.keyboard.type("\nring the numbat twice");
    await page.frameLocator("iframe").getByLabel("Chat").pressSequentially("my dingo is ill\n");
    await widget.button("Resume").click();
    await page.getByRole("button", { name: "Send" }).click();
    await expect(page).toHaveTitle(/Sent/);
    await widget.point(page.locator("#total"), "the total is wrong");
    await widget.button("Point").click();
    await page.getByRole("link", { name: "Next" }).click();
    await widget.point(page.locator("h1"), "too plain");
    expect(await readJournal(page)).not.toMatch(/quokka|wombatville|numbat|dingo/i);
  });
  expect(session.text).not.toMatch(/quokka|wombatville|numbat|dingo/i);
  expect(session.requests("/ship")).toMatchObject([{ status: 422 }]);
  expect(session.remarks.at(-1).snapshot.page.lines).toContain("For [redacted]");
});

test("a password and private text are recognised when a later page's server repeats them", async ({
  page,
  lab,
  record,
  widget,
}) => {
  lab.serve("/me", { greeting: "Signed in with correct-horse-9", patient: "Jane Quokka", ward: "North" });
  lab.page("/next", "<h1>Home</h1>", {
    before: `<script>window.handedOver = JSON.stringify(sessionStorage)</script>`,
    script: `window.ask = () => fetch("/me").then((response) => response.json()).then(({ greeting }) => console.log(greeting))`,
  });
  const html = `<p data-private>Jane Quokka</p><input type="password" aria-label="Password"><a href="/next">Go</a>`;
  const session = await record({ html }, async () => {
    await page.getByLabel("Password").pressSequentially("correct-horse-9");
    await page.getByRole("link").click();
    await widget.button("Pause").waitFor();
    await page.evaluate(() => ask());
    const handedOver = await page.evaluate(() => window.handedOver);
    expect(handedOver).toContain("fingerprints");
    expect(handedOver).not.toMatch(/horse|quokka/i);
  });
  expect(JSON.parse(session.requests("/me")[0].response_body)).toEqual({
    greeting: "Signed in with [redacted]",
    patient: "[redacted]",
    ward: "North",
  });
  expect(session.text).not.toMatch(/horse|quokka/i);
});

test("a token that was logged before anything named it is taken out afterwards", async ({
  page,
  lab,
  record,
}) => {
  const token = "zq7-0f3a9c1d7e5b2468";
  lab.serve("/login", { access_token: token });
  const session = await record({}, async () => {
    await page.evaluate((text) => console.log("got", text), token);
    await journalled(page, token);
    await page.evaluate(() => fetch("/login").then((response) => response.text()));
  });
  expect(session.of("console")).toMatchObject([{ message: "got [redacted]" }]);
  expect(session.text).not.toContain(token);
});

const boxes = (lengths, more = "") =>
  lengths.map((length) => `<input maxlength="${length}" ${more}>`).join(" ");
const GROUPS = [
  [
    `<div role="group" aria-label="Card number">${boxes([4, 4, 4, 4], 'inputmode="numeric"')}</div>`,
    ["4917", "6100", "8351", "9264"],
  ],
  [`<div>${boxes([4, 6, 5])}</div>`, ["3714", "496353", "98431"]],
  [
    `<fieldset><legend>Social security number</legend><div>${boxes([3, 2, 4])}</div></fieldset>`,
    ["819", "73", "5286"],
  ],
  [
    `<div><label for="a">Recovery code</label><input id="a" size="5">${boxes([5, 5])}</div>`,
    ["kqzvw", "xjmpb", "wwfgd"],
  ],
];

test("a secret that is typed into several boxes is masked in each, and a date is not", async ({
  page,
  record,
}) => {
  const html = `${GROUPS.map(([markup]) => `<section>${markup}</section>`).join("")}<section><fieldset><legend>Arrival</legend>${boxes([2, 2, 4])}</fieldset></section>`;
  const typed = [...GROUPS.flatMap(([, values]) => values), "24", "12", "2031"];
  const session = await record({ html }, async () => {
    for (const [index, value] of typed.entries())
      await page.locator("section input").nth(index).pressSequentially(value);
    await page.evaluate(() =>
      console.log([...document.querySelectorAll("[role=group] input")].map(({ value }) => value).join("")),
    );
  });
  expect(session.of("input").map(({ value }) => value)).toEqual([
    ...typed.slice(0, -3).fill(null),
    "24",
    "12",
    "2031",
  ]);
  expect(session.of("console")).toMatchObject([{ message: "[redacted]" }]);
});

test("text from a pause stays hidden when the app splits, formats or shortens it, and the page's own words stay", async ({
  page,
  lab,
  widget,
  record,
}) => {
  lab.serve("/cart", "ok");
  const html = `<h1>Your cart</h1><input id="who" aria-label="Name"><input id="phone" aria-label="Phone"><textarea id="memo" aria-label="Memo">Notes:</textarea>
    <input id="find" aria-label="Find"><button id="send">Send</button><p id="out"></p>`;
  const script = `send.onclick = () => {
    const last = who.value.split(" ")[1];
    out.textContent = "Thanks, " + last + "! We will call " + phone.value.replace(/(...)(...)(....)/, "($1) $2-$3");
    console.log("added", memo.value.slice(6));
    fetch("/cart?last=" + last + "&slug=" + who.value.toLowerCase().replace(" ", "-"));
  };`;
  const session = await record({ html, script }, async () => {
    await widget.button("Pause").click();
    await page.getByLabel("Name").pressSequentially("Jane Quokka");
    await page.locator("#phone").pressSequentially("4155550173");
    await page.getByLabel("Memo").press("End");
    await page.keyboard.type(" numbat is ill");
    await page.getByLabel("Find").pressSequentially("cartx");
    await page.keyboard.press("Backspace");
    await widget.button("Resume").click();
    await page.getByRole("button", { name: "Send" }).click();
    await widget.point(page.locator("h1"), "the cart is wrong");
  });
  expect(session.text).not.toMatch(/quokka|555-0173|numbat/i);
  expect(session.requests("/cart?last=")).toHaveLength(1);
  expect(session.remarks[0].text).toBe("the cart is wrong");
});

test("a password that begins with the field's own name leaves the field to be found again", async ({
  page,
  record,
}) => {
  const html = `<label>Password <input id="password" type="password" oninput="this.type = this.type"></label>`;
  const session = await record({ html }, () => page.getByLabel("Password").pressSequentially("password123"));
  expect(session.of("input")).toMatchObject([
    { value: null, element: { selector: "#password", name: "Password" } },
  ]);
});
