import { readFileSync, writeFileSync } from "node:fs";
import { PNG } from "pngjs";
import { showtell } from "../support/cli";
import { exportSpec, runSpecs, verify } from "../support/prove";
import { scratchFolder } from "../support/saved";
import { expect, test } from "../support/test";
import { NO_MEDIA } from "../support/widget";

test.describe.configure({ mode: "parallel", timeout: 300_000 });

const press = (page, name) => page.getByRole("button", { name, exact: true }).click();
/** Verifies against the page as this source now makes it. */
const checker = (session, lab) => (setup, flags) => {
  lab.page("/", setup.html, setup);
  return verify(session, lab.url, flags);
};

test("confirm and prompt are answered as the person did, by verify and by the test", async ({
  page,
  lab,
  record,
  widget,
}) => {
  const app = (remove) => ({
    html: `<ul><li id="item">Report</li></ul><p id="named"></p>
      <button onclick="named.textContent = prompt('Name?')">Rename</button>
      <button onclick="${remove}">Delete</button>`,
  });
  const [broken, fixed] = [app("confirm('Sure?'); item.remove()"), app("confirm('Sure?') && item.remove()")];
  const session = await record(broken, async () => {
    page.once("dialog", (dialog) => dialog.accept("Budget"));
    await press(page, "Rename");
    page.once("dialog", (dialog) => dialog.dismiss());
    await press(page, "Delete");
    await widget.note("I cancelled, and it is gone");
  });
  const against = checker(session, lab);
  const flags = ["--expect", "has=Report"];
  const kept = await exportSpec(session, [...flags, "--expect", "has=Budget"]);

  expect(await against(broken)).toMatchObject({ code: 1, verdict: "not_fixed" });
  expect((await runSpecs({ kept }, lab.url)).kept).toContain("Report");
  expect(await against(fixed, flags)).toMatchObject({ code: 0, verdict: "fixed" });
  expect(await runSpecs({ kept }, lab.url)).toEqual({ kept: "passed" });
});

test("a deletion that now heeds a no must still follow a yes, and none reaches the server", async ({
  page,
  lab,
  record,
  widget,
}) => {
  const app = (asking) => ({
    html: `<p id="item">Report</p><button id="remove">Delete</button>`,
    script: `remove.onclick = async () => {
      ${asking}
      await fetch("/api/files/7", { method: "DELETE" });
      item.remove();
    };`,
  });
  lab.serve("/api/files/7", {});
  const session = await record({ ...app("confirm('Sure?');"), choices: NO_MEDIA }, async () => {
    page.once("dialog", (dialog) => dialog.dismiss());
    await press(page, "Delete");
    await page.getByText("Report").waitFor({ state: "detached" });
    await widget.note("I cancelled, and it is gone");
  });
  const against = (asking) => checker(session, lab)(app(asking), ["--expect", "unsent=DELETE /api/files/*"]);

  expect(await against("if (!confirm('Sure?')) return;")).toMatchObject({ verdict: "fixed" });
  expect(await against("return confirm('Sure?');")).toMatchObject({
    verdict: "not_fixed",
    remarks: [{ concealed: expect.stringContaining("answered with yes") }],
  });
  expect(lab.received.filter(({ method }) => method === "DELETE")).toHaveLength(1);
});

test("a repaired write that the recording has used up is no fault of the repair", async ({
  page,
  lab,
  record,
  widget,
}) => {
  const app = (isInsured) => ({
    html: `<button id="rent">Rent</button><p id="said"></p>`,
    script: `rent.onclick = async () => {
      const headers = { "content-type": "application/json" };
      const answer = await fetch("/api/rentals", { method: "POST", headers, body: '{"isInsured":${isInsured}}' });
      said.textContent = answer.ok ? "Rented" : "Not available";
    };`,
  });
  lab.serve("/api/rentals", {});
  const session = await record({ ...app(false), choices: NO_MEDIA }, async () => {
    await press(page, "Rent");
    await page.getByText("Rented").waitFor();
    await widget.note("not what I entered");
  });
  lab.serve("/api/rentals", {}, { status: 409 });
  expect(await checker(session, lab)(app(true))).toMatchObject({
    verdict: "incomplete",
    changedData: expect.stringContaining("succeeded in the recording, and now gives 409"),
  });
});

