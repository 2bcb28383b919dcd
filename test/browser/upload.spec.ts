import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { showtell } from "../support/cli";
import { readJournal } from "../support/journal";
import { startLab } from "../support/lab";
import { filesIn, startReceiver } from "../support/receiver";
import { openZip, scratchFolder } from "../support/saved";
import { expect, test } from "../support/test";
import { EVENTS_ONLY } from "../support/widget";

const CALLBACKS = `onSuccess: ({ status, body }) => (window.sent = [status, body]), onFailure: (error, { zip }) => (window.unsent = [error.message, zip.size])`;
const optionsFor = (upload) => `{ saveTo: "auto", upload: { ${CALLBACKS}, ${upload} } }`;
const answer = (status, headers) => (response) => response.writeHead(status, headers).end("noted");

/** Answers each PUT in turn, and notes when it came. */
function receive(lab, answers) {
  const cors = {
    "access-control-allow-origin": "*",
    "access-control-allow-methods": "PUT",
    "access-control-allow-headers": "authorization, content-type",
    "access-control-expose-headers": "retry-after",
  };
  const puts = [];
  lab.handle("/upload", (request, response) => {
    response.setHeaders(new Headers({ ...cors, connection: "close" }));
    if (request.method !== "PUT") return response.end();
    puts.push({ ...lab.received.at(-1), at: Date.now() });
    answers[Math.min(puts.length, answers.length) - 1](response);
  });
  return puts;
}

function sessionOf(bytes) {
  const path = join(scratchFolder("upload"), "session.zip");
  writeFileSync(path, bytes);
  return openZip(path);
}

test("an upload survives two 503s, a dropped connection and a reload, and arrives once, byte for byte", async ({
  page,
  lab,
  widget,
}) => {
  const store = await startLab();
  let reloaded;
  const puts = receive(store, [
    answer(503, { "retry-after": "2" }),
    answer(503),
    (response) => response.destroy(),
    () => (reloaded = page.reload()),
    answer(201),
  ]);
  const upload = `url: async ({ name }) => "${store.url}/upload?name=" + name + "&n=" + (localStorage.n = Number(localStorage.n ?? 0) + 1),
    recipient: "Acme support", headers: { Authorization: "Bearer up-1" }, retryDelays: [50, 50, 50]`;
  const before = `<script>window.seen = []; const { open } = XMLHttpRequest.prototype; XMLHttpRequest.prototype.open = function (...args) { seen.push(args); return open.apply(this, args); }</script>`;
  await page.goto(lab.page("/", "<button>Pay</button>", { options: optionsFor(upload), before }));
  await widget.button("Record").click();
  await expect(widget.root.getByText("Uploaded to Acme support when you save.")).toBeVisible();
  await widget.button("Cancel").click();
  await widget.start({ Screen: false });
  await page.getByRole("button", { name: "Pay" }).click();
  await widget.button("Stop and save").click();
  await expect(widget.root.getByText(/^Not sent yet/)).toBeVisible();
  await expect.poll(() => puts.length, { timeout: 30_000 }).toBe(5);
  await reloaded;
  await expect.poll(() => page.evaluate(() => window.sent)).toEqual([201, "noted"]);

  expect(puts[1].at - puts[0].at).toBeGreaterThanOrEqual(2000);
  expect(puts.map(({ url }) => url.split("&n=")[1])).toEqual(["1", "2", "3", "4", "5"]);
  expect(puts.every(({ body }) => body.equals(puts[0].body))).toBe(true);
  expect(puts[4].headers).toMatchObject({
    authorization: "Bearer up-1",
    "content-type": "application/zip",
    origin: lab.url,
  });
  expect(sessionOf(puts[4].body).of("click")[0].element.name).toBe("Pay");
  await expect.poll(() => page.evaluate(() => Object.keys(localStorage))).toEqual(["n"]);
  expect(await page.evaluate(() => [faults, seen])).toEqual([[], []]);
  await page.reload({ waitUntil: "networkidle" });
  expect([puts.length, await readJournal(page)]).toEqual([5, "[[],[]]"]);
  store.close();
});

