import { createHash, randomBytes } from "node:crypto";
import { once } from "node:events";
import { readFileSync, utimesSync, writeFileSync } from "node:fs";
import { createServer, request } from "node:http";
import { join } from "node:path";
import { zipSync } from "fflate";
import { afterAll, beforeAll, beforeEach, describe, expect, onTestFinished, test, vi } from "vitest";
import { showtell } from "../../../../test/support/cli";
import { contents, contentsOf, filesIn, startReceiver, zipOf } from "../../../../test/support/receiver";
import { scratchFolder } from "../../../../test/support/saved";
import { createRateLimit } from "./rate-limit";
import { senderBehind } from "./sender";
import { uploadHandler } from "./uploads";

vi.setConfig({ hookTimeout: 60_000 });

const APP = "https://app.example.com";
const DAY_MS = 86_400_000;

const bearer = (secret) => ({ authorization: `Bearer ${secret}` });
const until = (check) => vi.waitFor(check, { timeout: 30_000, interval: 10 });
const statusesOf = async (requests) => (await Promise.all(requests)).map(({ status }) => status);
const draftsIn = (dir) => filesIn(dir).filter((name) => name.startsWith(".receiving-"));

const put = (server, body, headers = bearer(server.upload_secret), path = "upload") =>
  fetch(server.url + path, { method: "PUT", body, headers, duplex: "half" });
const get = (server, path, headers = bearer(server.read_secret)) => fetch(server.url + path, { headers });
const listed = async (server) => (await (await get(server, "api/sessions")).json()).sessions;
const signIn = (server, secret, headers) =>
  fetch(server.url, { method: "POST", body: new URLSearchParams({ secret }), headers, redirect: "manual" });

function putHalf(server, zip) {
  const headers = { ...bearer(server.upload_secret), "content-length": zip.length };
  const upload = request(server.upload_url, { method: "PUT", headers, agent: false }).on("error", () => {});
  upload.write(zip.subarray(0, 1000));
  return upload;
}

/** Changes the size that the zip's index gives for its last file. */
function withLastSize(zip, size) {
  zip.writeUInt32LE(size, zip.lastIndexOf("PK\x01\x02") + 24);
  return zip;
}

async function startForTest(args, options) {
  const server = await startReceiver(args, options);
  onTestFinished(server.close);
  return server;
}