test("an expectation can be about the dialog that a repaired button opens", async ({
  page,
  lab,
  record,
  widget,
}) => {
  const app = (opening) => ({
    html: `<p>Dev Raman <button onclick="${opening}">Card</button></p><dialog id="card">Dev Raman, no phone</dialog>`,
  });
  const session = await record({ ...app(""), choices: NO_MEDIA }, async () => {
    await press(page, "Card");
    await widget.point(page.getByRole("button", { name: "Card", exact: true }), "nothing happens for him");
  });
  const against = checker(session, lab);
  const flags = ["--expect", '{"has":"no phone","in":"dialog"}'];
  expect(await against(app(""), flags)).toMatchObject({ verdict: "not_fixed" });
  expect(await against(app("card.show()"), flags)).toMatchObject({ verdict: "fixed" });
});

test("a list item that was pointed at as a whole is found again when its number changes", async ({
  page,
  lab,
  record,
  widget,
}) => {
  const plants = (pots) => ({
    html: `<ul><li>Sage<!-- -->: <!-- -->1 pot</li><li>Mint<!-- -->: <!-- -->${pots} pots</li></ul>`,
  });
  const session = await record(plants(4), () => widget.point(page.getByText("Mint"), "too many"));
  const against = checker(session, lab);
  expect(await against(plants(4))).toMatchObject({ code: 1 });
  expect(await against(plants(3), ["--expect", "text=Mint: 3 pots"])).toMatchObject({ verdict: "fixed" });
});

const invoice = (total) => ({
  html: `<table><tr><td>Ada<td><b>${total}</b><td id="clock"><td id="job"></tr><tr><td>Bob<td><b>$42.50</b><td><td></tr></table>`,
  script: `clock.textContent = new Date().toLocaleTimeString(); job.textContent = crypto.randomUUID();`,
});

test("a vague remark is not fixed until what it is about changes, and clocks and ids are no change", async ({
  page,
  lab,
  record,
  widget,
}) => {
  const session = await record({ ...invoice("$4.25"), choices: NO_MEDIA }, async () => {
    await page.getByText("$4.25").click();
    await widget.note("this looks wrong");
  });
  const against = checker(session, lab);
  expect(await against(invoice("$4.25"))).toMatchObject({ code: 1, remarks: [{ outcome: "unchanged" }] });

  const { code, verdict, remarks } = await against(invoice("$42.50"));
  expect([code, verdict]).toEqual([0, "needs_look"]);
  expect(remarks[0].changes[0]).toMatchObject({ where: "element", before: "$4.25", after: "$42.50" });
  expect(PNG.sync.read(readFileSync(remarks[0].crops.after)).width).toBeGreaterThan(300);

  expect(await against(invoice("$42.50"), ["--expect", '{"has":"Bob","in":"table"}'])).toMatchObject({
    verdict: "needs_look",
    expectations: [{ outcome: "proves_nothing" }],
  });
});

test("a value in the remark decides, although another row shows it", async ({
  page,
  lab,
  record,
  widget,
}) => {
  const session = await record(invoice("$4.25"), async () => {
    await page.getByText("$4.25").click();
    await widget.note("this should be $42.50");
  });
  const against = checker(session, lab);
  expect(await against(invoice("$142.50"))).toMatchObject({ code: 1, remarks: [{ outcome: "wrong_way" }] });
  expect((await runSpecs({ session }, lab.url)).session).toContain("42.50");
  expect(await against(invoice("$42.50"))).toMatchObject({ code: 0, verdict: "fixed" });
  expect(await runSpecs({ session }, lab.url)).toEqual({ session: "passed" });
});

