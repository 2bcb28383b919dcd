import { execFileSync } from "node:child_process";
import { cpSync, mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { freePort } from "../support/ports";
import { ROOT } from "../support/saved";
import { FRAMEWORKS } from "./frameworks";
import { copyApp, editorOf, removePlugin, start } from "./scratch-app";

const STACKS = join(ROOT, "test/stacks");
const PATIENCE_MS = 120_000;
/** Vite's watcher passes on no second change to one file within 50 ms. */
const WATCHER_MS = 100;
const AT_REST = "probe-at-rest";

/**
 * Serves a copy of one of the apps that run on a server, by its framework's own dev command.
 * `data` becomes the plugin's option of that name, and `true` stands for the app's data paths.
 */
export async function launchFramework(name, { env: moreEnv = {}, data = undefined, plugin = true } = {}) {
  const framework = FRAMEWORKS[name];
  const { scratch, root } = copyApp(name, join(STACKS, ".tmp"));
  for (const [module, version] of Object.entries(framework.versions ?? {}))
    cpSync(join(STACKS, "node_modules", version), join(root, "node_modules", module), { recursive: true });

  if (!plugin) removePlugin(root);
  const port = await freePort();
  const url = `http://127.0.0.1:${port}`;
  // A database of whoever runs the tests is never the app's.
  const { DATABASE_URL, APP_DATA, ...inherited } = process.env;
  const env = {
    ...inherited,
    NODE_ENV: "development",
    APP_ORIGIN: url,
    CHECKOUT: ROOT,
    NEXT_TELEMETRY_DISABLED: "1",
    NUXT_TELEMETRY_DISABLED: "1",
    // Keeps sign-ins out of the state folder of whoever runs the tests.
    XDG_STATE_HOME: join(scratch, "state"),
    ...(data !== undefined && { APP_DATA: JSON.stringify(data === true ? [framework.data] : data) }),
    ...moreEnv,
  };
  const file = join(root, framework.data);
  const store = file.endsWith(".json") ? jsonFile(file) : database(env.DATABASE_URL ?? file);
  const write = editorOf(name, root);
  let server;
  let earlierOutput = "";
  let editCount = 0;
  const output = () => earlierOutput + (server?.output() ?? "");

  async function waitFor(path, isReady) {
    const signal = AbortSignal.timeout(PATIENCE_MS);
    const ask = async () => {
      const response = await fetch(url + path, { headers: framework.headers, redirect: "manual", signal });
      return isReady(response.status, await response.text());
    };
    while (!(await ask().catch(() => false))) {
      if (signal.aborted) throw new Error(`${name} does not serve ${path}:\n${output()}`);
      await sleep(WATCHER_MS);
    }
  }

  function writeProbes(mark) {
    for (const probe of framework.probes) {
      mkdirSync(dirname(join(root, probe.file)), { recursive: true });
      writeFileSync(join(root, probe.file), probe.text(mark));
    }
  }

  async function waitForProbes(mark) {
    for (const { path } of framework.probes)
      await waitFor(path, (status, text) => status === 200 && text.includes(mark));
  }

  async function serve() {
    const [program, ...args] = framework.dev;
    const command = [join(STACKS, "node_modules", program), ...args, "--port", String(port)];
    const options = { node: framework.node?.(env), cwd: root, env, detached: true };
    server = await start(command, url + framework.probes[0].path, options);
    await waitForProbes(AT_REST);
    for (const path of framework.pages) await waitFor(path, (status) => status !== 503);
  }

  async function close() {
    await server?.stop();
    rmSync(scratch, { recursive: true, force: true, maxRetries: 5 });
  }

  let seeded;
  try {
    writeProbes(AT_REST);
    await serve();
    seeded = store.save();
  } catch (error) {
    await close();
    throw error;
  }

  return {
    name,
    url,
    root,
    env,
    output,
    /** Puts the source back as it is in the repository, and then makes these edits. The data and the server stay. */
    async edit(edits = []) {
      if (!write(edits).length) return;
      // A watcher sees changes in order. The probes end as they began, so only the edits differ afterwards.
      for (const mark of [`probe-${++editCount}`, AT_REST]) {
        await sleep(WATCHER_MS);
        writeProbes(mark);
        await waitForProbes(mark);
      }
    },
    /** Puts the data back as it was at the launch, and so signs everyone out. The server goes on running. */
    plugin,
    reseed: async () => store.load(seeded),
    /** Notes the data as it is now. The result puts it back. */
    backUp() {
      const saved = store.save();
      return async () => store.load(saved);
    },
    /** Every row, by the name of its table. */
    readData: async () => store.rowsOf(store.save()),
    /** Kills the dev server, and starts it on the same port. The edits and the data stay. */
    async restart() {
      await server.stop();
      earlierOutput = output();
      server = undefined;
      await serve();
    },
    pid: () => server.pid,
    stop: () => server.stop(),
    close,
  };
}

const jsonFile = (file) => ({
  save: () => readFileSync(file, "utf8"),
  load: (saved) => writeFileSync(file, saved),
  rowsOf: (saved) => JSON.parse(saved),
});

function database(target) {
  const run = (command, input) =>
    execFileSync(process.execPath, [join(ROOT, "test/real/database.js"), command, target], {
      input,
      encoding: "utf8",
    });
  return {
    save: () => run("dump", ""),
    load: (saved) => void run("load", saved),
    rowsOf: (saved) => JSON.parse(saved).tables,
  };
}