describe("one server", () => {
  let server;
  let before;
  const added = () => filesIn(server.dir).filter((name) => !before.includes(name));
  const addedContents = () => contents(added().map((name) => readFileSync(join(server.dir, name))));

  beforeAll(async () => {
    server = await startReceiver(["--origin", `${APP}/`, "--max-upload", "1MB"]);
  });
  beforeEach(() => void (before = filesIn(server.dir)));
  afterAll(() => server.close());

  test("keeps a zip byte for byte, and shows it to the read secret", async () => {
    expect(server.url).toMatch(/^http:\/\/127\.0\.0\.1:\d+\/$/);
    const zip = zipOf("first", { files: { "recording.webm": Buffer.from("0123456789") } });
    const response = await put(server, zip, undefined, "upload/..%2Fignored.zip");
    const sha256 = createHash("sha256").update(zip).digest("hex");
    expect(response.status).toBe(201);
    expect(await response.json()).toEqual({ id: "first", bytes: zip.length, sha256, added: true });
    expect(added()).toEqual([expect.stringMatching(/^showtell-[\d-]+first\.\w+\.zip$/)]);
    expect(addedContents()).toEqual(contents([zip]));

    const cookie = (await signIn(server, server.read_secret, { origin: APP })).headers.get("set-cookie");
    expect(cookie).toMatch(/; HttpOnly; SameSite=Lax; Secure$/);
    expect(cookie).not.toContain(server.read_secret);
    const headers = { cookie: cookie.split(";")[0], range: "bytes=2-4" };
    const part = await get(server, `api/file?session=${added()[0]}&name=recording.webm`, headers);
    expect([part.status, await part.text()]).toEqual([206, "234"]);
    expect((await put(server, zipOf("by-cookie"), headers)).status).toBe(401);
  });

  test("a wrong or missing secret, or the other one, reads and writes nothing", async () => {
    await put(server, zipOf("private", { title: "Private title" }));
    const wrong = [{}, bearer("wrong"), { cookie: `showtell-${new URL(server.url).port}=wrong` }];
    for (const headers of [...wrong, bearer(server.read_secret)])
      expect((await put(server, zipOf("refused"), headers)).status).toBe(401);
    expect(added()).toHaveLength(1);

    const session = "session=private";
    const paths = ["", "api/sessions", "api/search?query=title", `api/session?${session}`];
    for (const path of [...paths, `api/file?${session}&name=session.json`]) {
      expect((await get(server, path)).status).toBe(200);
      for (const headers of [...wrong, bearer(server.upload_secret)]) {
        const response = await get(server, path, headers);
        expect(response.status).toBe(401);
        expect(await response.text()).not.toMatch(/private/i);
      }
    }
    const refused = await signIn(server, server.upload_secret);
    expect([refused.status, refused.headers.get("set-cookie")]).toEqual([401, null]);
    expect((await get(server, `upload/${added()[0]}`, bearer(server.upload_secret))).status).toBe(405);
  });

  test("50 concurrent uploads all land whole, under the default rate limit", async () => {
    const zips = Array.from({ length: 50 }, (_, index) => zipOf(`crowd-${index}`));
    expect(await statusesOf(zips.map((zip) => put(server, zip)))).toEqual(Array(50).fill(201));
    expect(addedContents()).toEqual(contents(zips));
    expect((await listed(server)).filter(({ id }) => id.startsWith("crowd"))).toHaveLength(50);
  });

  test("stores repeats once, even when they come together", async () => {
    const zip = zipOf("again");
    const together = await statusesOf(Array.from({ length: 8 }, () => put(server, zip)));
    expect(together.sort()).toEqual([...Array(7).fill(200), 201]);
    expect((await put(server, zip)).status).toBe(200);
    expect(addedContents()).toEqual(contents([zip]));
  });

  test("other bytes with a stored id neither replace nor hide it, and are answered as new", async () => {
    const zips = [
      zipOf("taken", { title: "Original" }),
      zipOf("taken", { title: "Later", started_at: "2031-01-01T00:00:00.000Z" }),
      zipOf("taken", { title: "Earlier", started_at: "2001-01-01T00:00:00.000Z" }),
    ];
    for (const zip of zips) expect((await put(server, zip)).status).toBe(201);
    expect(addedContents()).toEqual(contents(zips));
    expect((await listed(server)).filter(({ id }) => id === "taken")).toMatchObject([{ title: "Original" }]);
    await until(() => expect(server.log()).toContain("has the id of an earlier session"));
  });

  test("answers CORS for the listed origin alone, refusals included", async () => {
    const ask = (origin) =>
      fetch(server.upload_url, {
        method: "OPTIONS",
        headers: { origin, "access-control-request-headers": "authorization,x-team" },
      });
    expect(Object.fromEntries((await ask(APP)).headers)).toMatchObject({
      "access-control-allow-origin": APP,
      "access-control-allow-methods": "PUT",
      "access-control-allow-headers": "authorization,x-team",
    });
    const refusal = await put(server, "", { origin: APP });
    expect([refusal.status, refusal.headers.get("access-control-allow-origin")]).toEqual([401, APP]);

    for (const origin of [`${APP}.other.example`, "http://localhost:5173", "null"]) {
      const upload = await put(server, zipOf("foreign"), { ...bearer(server.upload_secret), origin });
      for (const { status, headers } of [await ask(origin), upload])
        expect([status, headers.get("access-control-allow-origin")]).toEqual([403, null]);
    }
    const reading = await get(server, "api/sessions", { ...bearer(server.read_secret), origin: APP });
    expect(reading.headers.has("access-control-allow-origin")).toBe(false);
    expect(added()).toEqual([]);
  });

  const expanding = () => zipOf("big", { files: { "recording.webm": Buffer.alloc(3e6) } });

  test.each([
    ["too many bytes", () => randomBytes(3e6), 413, "the session is over the limit of 1 MB"],
    ["too many, with no length", () => new Blob([randomBytes(3e6)]).stream(), 413, "over the limit of 1 MB"],
    ["a zip that expands", expanding, 413, "the unpacked session is over the limit of 1 MB"],
    [
      "a zip that understates its size",
      () => withLastSize(expanding(), 100),
      400,
      "more than its stated size",
    ],
    ["a damaged video", () => zipOf("bad").fill(0, 9000, 9100), 400, "its checksum is wrong"],
    ["half a zip", () => zipOf("half").subarray(0, 9000), 400, "cut short"],
    [
      "another zip",
      () => zipSync({ "a.png": randomBytes(9) }),
      400,
      "it cannot be opened: it has no session.json",
    ],
    ["text", () => "{}", 400, "it is not a zip"],
    ["nothing", () => "", 400, "it is empty"],
  ])("refuses %s, and keeps nothing", async (_, body, status, reason) => {
    const response = await put(server, body());
    expect([response.status, await response.json()]).toEqual([
      status,
      { error: expect.stringContaining(reason) },
    ]);
    expect(added()).toEqual([]);
  });

  test("a dropped connection leaves nothing behind", async () => {
    const upload = putHalf(server, zipOf("dropped"));
    await until(() => expect(draftsIn(server.dir)).toHaveLength(1));
    upload.destroy();
    await until(() => expect(server.log()).toContain("the connection was lost"));
    expect(added()).toEqual([]);
  });

  test("names the cause when it cannot start", async () => {
    const { port } = new URL(server.url);
    const cases = [
      [["--upload-secret", "same"], "must differ"],
      [["--upload-secret", ""], "not empty"],
      [["--origin", `${APP}/cart`], "with no path"],
      [["--max-age", "0d"], "more than zero"],
      [[], `Port ${port} is in use`],
    ];
    const options = { cwd: scratchFolder("start"), env: { SHOWTELL_READ_SECRET: "same" } };
    const results = await Promise.all(
      cases.map(([args]) => showtell(["serve", "--port", port, ...args], options)),
    );
    expect(results).toEqual(
      cases.map(([, cause]) => ({ code: 2, stdout: "", stderr: expect.stringContaining(cause) })),
    );
  });
});

