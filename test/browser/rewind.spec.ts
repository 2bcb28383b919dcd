// The developer's own data, through `verify` being killed at each stage of a rewind.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "@playwright/test";
import { isRunning } from "../../packages/library/src/disk/is-running";
import { launchFramework } from "../real/launch-framework";
import { verifyIn } from "../real/prove";
import { recordOn } from "../real/server-bugs";
import { QUICK_BROWSER, quickLaunchOptions } from "../support/browsers";
import { CLI, showtell } from "../support/cli";
import { filesIn } from "../support/project";
import { ROOT } from "../support/saved";

const FILE = "data/timesheet.json";
const COPY = `node ${JSON.stringify(join(ROOT, "test/support/stopping-copy.js"))}`;
const COMMANDS = { save: `${COPY} ${FILE} "$SHOWTELL_FILE"`, restore: `${COPY} "$SHOWTELL_FILE" ${FILE}` };
/** Each with the number of the command that is then running. */
const STAGES = { saving: 1, rewinding: 2, replaying: undefined, "setting aside": 3, "putting back": 4 };

test.describe.configure({ mode: "parallel", timeout: 400_000 });
test.use({ launchOptions: quickLaunchOptions() });

/** Records a bug on the server and repairs it. The developer then goes on working, so the data is none that was saved. */
async function withRepair(browser, data, use) {
  const server = await launchFramework("react-router", { data });
  const path = (name) => join(server.root, name);
  const read = (name) => (existsSync(path(name)) ? readFileSync(path(name), "utf8") : "");
  const write = (name, text) => writeFileSync(path(name), text);
  try {
    const atStart = read(FILE);
    const { bug } = await recordOn(browser, server, "logged-time-shrinks");
    await server.edit([]);
    write(FILE, read(FILE).replace("Museum kiosk", "The developer's own row"));
    await use({ server, bug, read, write, path, atStart, present: read(FILE) });
  } finally {
    await server.close();
  }
}

const stateOf = ({ env }, folder) => join(env.XDG_STATE_HOME, "showtell/data", folder);

/** The processes that hold the lock: the one that the dev server started to copy the data, and its command. */
function holdersIn(server) {
  const turn = Math.max(...readdirSync(stateOf(server, "turns")).map((name) => Number(name) || 0));
  return new Set(
    JSON.parse(readFileSync(join(stateOf(server, "turns"), String(turn)), "utf8")).pids.filter(isRunning),
  );
}

/** Starts `verify`, and resolves when it has come to this stage. */
async function verifyUntil(stage, { server, read, write, path, present }) {
  for (const name of ["calls", "stopped"]) rmSync(path(name), { force: true });
  write("stop-at", String(STAGES[stage]));
  const env = { CHROMIUM_PATH: QUICK_BROWSER, ...server.env };
  const child = spawn(process.execPath, [CLI, "verify", "--live"], {
    cwd: server.root,
    env,
    stdio: "ignore",
  });
  const hasReplayedWrite = () => read(FILE) !== present && read(FILE).includes("Style guide");
  await expect
    .poll(() => (STAGES[stage] ? read("stopped") : hasReplayedWrite()), { intervals: [10], timeout: 90_000 })
    .toBeTruthy();
  return (signal) => (child.kill(signal), once(child, "exit"));
}

async function expectBack({ server, read, present }, stage) {
  await expect.poll(() => [read(FILE), holdersIn(server).size], stage).toEqual([present, 0]);
}

test("verify is killed at each stage, and the data is put back", ({ browser }) =>
  withRepair(browser, COMMANDS, async (app) => {
    for (const stage of Object.keys(STAGES)) {
      const kill = await verifyUntil(stage, app);
      await kill("SIGKILL");
      app.write("stop-at", "");
      await expectBack(app, stage);
    }
  }));

/** As in a power cut. The dev server is frozen first, since it would put the data back at once. */
async function killEverything(kill, { server, read, write }) {
  process.kill(server.pid(), "SIGSTOP");
  // The process that copies the data leads a group, with its commands.
  process.kill(-[...holdersIn(server)][0], "SIGKILL");
  await Promise.all([kill("SIGKILL"), server.stop()]);
  write("stop-at", "");
  return read(FILE);
}

test("everything is killed at each stage, and the next start puts the data back @matrix", ({ browser }) =>
  withRepair(browser, COMMANDS, async (app) => {
    const { server } = app;
    for (const stage of Object.keys(STAGES)) {
      await killEverything(await verifyUntil(stage, app), app);
      const { stderr } = await showtell(["list"], { cwd: server.root, env: server.env });
      const [, copy] = /SHOWTELL_FILE=(\S+dump)/.exec(stderr) ?? [];
      expect(copy ? readFileSync(copy, "utf8") : app.read(FILE), stage).toBe(app.present);
      await server.restart();
      await expectBack(app, stage);
    }
    expect(await verifyIn(server, "rewind-after-kills", app.bug.expect)).toMatchObject({ verdict: "fixed" });
    expect(app.read(FILE)).toBe(app.present);
  }));

test("files are put back after Ctrl+C, and after a power cut by the next command, which keeps what was written since", ({
  browser,
}) =>
  withRepair(browser, true, async (app) => {
    const { server } = app;
    await (
      await verifyUntil("replaying", app)
    )("SIGINT");
    await expectBack(app, "Ctrl+C");

    const rewound = await killEverything(await verifyUntil("replaying", app), app);
    app.write(FILE, rewound.replace("Harbor website", "Written after the power cut"));
    const { stderr } = await showtell(["list"], { cwd: server.root, env: server.env });
    expect(app.read(FILE)).toBe(app.present);
    const [, aside] = /Whatever was written since is in (\S+)\.\n/.exec(stderr);
    expect(Object.values(filesIn(aside))).toEqual([expect.stringContaining("Written after the power cut")]);
  }));

test("without the option, changed data makes it incomplete, and --reset seeds the data for each live replay @matrix", ({
  browser,
}) =>
  withRepair(browser, undefined, async ({ server, bug, write, atStart }) => {
    const changed = await verifyIn(server, "rewind-without", bug.expect);
    expect(changed).toMatchObject({
      code: 2,
      changedData: expect.stringContaining("the plugin's `data` option"),
    });

    write("seed.json", atStart);
    const run = (reset) =>
      showtell(["verify", "--expect", "text=2h 30m", "--reset", reset], {
        cwd: server.root,
        env: { CHROMIUM_PATH: QUICK_BROWSER, ...server.env },
      });
    expect((await run(`cp seed.json ${FILE}`)).stdout).toMatch(/^# Fixed/);
    expect(await run("exit 7")).toMatchObject({ code: 2, stderr: expect.stringContaining("ended with 7") });
  }));

test("a server that holds its file in memory gets the rewound data, and afterwards the present data @matrix", async ({
  browser,
}) => {
  const server = await launchFramework("react-router", { data: true });
  const [store, file] = [join(server.root, "app/lib/db.server.js"), join(server.root, FILE)];
  try {
    const source = readFileSync(store, "utf8");
    writeFileSync(store, `let held;\n${source.replace("return JSON.parse(", "return held ??= JSON.parse(")}`);
    expect(readFileSync(store, "utf8")).toContain("held ??=");
    const { bug } = await recordOn(browser, server, "logged-time-shrinks");
    await server.edit([]);
    writeFileSync(file, readFileSync(file, "utf8").replace("Museum kiosk", "Own row"));
    expect(await verifyIn(server, "rewind-in-memory", bug.expect)).toMatchObject({ verdict: "fixed" });
    expect(await (await fetch(server.url)).text()).toContain("Own row");
  } finally {
    await server.close();
  }
});
