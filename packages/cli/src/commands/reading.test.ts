import {
  chmodSync,
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  rmSync,
  symlinkSync,
  utimesSync,
  writeFileSync,
} from "node:fs";
import { dirname, join } from "node:path";
import { zipSync } from "fflate";
import { expect, test } from "vitest";
import { toJsonFiles } from "../../../format/src/files";
import { leaveRun } from "../../../../test/support/runs";
import { openLibrary, openSources } from "../../../library/src/index";
import { showtell } from "../../../../test/support/cli";
import { scratchFolder } from "../../../../test/support/saved";
import { click, element, request, sessionOf, source, thrown } from "../../../../test/support/sessions";

const goTo = (t, path) => ({
  type: "navigation",
  t,
  kind: "push",
  from: "",
  to: `http://localhost:5173${path}`,
});
const ordering = (order, info) =>
  sessionOf(
    [
      {
        type: "input",
        t: 2,
        end_t: 3,
        element: element("Code", { components: ["CouponForm"] }),
        value: `SAVE${order}`,
      },
      goTo(20, `/orders/${order}?tab=1`),
      click(30, "Pay"),
      request(30.1, `/api/orders/${order}`, 500),
      thrown(30.2, `=SUM(1,"2") broke order ${order}`, { source: source("src/pay.ts", 18) }),
    ],
    info,
  );
const OLD = ordering(17, { id: "aa11aa11aa11", started_at: "2020-03-04T12:00:00.000Z" });
const MIDDLE = ordering(4242, { id: "aa22aa22aa22", started_at: "2020-03-05T12:00:00.000Z" });
const NEW = sessionOf([], {
  id: "bb33bb33bb33",
  title: "Menu \u001b[2J",
  started_at: new Date().toISOString(),
  remarks: [{ t: 65, text: "The Café heading is too heavy" }],
});

function write(path, text) {
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, text);
}

function save(folder, session) {
  for (const [name, pieces] of Object.entries(toJsonFiles(session)))
    write(join(folder, name), [...pieces].join(""));
}

function zip(path, session) {
  const files = Object.entries(toJsonFiles(session)).map(([name, pieces]) => [
    name,
    Buffer.from([...pieces].join("")),
  ]);
  write(path, zipSync(Object.fromEntries(files)));
}

function project({ empty = false } = {}) {
  const cwd = scratchFolder("library");
  const dir = join(cwd, ".showtell");
  if (!empty) {
    save(join(dir, "old"), OLD);
    zip(join(dir, "bug (1).ZIP"), MIDDLE);
    save(join(dir, "new"), NEW);
    save(join(dir, ".arriving"), sessionOf([]));
    for (const name of ["broken.zip", "notes/todo.txt", "sources/stamps/a.json"])
      write(join(dir, name), "no session");
  }
  const run = (...args) => showtell(args, { cwd, env: { ...process.env, TZ: "UTC" } });
  return { cwd, dir, run, json: async (...args) => JSON.parse((await run(...args, "--json")).stdout) };
}

const ids = (sessions) => sessions.map(({ id }) => id.slice(0, 4));

test("list is newest first, names what it cannot read, and follows changes", async () => {
  const { dir, run, json } = project();
  await openLibrary(dir).resolve("aa22", { status: "fixed", reply: "Guarded it." });
  const { code, stdout, stderr } = await run("list");
  expect(code).toBe(0);
  expect(stdout).toMatch(
    /\nbb33bb33 .*Café.*\naa22aa22 +2020-03-05 12:00 +2:00 +1 +0 +fixed, not proved \(never verified\) +Checkout: =SUM.*\naa11/,
  );
  expect(stdout).not.toContain("\u001b");
  expect(stderr.match(/^Skipped .*/gm)).toEqual([expect.stringMatching(/broken\.zip: .+/)]);

  save(join(dir, "new"), { ...NEW, info: { ...NEW.info, title: "Renamed" } });
  expect((await json("list", "--limit", "1")).sessions).toMatchObject([{ title: "Renamed", remarks: 1 }]);
});