test("limits text, uploads a minute and wrong read secrets, and prints no secret that it was given", async () => {
  const env = { SHOWTELL_UPLOAD_SECRET: "fake-upload-secret", SHOWTELL_READ_SECRET: "fake-reading-secret" };
  const server = await startForTest(["--rate-limit", "3"], { env });
  expect(JSON.stringify(server) + server.log()).not.toContain("fake-");
  const headers = { ...bearer(env.SHOWTELL_UPLOAD_SECRET), origin: "http://localhost:5173" };
  expect(await statusesOf(["a", "b"].map((id) => put(server, zipOf(id), headers)))).toEqual([201, 201]);
  const wordy = withLastSize(zipOf("wordy", { files: { "more.json": Buffer.from("{}") } }), 129e6);
  expect(await (await put(server, wordy, headers)).text()).toContain("text is over the limit of 128 MB");
  const limited = await put(server, zipOf("c"), headers);
  expect([limited.status, Object.fromEntries(limited.headers)]).toMatchObject([
    429,
    { "retry-after": expect.stringMatching(/^[1-9]\d?$/), "access-control-expose-headers": "Retry-After" },
  ]);
  expect((await put(server, zipOf("d"), { ...headers, origin: APP })).status).toBe(403);
  expect(filesIn(server.dir)).toHaveLength(2);

  const cookie = (await signIn(server, env.SHOWTELL_READ_SECRET)).headers.get("set-cookie").split(";")[0];
  const guesses = await statusesOf(Array.from({ length: 31 }, () => signIn(server, "wrong")));
  expect(guesses.sort()).toEqual([...Array(30).fill(401), 429]);
  expect((await get(server, "api/sessions", { cookie })).status).toBe(200);
});

test("each address has a minute of its own", () => {
  let now = 0;
  const limit = createRateLimit(1, () => now);
  const [first, second] = ["a", "b"];
  const waits = () => [limit.waitFor(first), limit.waitFor(second)];
  limit.count(first);
  now = 20_000;
  expect(waits()).toEqual([40, 0]);
  limit.count(second);
  now = 60_000;
  expect(waits()).toEqual([0, 20]);
});