test("offline uses up no attempt, and does not stand in the way of the next recording", async ({
  page,
  context,
  lab,
  widget,
}) => {
  const puts = receive(lab, [answer(200)]);
  await page.goto(lab.page("/", "", { options: optionsFor(`url: "/upload", retryDelays: []`) }));
  await widget.start(EVENTS_ONLY);
  await context.setOffline(true);
  await page.evaluate(() => void (window.stopped = recorder.stop()));
  await expect(widget.root.getByText(/^Waiting for a connection/)).toBeVisible();
  await widget.start(EVENTS_ONLY);
  await context.setOffline(false);
  expect(await page.evaluate(async () => [(await stopped).method, recorder.getSnapshot().status])).toEqual([
    "upload",
    "recording",
  ]);
  await widget.button("Stop and save").click();
  await expect(widget.root.getByRole("heading", { name: `Sent to ${new URL(lab.url).host}` })).toBeVisible();
  expect(puts).toHaveLength(2);
  expect(sessionOf(puts[1].body).requests()).toEqual([]);
});

test("a final failure ends in the zip, on this page or a later one", async ({ page, lab, widget }) => {
  lab.serve("/login", "<h1>Sign in</h1>");
  const waiting = answer(429, { "retry-after": "600" });
  const puts = receive(lab, [
    answer(413),
    answer(303, { location: "/login" }),
    waiting,
    () => {},
    answer(401),
  ]);
  await page.goto(lab.page("/", "", { options: optionsFor(`url: "/upload"`) }));
  for (const why of ["the server answered 413", "the server redirected to a web page"]) {
    await widget.start(EVENTS_ONLY);
    const { info } = await widget.save();
    expect(sessionOf(puts.at(-1).body).info).toEqual(info);
    await expect(widget.root.getByRole("alert")).toContainText(why);
    expect(await page.evaluate(() => unsent)).toEqual([`The upload failed: ${why}`, puts.at(-1).body.length]);
  }

  await widget.start(EVENTS_ONLY);
  await widget.button("Stop and save").click();
  await expect(widget.root.getByText(/^Not sent yet/)).toBeVisible();
  const instead = await widget.downloadBy(() => widget.button("Download instead").click());
  expect(instead.info).toEqual(sessionOf(puts[2].body).info);

  await widget.start(EVENTS_ONLY);
  await widget.button("Stop and save").click();
  await expect.poll(() => puts.length).toBe(4);
  await page.reload();
  await expect(widget.root.getByText(/the server answered 401/)).toBeVisible();
  const offered = await widget.downloadBy(() => widget.button("Download zip").click());
  expect([offered.info.id, puts.length]).toEqual([sessionOf(puts[3].body).info.id, 5]);
});

test("showtell serve takes a session from the recorder, and nothing with a wrong secret", async ({
  page,
  lab,
  widget,
}) => {
  const receiver = await startReceiver(["--origin", lab.url]);
  try {
    const upload = `url: "${receiver.upload_url}", headers: { Authorization: "Bearer " + location.hash.slice(1) }`;
    const url = lab.page("/", "", {
      options: optionsFor(upload),
      script: `recorder.identify({ name: "Ada" })`,
    });
    await page.goto(`${url}#wrong`);
    await widget.start(EVENTS_ONLY);
    await widget.save();
    await expect(widget.root.getByRole("alert")).toContainText("401");
    expect(filesIn(receiver.dir)).toEqual([]);

    await page.goto(`${url}?again#${receiver.upload_secret}`);
    await widget.start(EVENTS_ONLY);
    const id = await page.evaluate(async () => (await recorder.stop()).session.info.id);
    const { stdout } = await showtell(["list", "--json", "--dir", receiver.dir]);
    expect(stdout).toMatch(new RegExp(`"${id}"[^]*"Ada"`));
    expect(filesIn(receiver.dir)).toHaveLength(1);
  } finally {
    await receiver.close();
  }
});

test("S3's 400 for a stalled upload is tried again, and its other 400s are not", async ({
  page,
  lab,
  widget,
}) => {
  const fault = (code) => (response) => response.writeHead(400).end(`<Error><Code>${code}</Code></Error>`);
  const puts = receive(lab, [fault("RequestTimeout"), answer(200), fault("EntityTooLarge")]);
  await page.goto(lab.page("/", "", { options: optionsFor(`url: "/upload", retryDelays: [10, 10]`) }));
  const outcomes = [];
  for (let round = 0; round < 2; round++) {
    await widget.start(EVENTS_ONLY);
    outcomes.push([await page.evaluate(async () => (await recorder.stop()).method), puts.length]);
  }
  expect(outcomes).toEqual([
    ["upload", 2],
    ["zip", 3],
  ]);
});
