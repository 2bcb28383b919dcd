import { existsSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { freePort } from "../support/ports";
import { ROOT } from "../support/saved";
import { copyApp, editorOf, removePlugin, start } from "./scratch-app";

const HERE = join(ROOT, "test/real");
/** Vite's watcher passes on no second change to one file within 50 ms, and needs a moment for the first. */
const WATCHER_MS = 300;

/** Serves a copy of one of the apps, with its API, as its developer would. `data` sets the plugin's option of that name, and `plugin: false` takes the plugin out. */
export async function launch(name, { data = false, plugin = true } = {}) {
  const { scratch, root } = copyApp(name, join(HERE, ".tmp"));
  if (!plugin) removePlugin(root);
  const [port, apiPort] = [await freePort(), await freePort()];
  const url = `http://127.0.0.1:${port}`;
  const env = {
    ...process.env,
    NODE_ENV: "development",
    APP_ORIGIN: url,
    API_PORT: String(apiPort),
    DATA_FILE: join(scratch, "data.json"),
    APP_DATA: data ? JSON.stringify([join(scratch, "data.json")]) : "",
    // Keeps sign-ins out of the state folder of whoever runs the tests.
    XDG_STATE_HOME: join(scratch, "state"),
  };
  const startApi = () => start(["server/index.js"], `http://127.0.0.1:${apiPort}`, { cwd: root, env });
  const vite = [join(HERE, "node_modules/vite/bin/vite.js"), "dev", "--host", "127.0.0.1", "--port", port];
  let api = await startApi();
  const devServer = await start([...vite, "--strictPort"], url, { cwd: root, env });
  const write = editorOf(name, root);

  return {
    name,
    plugin,
    url,
    root,
    env,
    output: () => api.output() + devServer.output(),
    /** Puts the source back as it is in the repository, and then makes these edits. The data stays. */
    async edit(edits = []) {
      if (write(edits).some((file) => file.startsWith("server/"))) api = await api.stop().then(startApi);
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
