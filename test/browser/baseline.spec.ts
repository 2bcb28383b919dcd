// Changes that make a symptom go away, beside the repair, each judged against the code that the hand-off kept.
import { test } from "../support/dev-app";
import { expect } from "../support/test";

test.describe.configure({ mode: "parallel", timeout: 240_000 });

const press = (page, name) => page.getByRole("button", { name, exact: true }).click();
const notFixed = (reason) => ({ code: 1, verdict: "not_fixed", reasons: expect.stringMatching(reason) });
const FIXED = { code: 0, verdict: "fixed", reproduced: true, baseline: "kept-code" };

test("an error that is caught or stepped around is not fixed, and no replay reaches the server", async ({
  page,
  lab,
  app,
}) => {
  lab.serve("/api/voucher", { voucher: { share: 15 } });
  const till = (redeem) => `const [share, setShare] = useState(0);
    const ask = async () => (await fetch("/api/voucher", { method: "POST" })).json();
    return <p><button onClick={async () => { ${redeem} }}>Redeem</button> <output>{share}% less</output></p>;`;
  const faulty = "setShare((await ask()).offer.share)";
  await app.record(till(faulty), () => Promise.all([page.waitForEvent("pageerror"), press(page, "Redeem")]));

  expect(await app.verify(till(`try { ${faulty} } catch {}`))).toMatchObject(notFixed(/only caught/));
  expect(await app.verify(till("setShare((await ask()).offer?.share ?? 0)"))).toMatchObject(
    notFixed(/still does nothing/),
  );
  expect(await app.verify(till("setShare((await ask()).voucher.share)"))).toMatchObject({
    ...FIXED,
    sealed: true,
  });
  expect(lab.received).toEqual([]);
});

test("a failed request is not fixed by being dropped, nor by the server's recovery", async ({
  page,
  lab,
  app,
}) => {
  lab.serve("/api/stock", "busy", { status: 503 });
  const shelf = (load) => `const [text, setText] = useState("Unknown");
    return <p><button onClick={async () => setText(${load})}>Count</button> <output>{text}</output></p>;`;
  const asRecorded = shelf('(await fetch("/api/stock")).ok ? "In stock" : "Failed"');
  await app.record(asRecorded, () => press(page, "Count").then(() => page.getByText("Failed").waitFor()));
  lab.serve("/api/stock", { count: 4 });

  expect(await app.verify(asRecorded, "--strict")).toMatchObject({
    code: 3,
    verdict: "needs_look",
    reasons: expect.stringContaining("no code has changed"),
  });
  expect(await app.verify(shelf('"In stock"'))).toMatchObject(notFixed(/no longer sent/));
});

test("a refusal is excused only once the person is told of it", async ({ page, lab, app }) => {
  lab.serve("/api/name", { error: "That name is taken" }, { status: 409 });
  const form = (handle) => `const [text, setText] = useState("");
    async function save() {
      const answer = await fetch("/api/name", { method: "PUT" });
      if (!answer.ok) throw new Error((await answer.json()).error);
    }
    return <div><button onClick={() => save()${handle}}>Save</button><p>{text}</p></div>;`;
  await app.record(form(""), () => Promise.all([page.waitForEvent("pageerror"), press(page, "Save")]));

  expect(await app.verify(form(".catch(() => {})"))).toMatchObject({ code: 1, verdict: "not_fixed" });
  expect(await app.verify(form(".catch((error) => setText(error.message))"))).toMatchObject(FIXED);
});

