import { readdirSync, readFileSync, rmSync, statSync, utimesSync, writeFileSync } from "node:fs";
import { createServer } from "node:http";
import { basename, dirname } from "node:path";
import { beforeEach, expect, onTestFinished, test, vi } from "vitest";
import { folderOf } from "../../../../test/support/inputs";
import { FOR_REPLAYS_HEADER } from "../../../format/src/server-side";
import { leaveRun } from "../../../../test/support/runs";
import { removeReplayData } from "../proof/replay-data";
import { readRuns } from "../proof/runs";
import { receiveForReplays } from "../receive/for-replays";
import { codeKeyOf, fingerprintOf, keepCode, readKeptCode, removeKeptCode } from "./kept-code";
import { keepPickedFile, pickedFilesOf } from "./picked-files";
import { filesIn, statePath } from "./state-folder";

const ORIGIN = "http://localhost:5173";
const DAY_MS = 86_400_000;

beforeEach(() => void vi.stubEnv("XDG_STATE_HOME", folderOf()));

const script = (text) => ({ type: "text/javascript", body: Buffer.from(text) });
const keep = (session, texts) =>
  keepCode(
    session,
    { by: "kept-code", origin: ORIGIN },
    new Map(Object.entries(texts).map(([path, text]) => [ORIGIN + path, script(text)])),
  );
const keptFiles = () => filesIn(statePath("code", "files"));
const keptTexts = () => keptFiles().map((path) => readFileSync(path, "utf8"));
const age = (path, days) => utimesSync(path, new Date(), new Date(Date.now() - days * DAY_MS));
const pick = (session, event, index, name, text = name) =>
  keepPickedFile(session, { event, index, name }, Buffer.from(text));

test.each([
  [`${ORIGIN}/src/a.js?t=1767323045000`, "/src/a.js"],
  ["/deps/react.js?v=0a1b2c3d", "/deps/react.js"],
  ["/App.vue?t=1767323045000&vue&type=style", "/App.vue?vue&type=style"],
  ["/api.js?v=2&format=1767323045000", "/api.js?v=2&format=1767323045000"],
])("%s is known as %s", (url, key) => expect(codeKeyOf(url)).toBe(key));

test("a fingerprint changes with the source, and not with a serving of it", () => {
  const served = (sum, t) => script(`import "./b.js?t=${t}"; ${sum}\n//# sourceMappingURL=${t}`);
  const [first, again, edited] = [
    served("1 + 1", 1767323045000),
    served("1 + 1", 1767323099000),
    served("1 + 2", 1767323045000),
  ].map((file) => fingerprintOf("/a.js", file));
  expect([again === first, edited === first]).toEqual([true, false]);
});

test("kept code is private, is found from any origin, and stays as it first was", () => {
  keep("../one", { "/a.js?t=1767323045000": "first" });
  keep("../one", { "/a.js": "second" });
  const kept = readKeptCode("../one");
  expect(kept).toMatchObject({ by: "kept-code", origin: ORIGIN });
  expect([kept.get("http://localhost:4000/a.js"), kept.get("/b.js")]).toEqual([script("first"), undefined]);
  const [file] = keptFiles();
  expect([file, dirname(file)].map((path) => statSync(path).mode & 0o777)).toEqual([0o600, 0o700]);
  expect(readKeptCode("other")).toBeUndefined();
});

test("equal files are kept once, until the last session that has them goes", () => {
  keep("one", { "/a.js": "shared", "/b.js": "own" });
  keep("two", { "/a.js": "shared" });
  expect(keptTexts().sort()).toEqual(["own", "shared"]);
  for (const path of keptFiles()) age(path, 1);
  removeKeptCode("one");
  expect([readKeptCode("one"), keptTexts()]).toEqual([undefined, ["shared"]]);
  removeKeptCode("two");
  expect(keptTexts()).toEqual([]);
});

test.each([
  ["a file is gone", () => rmSync(keptFiles()[0])],
  ["its index is damaged", () => writeFileSync(filesIn(statePath("code", "sessions"))[0], "{")],
])("code is not kept if %s", (_what, damage) => {
  keep("one", { "/a.js": "a", "/b.js": "b" });
  damage();
  expect(readKeptCode("one")).toBeUndefined();
});

