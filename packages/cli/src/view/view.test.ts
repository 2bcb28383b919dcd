import { once } from "node:events";
import { symlinkSync } from "node:fs";
import { createServer, get } from "node:http";
import { join } from "node:path";
import { afterAll, beforeAll, expect, test, vi } from "vitest";
import { showtell } from "../../../../test/support/cli";
import { leaveRun } from "../../../../test/support/runs";
import { scratchFolder } from "../../../../test/support/saved";
import { click, sessionOf } from "../../../../test/support/sessions";
import { startViewer, writeFolder } from "../../../../test/support/viewer";
import { openLibrary } from "../../../library/src/library";
import { viewerHandler } from "./handler";

vi.setConfig({ testTimeout: 60_000, hookTimeout: 60_000 });

const project = scratchFolder("view");
let viewer;
const ask = (path, init) => fetch(new URL(path, viewer.url), init);
const file = (name, init) => ask(`api/file?session=inside&name=${name}`, init);

beforeAll(async () => {
  const inside = writeFolder(join(project, ".showtell/inside"), sessionOf([click(1, "Pay")]), {
    "recording.webm": "0123456789",
    "page.html": "<h1>hello</h1>",
    "screenshots/drawing.svg": "<svg/>",
  });
  const other = writeFolder(join(project, "other"), sessionOf([], { id: "0ther" }));
  symlinkSync(join(other, "session.json"), join(inside, "linked.jpg"));
  writeFolder(join(project, "named"), sessionOf([], { id: "named", title: "From elsewhere" }));
  viewer = await startViewer(project, "./named");
});
afterAll(() => viewer.close());

test("serves the page on loopback under a strict policy, and the session that was named", async () => {
  expect(viewer.url).toMatch(/^http:\/\/127\.0\.0\.1:\d+\/#session=\/named$/);
  const policy = (await ask("/")).headers.get("content-security-policy");
  expect(policy).toMatch(/^default-src 'none'; script-src 'sha256-[^ ]+';.*frame-ancestors 'none'$/);
  expect(policy).not.toContain("unsafe");
  expect(await (await ask("api/session?session=/named")).json()).toMatchObject({
    root: project,
    session: { info: { title: "From elsewhere" } },
  });
});

test.each([
  ["bytes=2-4", 206, "234", "bytes 2-4/10"],
  ["bytes=7-", 206, "789", "bytes 7-9/10"],
  ["bytes=-2", 206, "89", "bytes 8-9/10"],
  ["bytes=8-99", 206, "89", "bytes 8-9/10"],
  ["bytes=10-", 416, "", "bytes */10"],
  ["lines=1-2", 200, "0123456789", null],
])("answers the range %s", async (range, ...expected) => {
  const response = await file("recording.webm", { headers: { range } });
  expect([response.status, await response.text(), response.headers.get("content-range")]).toEqual(expected);
});

test.each(["page.html", "screenshots/drawing.svg"])(
  "serves %s as a download that cannot run",
  async (name) => {
    expect(Object.fromEntries((await file(name)).headers)).toMatchObject({
      "content-type": "application/octet-stream",
      "content-disposition": "attachment",
      "x-content-type-options": "nosniff",
      "content-security-policy": expect.stringContaining("sandbox"),
    });
  },
);

test("reads nothing else outside the directory", async () => {
  const responses = await Promise.all([
    ask("api/session?session=../other"),
    ask(`api/session?session=${join(project, "other")}`),
    file("../../other/session.json"),
    file("linked.jpg"),
  ]);
  expect(responses.map(({ status }) => status)).toEqual([404, 404, 404, 404]);
});

test("refuses a foreign Host header, and anything but reading", async () => {
  const response = await new Promise((resolve) =>
    get(viewer.url, { headers: { host: "localhost.example" } }, resolve),
  );
  expect(response.resume().statusCode).toBe(403);
  expect((await ask("api/sessions", { method: "POST" })).status).toBe(405);
});

test("takes an answer only from its own page, with its token, and only for the newest run", async () => {
  const dir = join(project, ".showtell");
  const older = await leaveRun(dir, sessionOf([]).info.id, "needs_look");
  const newest = await leaveRun(dir, sessionOf([]).info.id, "needs_look", {
    comparisons: [{ changes: [], after: "after.png" }],
    files: { "after.png": "picture", "other.png": "" },
  });
  const { origin } = new URL(viewer.url);
  const post = (path, headers, body) => ask(path, { method: "POST", headers, body });
  const { token } = await (await post("api/token", { origin })).json();
  const own = { origin, "x-showtell-token": token };
  const answer = (headers, body = { isRight: true, text: "Good" }, run = newest) =>
    post(`api/answer?session=inside&run=${run}`, headers, JSON.stringify(body));
  const read = async (path) => (await ask(path)).json();
  const stamp = await read("api/stamp");

  const refused = await Promise.all([
    post("api/token", { origin: "http://localhost:1" }),
    post("api/token", {}),
    answer({ origin }),
    answer({ ...own, "x-showtell-token": token.replace(/.$/, "x") }),
    answer({ ...own, origin: "http://localhost:1" }),
    answer({ ...own, "sec-fetch-site": "same-site" }),
    answer(own, { isRight: "yes", text: "" }),
    answer(own, { isRight: true, text: "", padding: "x".repeat(20_000) }),
    answer(own, undefined, older),
    ask(`api/run-picture?session=inside&run=${newest}&name=other.png`),
  ]);
  expect(refused.map(({ status }) => status)).toEqual([403, 403, 403, 403, 403, 403, 400, 400, 409, 404]);
  expect(await read("api/stamp")).toBe(stamp);

  expect((await answer(own)).status).toBe(200);
  expect((await read("api/runs?session=inside"))[0].answer).toMatchObject({ text: "Good", from: "viewer" });
  expect((await read("api/sessions")).sessions[0].last_run).toMatchObject({ approved: true });
  expect(await read("api/stamp")).not.toBe(stamp);
  const picture = await ask(`api/run-picture?session=inside&run=${newest}&name=after.png`);
  expect([picture.headers.get("content-type"), await picture.text()]).toEqual(["image/png", "picture"]);
});

test("a team's server shows runs, and takes no answer", async () => {
  const dir = scratchFolder("team");
  const session = sessionOf([]);
  writeFolder(join(dir, "one"), session);
  const run = await leaveRun(dir, session.info.id, "needs_look");
  const server = createServer(viewerHandler({ library: openLibrary(dir), page: "", anyHost: true }));
  await once(server.listen(0, "127.0.0.1"), "listening");
  const origin = `http://127.0.0.1:${server.address().port}`;
  try {
    const served = await (await fetch(`${origin}/api/session?session=one`)).json();
    expect(served).toMatchObject({ takesAnswers: false, runs: [{ id: run }] });
    for (const path of ["token", `answer?session=one&run=${run}`])
      expect((await fetch(`${origin}/api/${path}`, { method: "POST", headers: { origin } })).status).toBe(
        405,
      );
  } finally {
    server.close();
  }
});

test("says when its port is taken", async () => {
  const { port } = new URL(viewer.url);
  expect(await showtell(["view", "--no-open", "--port", port], { cwd: project })).toMatchObject({
    code: 2,
    stderr: expect.stringContaining(`Port ${port} is in use`),
  });
});
