import { spawn } from "node:child_process";
import { once } from "node:events";
import { cpSync, existsSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { freePort } from "../support/ports";
import { ROOT } from "../support/saved";

const HERE = join(ROOT, "test/real");
/** Vite's watcher passes on no second change to one file within 50 ms, and needs a moment for the first. */
const WATCHER_MS = 300;

/** Serves a copy of one of the apps, with its API, as its developer would. */
export async function launch(name) {
  mkdirSync(join(HERE, ".tmp"), { recursive: true });
  const scratch = mkdtempSync(join(HERE, `.tmp/${name}-`));
  const root = join(scratch, "app");
  cpSync(join(HERE, name, "app"), root, { recursive: true });
  for (const part of ["dist", "package.json"])
    cpSync(join(ROOT, part), join(root, "node_modules/showtell", part), { recursive: true });

  const [port, apiPort] = [await freePort(), await freePort()];
  const url = `http://127.0.0.1:${port}`;
  const env = {
    ...process.env,
    NODE_ENV: "development",
    APP_ORIGIN: url,
    API_PORT: String(apiPort),
    DATA_FILE: join(scratch, "data.json"),
    // Keeps sign-ins out of the state folder of whoever runs the tests.
    XDG_STATE_HOME: join(scratch, "state"),
  };
  const startApi = () => start(["server/index.js"], `http://127.0.0.1:${apiPort}`, { cwd: root, env });
  const vite = [join(HERE, "node_modules/vite/bin/vite.js"), "dev", "--host", "127.0.0.1", "--port", port];
  let api = await startApi();
  const devServer = await start([...vite, "--strictPort"], url, { cwd: root, env });
  let edited = [];

  return {
    name,
    url,
    root,
    env,
    output: () => api.output() + devServer.output(),
    /** Puts the source back as it is in the repository, and then makes these edits. The data stays. */
    async edit(edits = []) {
      const texts = new Map();
      const textOf = (file) => texts.get(file) ?? readFileSync(join(HERE, name, "app", file), "utf8");
      for (const file of edited) texts.set(file, textOf(file));
      for (const { file, from, to } of edits) {
        const parts = textOf(file).split(from);
        if (parts.length !== 2) throw new Error(`${file} holds this ${parts.length - 1} times: ${from}`);
        texts.set(file, parts.join(to));
      }
      edited = edits.map(({ file }) => file);
      for (const [file, text] of texts) writeFileSync(join(root, file), text);
      if ([...texts.keys()].some((file) => file.startsWith("server/"))) api = await api.stop().then(startApi);
      await sleep(WATCHER_MS);
    },
    /** Puts the data back as it was seeded, and so signs everyone out. */
    async reseed() {
      await api.stop();
      rmSync(env.DATA_FILE, { force: true });
      api = await startApi();
    },
    /** Does the work while the API server is stopped. */
    async withoutApi(work) {
      await api.stop();
      return work().finally(async () => (api = await startApi()));
    },
    /** Notes the data as it is now. The result puts it back. */
    backUp() {
      const data = existsSync(env.DATA_FILE) && readFileSync(env.DATA_FILE);
      return async () => {
        await api.stop();
        if (data) writeFileSync(env.DATA_FILE, data);
        else rmSync(env.DATA_FILE, { force: true });
        api = await startApi();
      };
    },
    async close() {
      await Promise.all([api.stop(), devServer.stop()]);
      rmSync(scratch, { recursive: true, force: true, maxRetries: 5 });
    },
  };
}

async function start(args, url, options) {
  const server = spawn(process.execPath, args, options);
  const ended = once(server, "exit");
  let output = "";
  for (const stream of [server.stdout, server.stderr]) stream.on("data", (text) => (output += text));
  while (!(await fetch(url).catch(() => false))) {
    if (server.exitCode !== null) throw new Error(`${args[0]} ended:\n${output}`);
    await sleep(50);
  }
  return { output: () => output, stop: () => (server.kill("SIGKILL"), ended) };
}