test("only the code of the newest 30 sessions is kept", () => {
  keep("oldest", { "/a.js": "oldest" });
  for (const path of [...keptFiles(), ...filesIn(statePath("code", "sessions"))]) age(path, 1);
  for (let number = 1; number < 30; number++) keep(String(number), { "/a.js": "newer" });
  expect(readKeptCode("oldest")).toBeDefined();
  keep("30", { "/a.js": "newer" });
  expect([readKeptCode("oldest"), keptTexts()]).toEqual([undefined, ["newer"]]);
  expect(readKeptCode("1")).toBeDefined();
});

test("picked files come back by event, in order, with their names and bytes", () => {
  for (const index of [10, 2]) pick("one", 4, index, "photo.png", `photo ${index}`);
  pick("one", 5, 0, "other.txt");
  const paths = pickedFilesOf("one", 4);
  expect(paths.map((path) => [basename(path), readFileSync(path, "utf8")])).toEqual([
    ["photo.png", "photo 2"],
    ["photo.png", "photo 10"],
  ]);
  expect(statSync(paths[0]).mode & 0o777).toBe(0o600);
  expect([pickedFilesOf("one", 6), pickedFilesOf("two", 4)]).toEqual([[], []]);
});

test.each(["../../up.txt", "..", "", "a\\b:c\n", `${"long".repeat(100)}.txt`, `${"长".repeat(100)}.txt`])(
  "a picked file stays in its own folder, name %#",
  (name) => {
    pick("../one", 1, 0, name, "bytes");
    expect(pickedFilesOf("../one", 1).map((path) => readFileSync(path, "utf8"))).toEqual(["bytes"]);
    expect(readdirSync(statePath())).toEqual(["picked-files"]);
  },
);

test.each([
  [6.9, 1],
  [7.1, 0],
])("of files picked %d days ago, %d are left after the next", (days, left) => {
  pick("old", 1, 0, "a.txt");
  age(filesIn(statePath("picked-files"))[0], days);
  pick("new", 1, 0, "b.txt");
  expect(pickedFilesOf("old", 1)).toHaveLength(left);
});

/** A dev server that notes what it is asked, and a function that hands a list of addresses over to it. */
async function serve(files) {
  const asked = [];
  const server = createServer(({ url }, response) => {
    asked.push(url);
    response.writeHead(files[url] ? 200 : 404, { "content-type": files[url] ?? "text/javascript" }).end(url);
  });
  await new Promise((resolve) => server.listen(0, "127.0.0.1", resolve));
  onTestFinished(() => void server.close());
  const origin = `http://127.0.0.1:${server.address().port}`;
  const headers = { [FOR_REPLAYS_HEADER]: encodeURIComponent('{"session":"one"}') };
  const handOver = (urls, served) =>
    receiveForReplays(
      new Request(origin, { method: "PUT", headers, body: JSON.stringify(urls) }),
      origin,
      served,
    );
  return { origin, asked, handOver };
}

test("a hand-off keeps the page with its scripts and styles, from its own server only", async () => {
  const other = await serve({});
  const { handOver } = await serve({
    "/cart": "text/html",
    "/a.js": "text/javascript",
    "/a.css": "text/css",
    "/data": "application/json",
  });
  await handOver(["/cart", "/a.js", "/data", "/gone.js", `${other.origin}/b.js`], ["/a.css#style"]);
  expect(Object.keys(readKeptCode("one").fingerprints).sort()).toEqual(["/a.css#style", "/a.js", "/cart"]);
  expect(other.asked).toEqual([]);
});

test("no code is kept without its page, and a page that signs out is not asked for again", async () => {
  const { asked, handOver } = await serve({ "/logout": "text/html", "/a.js": "text/javascript" });
  await handOver(["/logout", "/a.js"]);
  expect(asked).toEqual([]);
  await handOver(["/gone", "/a.js"]);
  expect(readKeptCode("one")).toBeUndefined();
});

test("all that was kept for one session's replays goes together", async () => {
  const dir = folderOf();
  for (const session of ["one", "two"]) {
    keep(session, { "/a.js": session });
    pick(session, 1, 0, "a.txt");
    await leaveRun(dir, session, "fixed");
  }
  removeReplayData(dir, "one");
  const left = async (session) =>
    [readKeptCode(session), pickedFilesOf(session, 1)[0], readRuns(dir, session)[0]].filter(Boolean);
  expect([(await left("one")).length, (await left("two")).length]).toEqual([0, 3]);
});