test("removes its own zips by arrival and total size, and lets an upload land as it stops", async () => {
  const dir = scratchFolder("inbox");
  const plant = (name, zip) => {
    writeFileSync(join(dir, name), zip);
    utimesSync(join(dir, name), new Date(), new Date(Date.now() - 3 * DAY_MS));
    return zip;
  };
  const own = plant("my-own.zip", zipOf("own"));
  plant(`showtell-old.${"0".repeat(20)}.zip`, zipOf("old"));
  plant(".receiving-abandoned", "half");
  const server = await startForTest(["--max-age", "2d", "--max-total", "50kB"], { dir });
  expect(filesIn(dir)).toEqual(["my-own.zip"]);

  const zips = [2031, 2001, 2002].map((year) =>
    zipOf(`in${year}`, { started_at: `${year}-01-01T00:00:00Z` }),
  );
  for (const zip of zips) expect((await put(server, zip)).status).toBe(201);
  await until(() => expect(server.log()).toMatch(/Removed \S+in2031/));
  expect(contentsOf(dir)).toEqual(contents([own, zips[1], zips[2]]));
  expect(readFileSync(join(dir, ".cache.json"), "utf8")).not.toContain("in2031");
  expect((await put(server, randomBytes(60_000))).status).toBe(413);

  const last = zipOf("last");
  const upload = putHalf(server, last);
  await until(() => expect(draftsIn(dir)).toHaveLength(1));
  const exit = server.close();
  await until(() => expect(server.log()).toContain("Stopping"));
  const [response] = await once(upload.end(last.subarray(1000)), "response");
  expect([response.resume().statusCode, await exit]).toEqual([201, 0]);
  expect(contentsOf(dir)).toEqual(contents([own, zips[2], last]));
});

test("behind a proxy that it is told of, each visitor has a limit, which a forged header does not escape", async () => {
  const from = (server, forwarded) =>
    put(server, zipOf("proxied"), { ...bearer(server.upload_secret), "x-forwarded-for": forwarded });
  const trusting = await startForTest(["--rate-limit", "1", "--trust-proxy", "1"]);
  const statuses = [];
  for (const forwarded of ["192.0.2.1:5000", "192.0.2.2", "192.0.2.9, 192.0.2.1:5001"])
    statuses.push((await from(trusting, forwarded)).status);
  expect(statuses).toEqual([201, 201, 429]);

  const plain = await startForTest(["--rate-limit", "1"]);
  expect([(await from(plain, "192.0.2.1")).status, (await from(plain, "192.0.2.2")).status]).toEqual([
    201, 429,
  ]);
  await until(() => expect(plain.log().match(/--trust-proxy/g)).toHaveLength(1));
});

test("an upload that stalls is told so, and leaves nothing", async () => {
  const dir = scratchFolder("inbox");
  const settings = { dir, uploadSecret: "s", origins: [], maxUpload: 1e6, rateLimit: 9, stalledMs: 200 };
  const server = createServer(uploadHandler({ ...settings, senderOf: senderBehind() }));
  await once(server.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => server.close());
  const upload_url = `http://127.0.0.1:${server.address().port}/upload`;
  const upload = putHalf({ upload_url, upload_secret: "s" }, zipOf("stalled"));
  const closed = once(upload, "close");
  const [response] = await once(upload, "response");
  expect([response.resume().statusCode, filesIn(dir)]).toEqual([408, []]);
  await closed;
});

test("with no room on the disk it says so, keeps nothing, and goes on", async () => {
  const server = await startForTest([], { maxFileBlocks: 200 });
  const large = zipOf("large", { files: { "recording.webm": [randomBytes(400_000), { level: 0 }] } });
  const refused = await put(server, large);
  expect([refused.status, refused.headers.get("retry-after"), filesIn(server.dir)]).toEqual([507, "600", []]);
  await until(() => expect(server.log()).toContain("has no room"));
  expect((await put(server, zipOf("small"))).status).toBe(201);
});