test("an element that is gone is not compared with its neighbour", async ({ page, lab, record, widget }) => {
  const form = (...parts) => ({ html: `<form onsubmit="return false">${parts.join("")}</form>` });
  const field = (label, value) => `<div><label>${label}</label><p>${value}</p></div>`;
  const [first, last] = [field("First Name", "Kim"), field("Last Name", "Kim")];
  const [cancel, invite] = ["Cancel", "Invite User"].map((name) => `<button>${name}</button>`);
  const session = await record(form(first, last, cancel, invite), async () => {
    await widget.point(page.locator("form > div > p").last(), "this is wrong");
    await widget.point(page.getByRole("button", { name: "Cancel" }), "this should not be here");
  });
  const { remarks } = await checker(session, lab)(form(first, field("Last Name", "Lee"), invite));
  const ofElement = ({ changes }) => changes.find(({ where }) => where === "element");
  expect(remarks.map(ofElement)).toMatchObject([
    { before: "Kim", after: "Lee" },
    { property: "presence", after: "gone" },
  ]);
});

test("a step that only the bug made possible is skipped and named", async ({ page, lab, record }) => {
  const app = (save) => ({
    html: `<button onclick="${save}">Save</button><button onclick="this.textContent = 'Sent'">Send</button>
      <dialog id="oops">It failed <button onclick="oops.close()">OK</button></dialog>`,
  });
  const session = await record(app("oops.showModal(); undefined.id"), async () => {
    for (const name of ["Save", "OK", "Send"]) await press(page, name);
  });
  expect(await checker(session, lab)(app("this.textContent = 'Saved'"))).toMatchObject({
    code: 0,
    verdict: "fixed",
    steps: { total: 4, ran: 3 },
    skipped: [{ step: expect.stringContaining("OK") }],
  });
  expect(await runSpecs({ session }, lab.url)).toEqual({ session: "passed" });
});

test("a freeze that does not recur proves nothing", async ({ page, lab, record }) => {
  const app = (ms) => ({
    html: `<button onclick="for (const end = Date.now() + ${ms}; Date.now() < end; ); this.textContent = 'Done'">Sort</button>`,
  });
  const session = await record(app(1300), async () => {
    await press(page, "Sort");
    await page.evaluate(() => new Promise((resolve) => requestIdleCallback(resolve)));
  });
  expect(await checker(session, lab)(app(0))).toMatchObject({
    verdict: "needs_look",
    problems: { recorded: [{ outcome: "not_seen" }] },
  });
});

test.describe("away from the developer's own settings", () => {
  test.use({ timezoneId: "Asia/Tokyo", locale: "de-DE", colorScheme: "dark" });

  test("the replay has the person's origin, zone, locale, colours, date and storage", async ({
    page,
    lab,
    record,
    context,
  }) => {
    lab.serve("/seen", "");
    await context.addInitScript(() => {
      localStorage.view = "grid";
      sessionStorage.draft = "Dear Ada";
    });
    const script = `go.onclick = () => fetch("/seen", { method: "POST", body: [
      Intl.DateTimeFormat().resolvedOptions().timeZone, navigator.language,
      matchMedia("(prefers-color-scheme: dark)").matches, localStorage.view, sessionStorage.draft, new Date().getFullYear()] })`;
    const session = await record({ html: '<button id="go">Go</button>', script }, () =>
      Promise.all([page.waitForResponse("**/seen"), press(page, "Go")]),
    );
    const earlier = { ...session.info, started_at: "2019-06-15T12:00:00.000Z" };
    writeFileSync(session.path("session.json"), JSON.stringify(earlier));
    const seen = () => String(lab.received.findLast(({ path }) => path === "/seen").body);

    const { code, stderr } = await showtell([
      "verify",
      session.folder,
      "--live",
      "--dir",
      scratchFolder("library"),
    ]);
    expect([code, seen()], stderr).toEqual([0, "Asia/Tokyo,de-DE,true,grid,Dear Ada,2019"]);
    lab.received.length = 0;
    expect(await runSpecs({ kept: await exportSpec(session) }, lab.url)).toEqual({ kept: "passed" });
    expect(seen()).toBe("Asia/Tokyo,de-DE,true,grid,Dear Ada,2019");
  });
});

test("a replay that lands on a login page says what to run", async ({ page, lab, record }) => {
  const session = await record({ html: "<button>Export</button>" }, () => press(page, "Export"));
  lab.handle("/", (_request, response) => response.writeHead(302, { location: "/login" }).end());
  lab.serve("/login", '<input type="password">');
  expect(await verify(session, lab.url)).toMatchObject({
    code: 2,
    failure: { why: expect.stringContaining(`npx showtell login ${lab.url}`) },
  });
});
