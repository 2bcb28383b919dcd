// A customer's zip, in which typed values are masked.
import { QUICK_BROWSER } from "../support/browsers";
import { showtell } from "../support/cli";
import { journalled, readJournal } from "../support/journal";
import { scratchFolder } from "../support/saved";
import { expect, test } from "../support/test";
import { EVENTS_ONLY } from "../support/widget";

const choices = { ...EVENTS_ONLY, "What you type": false, "App data": false };
const html = '<label>Amount <input id="amount"></label> <button id="send">Send</button> <output id="out">';
const tillThatThrows = (condition) =>
  `send.onclick = () => { if (${condition}) throw new Error("Bad amount"); out.textContent = "Sent"; }`;
const UNREPRODUCED = {
  code: 2,
  reproduced: false,
  reasons: expect.stringMatching(/could not reproduce problem 1[^]*`9,999.99`.*Set SHOWTELL_AMOUNT/),
};

/** Records a payment, and returns what verifies its zip against the lab, always in the same library. */
async function recordPayment({ page, lab, record }, setup, failure) {
  let zip;
  page.on("download", (download) => (zip = download.path()));
  const session = await record({ html, choices, ...setup }, async () => {
    await page.getByLabel("Amount").pressSequentially("7,654.32");
    await Promise.all([failure(), page.getByRole("button", { name: "Send" }).click()]);
  });
  expect(JSON.stringify(session.events)).not.toContain("7,654");
  const args = ["verify", await zip, "--url", lab.url, "--dir", scratchFolder("library"), "--json"];
  return async (values, ...flags) => {
    const env = { ...(QUICK_BROWSER && { CHROMIUM_PATH: QUICK_BROWSER }), ...process.env, ...values };
    const { code, stdout, stderr } = await showtell([...args, ...flags], { env });
    if (!stdout) throw new Error(stderr);
    const result = JSON.parse(stdout);
    return { code, ...result, reasons: result.rules.at(-1).reasons?.join("\n") };
  };
}

test("a bug in an amount's shape reproduces from the zip alone, and its repair is fixed", async ({
  page,
  lab,
  record,
}) => {
  const script = tillThatThrows("isNaN(amount.value) && /\\d/.test(amount.value)");
  const verify = await recordPayment({ page, lab, record }, { script }, () => page.waitForEvent("pageerror"));

  expect(await verify()).toMatchObject({ code: 1, reproduced: true });
  lab.page("/", html, { script: tillThatThrows('isNaN(amount.value.replaceAll(",", ""))') });
  expect(await verify()).toMatchObject({ code: 0, verdict: "fixed" });
});

test("a bug in the amount itself needs the amount, also after it has once reproduced", async ({
  page,
  lab,
  record,
}) => {
  const script = tillThatThrows("parseInt(amount.value) > 5");
  const verify = await recordPayment({ page, lab, record }, { script }, () => page.waitForEvent("pageerror"));

  expect(await verify({ SHOWTELL_AMOUNT: "7,654.32" })).toMatchObject({ code: 1, reproduced: true });
  expect(await verify()).toMatchObject(UNREPRODUCED);
});

test("a failed answer that is only played back does not reproduce a server's bug", async ({
  page,
  lab,
  record,
}) => {
  let isRefused = (body) => body.startsWith("7");
  lab.handle("/pay", (_request, response) => {
    const status = isRefused(String(lab.received.at(-1).body)) ? 500 : 200;
    response.writeHead(status, { "content-type": "application/json" }).end("{}");
  });
  const script = `send.onclick = async () =>
    (out.textContent = (await fetch("/pay", { method: "POST", body: amount.value })).ok ? "Sent" : "Failed")`;
  const setup = { script, options: '{ privacy: { bodies: "all" } }' };
  const verify = await recordPayment({ page, lab, record }, setup, () => page.getByText("Failed").waitFor());

  expect(await verify()).toMatchObject(UNREPRODUCED);
  isRefused = () => true;
  expect(await verify({}, "--live")).toMatchObject({ code: 1 });
  isRefused = () => false;
  expect(await verify({}, "--live")).toMatchObject({ code: 0, verdict: "fixed" });
});

test("consent says that shapes are kept, and that the video shows what is typed", async ({
  page,
  lab,
  widget,
}) => {
  await page.goto(lab.page("/", ""));
  await widget.button("Record").click();
  const choice = (name) => widget.root.getByRole("checkbox", { name, exact: true });
  await expect(choice("Screen")).toHaveAccessibleDescription(/what you type/);
  await expect(choice("What you type")).toHaveAccessibleDescription(/shape \(9,999.99\).*video/);
});

test("no secret has a shape, even one that is known only later", async ({ page, record }) => {
  const fields = `<input id="sum"><input id="word" type="password"><input id="late"><input id="user">
    <input id="number" autocomplete="cc-number"><input id="sms" autocomplete="one-time-code">
    <p data-private><input id="inside"></p>`;
  const session = await record({ html: fields, choices }, async () => {
    await page.locator("#late").fill("open sesame");
    await page.locator("#user").fill("Sword-fish");
    await journalled(page, "Aaaaa-aaaa");
    await page.locator("#late").evaluate((field) => (field.type = "password"));
    const values = { word: "Sword-fish", number: "4000 05", sms: "918273", inside: "Ada", sum: "9,999.99" };
    for (const [id, value] of Object.entries(values)) await page.locator(`#${id}`).fill(value);
    await journalled(page, "9,999.99");
    expect(await readJournal(page)).not.toContain("aaaa");
  });
  expect(session.events.flatMap(({ shape }) => shape ?? [])).toEqual(["9,999.99"]);
});