test("resolve says what the person will see, and takes only a known status", async () => {
  const { cwd, dir, run, json } = project();
  const args = ["resolve", "aa22", "--status", "fixed", "--reply", "Guarded it."];
  expect((await run(...args)).stdout).toContain("Not proved: it was never verified.");
  await leaveRun(dir, (await json(...args)).id, "fixed", { root: cwd });
  expect((await json(...args)).resolution).toMatchObject({ proof: { outcome: "proved", verdict: "fixed" } });
  expect((await run("list")).stdout).toContain("fixed, proved");
  expect((await run("resolve", "--status", "proved", "--reply", "Yes")).code).toBe(2);
});

test("the cache sees an edit that keeps the size and the time of modification", async () => {
  const dir = scratchFolder("library");
  for (const title of ["Before", "Behind"]) {
    save(join(dir, "one"), sessionOf([], { title }));
    for (const name of ["", ...readdirSync(join(dir, "one"))]) utimesSync(join(dir, "one", name), 1000, 1000);
    expect((await openLibrary(dir).list()).sessions).toMatchObject([{ title }]);
  }
});

test("the cache can be damaged, or impossible to write", async () => {
  const { dir } = project();
  const cache = join(dir, ".cache.json");
  const listing = await openLibrary(dir).list();
  write(cache, readFileSync(cache, "utf8").slice(0, 99));
  expect(await openLibrary(dir).list()).toEqual(listing);
  rmSync(cache);
  // A folder in its place also stops root, whom the mode does not.
  mkdirSync(cache);
  chmodSync(dir, 0o555);
  expect(
    await openLibrary(dir)
      .list()
      .finally(() => chmodSync(dir, 0o755)),
  ).toEqual(listing);
});

test("show takes latest, a prefix or a path, and lists the candidates for an ambiguous prefix", async () => {
  const { run, json } = project();
  expect((await run("show")).stdout).toContain("heading is too heavy");
  expect((await run("show", ".showtell/bug (1).ZIP")).stdout).toContain("src/pay.ts:18");
  expect((await json("show", "AA1")).info.id).toBe(OLD.info.id);
  expect(await json("show", "old", "--format", "markdown")).toMatchObject({
    format: "markdown",
    text: expect.stringContaining("order 17"),
  });
  expect(await run("show", "aa")).toMatchObject({
    code: 2,
    stdout: "",
    stderr: expect.stringMatching(/aa22.*\n.*aa11/),
  });
});

test("find stays inside the directory", async () => {
  const { cwd, dir } = project();
  save(join(cwd, "outside"), sessionOf([]));
  symlinkSync(join(cwd, "outside"), join(dir, "linked"));
  const library = openLibrary(dir);
  for (const reference of ["../outside", join(cwd, "outside"), "abcdef", ".arriving", ""])
    await expect(library.find(reference)).rejects.toThrow("No session");
  await expect(library.find("linked")).rejects.toThrow("links are not followed");
});

test("production stamps resolve, also from sources that arrive later or lie elsewhere", async () => {
  const { cwd, dir, run } = project({ empty: true });
  const keep = (folder) =>
    openSources(cwd, folder).addManifest("src/Cart.tsx", [
      { line: 7, column: 9, tag: "button", component: "Cart" },
    ]);
  const stamps = { own: `${keep("ci").hash}-0`, around: [] };
  save(
    join(dir, "live"),
    sessionOf([click(1, "Pay", { element: element("Pay", { stamps }) })], { build: "production" }),
  );
  expect((await run("show")).stdout).toContain("npx showtell show");
  expect((await run("show", "--sources", "ci")).stdout).toContain("(Cart, src/Cart.tsx:7)");
  expect(await openLibrary(dir).search("Cart.tsx")).toEqual([]);
  keep(undefined);
  expect(await openLibrary(dir).search("Cart.tsx")).toMatchObject([{ text: "src/Cart.tsx" }]);
});

