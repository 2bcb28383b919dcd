import { spawn } from "node:child_process";
import { once } from "node:events";
import { readdirSync, readlinkSync, rmSync, statSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { beforeEach, expect, onTestFinished, test, vi } from "vitest";
import { filesIn, project } from "../../../../test/support/project";
import { scratchFolder } from "../../../../test/support/saved";
import { isLocked } from "./lock";
import { copiesFolder, hasRecordedData, removeRecordedData } from "./project-data";
import { holdData, isDataAway, recoverData, saveRecordedData } from "./rewind";

const say = () => {};
const save = (app, id = "one", moment = "start") =>
  saveRecordedData(app, id, { moment, until: Date.now() + 60_000, say });

beforeEach(() => void vi.stubEnv("XDG_STATE_HOME", scratchFolder("state")));

function appWith(files, data) {
  return { ...project(files), data };
}

/** One connection that stays open, as a server's does. */
function openDatabase(path) {
  const shell = spawn("sqlite3", [path]);
  onTestFinished(() => shell.kill());
  return async (sql) => {
    shell.stdin.write(`${sql}; select 'done';\n`);
    let said = "";
    while (!said.endsWith("done\n")) said += await once(shell.stdout, "data");
    return said.replace(/\n?done\n$/, "");
  };
}

test("files and folders are rewound, and put back with all that was in them", async () => {
  const app = appWith({ "db.json": "1", "uploads/old é.txt": "old", "uploads/same.txt": "same" }, [
    "db.json",
    "uploads/",
    "later",
  ]);
  await save(app);
  const recorded = filesIn(app.root);
  rmSync(join(app.root, "uploads/old é.txt"));
  for (const name of ["db.json", "uploads/deep/new.txt", "later/x"]) app.write(name, "now");
  symlinkSync("same.txt", join(app.root, "uploads/link"));
  const [present, untouched] = [filesIn(app.root), statSync(join(app.root, "uploads/same.txt")).mtimeMs];

  const held = await holdData(app, say);
  await held.rewindTo("one");
  expect(filesIn(app.root)).toEqual(recorded);
  app.write("uploads/by-the-replay.txt", "x");
  await held.putBack();

  expect(filesIn(app.root)).toEqual(present);
  expect(readlinkSync(join(app.root, "uploads/link"))).toBe("same.txt");
  expect(statSync(join(app.root, "uploads/same.txt")).mtimeMs).toBe(untouched);
  expect(Object.keys(filesIn(copiesFolder(app, "after-replay")))).toContainEqual(
    expect.stringContaining("by-the-replay"),
  );
  expect([isDataAway(app), isLocked()]).toEqual([false, false]);
});

test.each(["wal", "delete"])(
  "a SQLite database in %s mode is rewound under an open connection",
  async (mode) => {
    const app = appWith({ "my data/.keep": "" }, ["my data"]);
    const sql = openDatabase(join(app.root, "my data/it's.db"));
    const names = () => sql("select group_concat(name) from people");
    await sql(`pragma journal_mode = ${mode}; create table people (name); insert into people values ('Ada')`);
    await save(app);
    await sql("insert into people values ('Grace')");
    await save(app, "one", "end");
    await sql("insert into people values ('Edsger'); create table later (x)");

    const held = await holdData(app, say);
    await held.rewindTo("one");
    expect(await names()).toBe("Ada");
    await sql("insert into people values ('Replayed')");
    expect(await held.compareWith("one")).toEqual({
      rows: [
        { table: "people", recorded: { name: "Grace" }, replayed: { name: "Replayed" }, wasWritten: true },
      ],
      isMigrated: true,
      isHeldInMemory: false,
    });
    await held.putBack();

    expect(await names()).toBe("Ada,Grace,Edsger");
    expect(await sql("pragma integrity_check; select count(*) from later")).toBe("ok\n0");
  },
);

test.each([
  ["exit 3", /ended with 3/],
  ["true", /wrote nothing/],
  ["echo no password=$DB_PASSWORD >&2; exit 1", /ended with 1: no password=\[redacted\]/],
])("nothing is restored if the present data cannot be saved: %s", async (failure, reason) => {
  vi.stubEnv("DB_PASSWORD", "planted0a1b2c3d");
  const app = appWith(
    { db: "recorded", "save.sh": 'cp db "$SHOWTELL_FILE"' },
    { save: "sh save.sh", restore: 'cp "$SHOWTELL_FILE" db' },
  );
  await save(app);
  app.write("db", "present");
  app.write("save.sh", failure);
  await expect(holdData(app, say)).rejects.toThrow(reason);
  expect([app.read("db"), isDataAway(app), isLocked()]).toEqual(["present", false, false]);
});

test("data that cannot be put back is kept, and only its dev server runs the command again", async () => {
  const restore = 'cp "$SHOWTELL_FILE" db';
  const app = appWith(
    { db: "present", "restore.sh": restore },
    { save: 'cp db "$SHOWTELL_FILE"', restore: "sh restore.sh" },
  );
  const held = await holdData(app, say);
  app.write("db", "rewound");
  app.write("restore.sh", "exit 1");
  await expect(held.putBack()).rejects.toThrow(
    /It is safe in .* run the `restore` command .* SHOWTELL_FILE=/,
  );

  app.write("restore.sh", restore);
  const said = [];
  await recoverData((line) => said.push(line));
  expect([app.read("db"), said]).toEqual([
    "rewound",
    [expect.stringContaining("Start that project's dev server")],
  ]);
  await recoverData(say, app.root);
  expect([app.read("db"), isDataAway(app)]).toEqual(["present", false]);
  expect(Object.values(filesIn(copiesFolder(app, "after-kill")))).toEqual(["rewound"]);
});

test("a second run waits for the first, and saves the data only once that is back", async () => {
  const app = appWith({ db: "recorded" }, ["db"]);
  await save(app);
  app.write("db", "present");
  const first = await holdData(app, say);
  await first.rewindTo("one");
  const second = holdData(app, say);
  await expect(
    saveRecordedData(app, "two", { moment: "start", until: Date.now() + 200, say }),
  ).rejects.toThrow(/another run/);
  await recoverData(say);
  expect(app.read("db")).toBe("recorded");
  await first.putBack();
  await (await second).putBack();
  expect([app.read("db"), hasRecordedData(app, "two")]).toEqual(["present", false]);
});

test.each([
  [["."], /holds more than data/],
  [["typo.db"], /there is no .*typo\.db/],
  [["pg"], /only its own tools can copy/],
])("%j is refused", async (data, reason) => {
  const app = appWith({ "pg/PG_VERSION": "17" }, data);
  await expect(save(app)).rejects.toThrow(reason);
  expect(hasRecordedData(app, "one")).toBe(false);
});

test("the ten newest copies are kept, for the owner alone, and one goes with its session", async () => {
  const app = appWith({ db: "x" }, ["db"]);
  for (let id = 0; id < 12; id++) await save(app, String(id));
  expect(readdirSync(copiesFolder(app, "start"))).toHaveLength(10);
  expect(statSync(copiesFolder(app)).mode & 0o77).toBe(0);
  expect(hasRecordedData(app, "11")).toBe(true);
  removeRecordedData("11");
  expect([hasRecordedData(app, "11"), hasRecordedData(app, "10")]).toEqual([false, true]);
});

test.each([
  ['["new"]', false],
  ['["recorded","later","new"]', true],
])(
  "a server that writes %s over the rewound file holds its data in memory: %s",
  async (written, isHeldInMemory) => {
    const app = appWith({ "notes.json": "[]" }, ["notes.json"]);
    await save(app);
    app.write("notes.json", '["recorded"]');
    await save(app, "one", "end");
    app.write("notes.json", '["recorded","later"]');
    const held = await holdData(app, say);
    expect(await held.rewindTo("one")).toBe(true);
    app.write("notes.json", written);
    expect(await held.compareWith("one")).toMatchObject({ isHeldInMemory });
    expect(await held.putBack()).toMatchObject({ hasOverwritten: true });
  },
);