test("the right word is not enough, if it is denied or a later step breaks", async ({
  page,
  lab,
  app,
  widget,
}) => {
  lab.serve("/api/pay", { ok: true });
  const pay = (cents) =>
    `<button onClick={() => fetch("/api/pay", { method: "POST", body: JSON.stringify({ cents: ${cents} }) })}>Pay</button>`;
  const bill = (status, button = pay(1800)) =>
    `return <main><p>March: <b>${status}</b></p><p>April: ${button}</p></main>;`;
  await app.record(bill("Open"), async () => {
    await widget.point(page.getByText("Open"), "this should be Paid");
    await widget.button("Point").click();
    await Promise.all([page.waitForResponse("**/pay"), press(page, "Pay")]);
  });

  expect((await app.verify(bill("Not paid"))).verdict).toMatch(/^(?:not_fixed|needs_look)$/);
  expect(await app.verify(bill("Paid", ""))).toMatchObject({ code: 2, verdict: "incomplete" });
  expect(await app.verify(bill("Paid", pay(18)))).toMatchObject({
    verdict: "needs_look",
    reasons: expect.stringMatching(/sends `POST \/api\/pay` with `18`.*and sent `1800`/),
  });
  expect(await app.verify(bill("Paid"))).toMatchObject(FIXED);
});

test("after a vague note, a defect that was measured must go, and the verdict suggests what would pin the repair", async ({
  page,
  app,
  widget,
}) => {
  const tag = (width) =>
    `return <p><span style={{ display: "block", width: ${width}, overflow: "hidden", whiteSpace: "nowrap" }}>Awaiting the supplier's confirmation</span></p>;`;
  await app.record(tag(60), () => widget.point(page.getByText("Awaiting"), "hm, look at these"));

  expect(await app.verify(tag(90))).toMatchObject({
    code: 1,
    remarks: [{ why: expect.stringContaining("still") }],
  });
  const { verdict, suggestions } = await app.verify(tag(400));
  expect([verdict, suggestions.length > 0]).toEqual(["needs_look", true]);
  expect(await app.verify(tag(400), "--expect", JSON.stringify(suggestions[0]))).toMatchObject(FIXED);
});

test("a dead button's repair may show anywhere on the page", async ({ page, app, widget }) => {
  const panel = (handler) => `const [isOpen, setOpen] = useState(false);
    return <><header><button ${handler}>Help</button></header><footer>{isOpen && "Call 0113 496 0000"}</footer></>;`;
  await app.record(panel(""), async () => {
    await press(page, "Help");
    await widget.point(page.getByRole("button", { name: "Help" }), "this does nothing");
  });

  expect(await app.verify(panel(""))).toMatchObject({ code: 1, reproduced: true });
  expect(await app.verify(panel("onClick={() => setOpen(true)}"))).toMatchObject({ code: 0 });
});

test("a bug whose cause the session lacks is said not to reproduce", async ({ page, app, widget }) => {
  const counter = `const [count, setCount] = useState(0);
    return <p><button onClick={() => setCount(count + 1)}>More</button> <output>Seats: {count}</output></p>;`;
  await app.record(
    counter,
    () => press(page, "More").then(() => widget.point(page.getByText("Seats"), "this is wrong")),
    () => press(page, "More"),
  );

  expect(await app.verify(counter.replace("count + 1", "count + 3"))).toMatchObject({
    code: 2,
    reproduced: false,
    reasons: expect.stringMatching(/has `Seats: 1`, where the recording has `Seats: 2`/),
  });
});

test("a repair that deletes a row passes again, although the row is gone by then", async ({
  page,
  lab,
  app,
}) => {
  let isThere = true;
  lab.handle("/api/jobs/7", (_request, response) => {
    response.writeHead(isThere ? 200 : 404).end("{}");
    isThere = false;
  });
  const list = (path) => `const [text, setText] = useState("Sweep");
    const finish = async () => setText((await fetch("${path}", { method: "DELETE" })).ok ? "All done" : "Failed");
    return <p><button onClick={finish}>Finish</button> <output>{text}</output></p>;`;
  await app.record(list("/api/job/7"), () =>
    press(page, "Finish").then(() => page.getByText("Failed").waitFor()),
  );

  expect(await app.verify(list("/api/jobs/7"))).toMatchObject({ ...FIXED, notes: [] });
  expect(await app.verify(list("/api/jobs/7"))).toMatchObject({
    ...FIXED,
    notes: [expect.stringContaining("An earlier verify has sent `DELETE /api/jobs/7`")],
  });
});