test("search finds each kind of text, whatever its case and accents", async () => {
  const { dir, run, json } = project();
  expect((await run("search", "HEAVY", "cafe")).stdout).toMatch(/bb33bb33 .* 1:05 +remark +The Café heading/);
  expect(await json("search", "4242", "--kind", "typed")).toMatchObject([{ t: 2, text: "SAVE4242" }]);
  const kinds = async (query) => (await openLibrary(dir).search(query)).map(({ kind }) => kind);
  expect(await kinds("4242")).toEqual(["typed", "url", "url", "error"]);
  expect(await kinds("couponform")).toEqual(["component", "component"]);
  expect(await kinds(".*")).toEqual([]);
});

test("stats folds ids, finds what recurs, and writes no formula", async () => {
  const { run, json } = project();
  const stats = await json("stats");
  expect(stats.routes).toEqual([
    { route: "/orders/:id", seconds: 200, sessions: 2 },
    { route: "/cart", seconds: 160, sessions: 3 },
  ]);
  expect(stats.days.at(-1)).toEqual({ day: "2020-03-04", seconds: 120, sessions: 1 });
  expect(stats.problems).toMatchObject([
    { source: "src/pay.ts:18", sessions: [MIDDLE.info.id, OLD.info.id], count: 2 },
    { problem: "GET /api/orders/:id gave 500", count: 2 },
  ]);
  expect((await run("stats", "--csv")).stdout).toContain(
    `\n"problem","'=SUM(1,""2"") broke order 4242",2,"",2,"src/pay.ts:18"\n`,
  );
});

test("import makes a directory that ignores itself, goes on past a bad path, and twice changes nothing", async () => {
  const { cwd, dir, run, json } = project({ empty: true });
  zip(join(cwd, "bug.zip"), OLD);
  expect(await run("import", "missing.zip", "bug.zip")).toMatchObject({
    code: 2,
    stdout: expect.stringContaining("Imported aa11aa11"),
    stderr: expect.stringContaining("missing.zip"),
  });
  expect(readFileSync(join(dir, ".gitignore"), "utf8")).toBe("*\n");
  const before = readdirSync(dir, { recursive: true });
  expect(await json("import", "bug.zip")).toMatchObject([{ added: false }]);
  expect(readdirSync(dir, { recursive: true })).toEqual(before);
});

test("a changed zip is listed once, and its original cannot overwrite the change", async () => {
  const library = openLibrary(project().dir);
  const zipped = await library.find("aa22");
  await library.update(zipped, { ...zipped.session, remarks: NEW.remarks });
  expect((await library.list()).sessions.map(({ remarks }) => remarks)).toEqual([1, 1, 0]);
  await expect(library.update(zipped, zipped.session)).rejects.toThrow("A changed copy");
  expect((await library.import(zipped.path)).warnings).toEqual([expect.stringContaining("differs")]);
});

test("prune needs a limit, has a dry run, and removes only sessions", async () => {
  const { dir, run, json } = project();
  save(join(dir, "archive/kept"), OLD);
  write(join(dir, "archive/thesis.txt"), "mine");
  expect(await run("prune")).toMatchObject({ code: 2, stderr: expect.stringContaining("--older-than") });
  expect(await run("prune", "--older-than", "30")).toMatchObject({
    code: 2,
    stderr: expect.stringContaining("30d"),
  });
  const dryRun = await json("prune", "--older-than", "30d", "--dry-run");
  expect(ids(dryRun.sessions)).toEqual(["aa22", "aa11"]);

  const [first, second] = (await openLibrary(dir).list()).sessions;
  expect(ids((await json("prune", "--max-size", `${first.bytes + second.bytes}B`)).sessions)).toEqual([
    "aa11",
  ]);
  expect(existsSync(join(dir, "old"))).toBe(false);
  await openLibrary(dir).resolve("latest", { status: "fixed", reply: "" });
  expect((await run("prune", "--max-size", "0MB")).stdout).toContain("Removed 2 sessions");
  expect(readdirSync(dir).sort()).toEqual([
    ".arriving",
    ".cache.json",
    "archive",
    "broken.zip",
    "notes",
    "sources",
  ]);
  expect(readFileSync(join(dir, ".cache.json"), "utf8")).not.toContain("heading");
});
