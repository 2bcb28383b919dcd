import { execFile, spawn } from "node:child_process";
import { cpSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { delimiter, join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { promisify } from "node:util";
import { freePort } from "../support/ports";
import { ROOT } from "../support/saved";

const HERE = import.meta.dirname;

/** A project of its own, with showtell and the UI kit in its node_modules as an install would leave them. */
export function layOut({ apps, demo, folder = "src", versions = {} }) {
  mkdirSync(join(HERE, ".tmp"), { recursive: true });
  const root = mkdtempSync(join(HERE, ".tmp/app-"));
  const copy = (from, to) => cpSync(join(HERE, from), join(root, to), { recursive: true });
  for (const app of apps) copy(`apps/${app}`, ".");
  if (demo) copy(`demos/${demo}`, `${folder}/demo`);
  copy("demos/fail.js", `${folder}/demo/fail.js`);
  copy("kit", "node_modules/kit");
  for (const name of ["dist", "package.json"]) copy(`../../${name}`, `node_modules/showtell/${name}`);
  for (const [name, version] of Object.entries(versions))
    copy(`node_modules/${version}`, `node_modules/${name}`);
  writeFileSync(
    join(root, "package.json"),
    JSON.stringify({ type: "module", dependencies: { showtell: "*", kit: "*" } }),
  );
  return root;
}

/** Serves the project by its framework's own commands. */
export async function launch(root, { tool, env: stackEnv }, mode) {
  const port = await freePort();
  const env = {
    ...process.env,
    ...stackEnv,
    PATH: join(HERE, "node_modules/.bin") + delimiter + process.env.PATH,
    NODE_ENV: mode === "production" ? "production" : "development",
    STAMPS: mode === "dev" ? "" : "1",
    CHECKOUT: ROOT,
    HOST: "127.0.0.1",
    PORT: String(port),
    NEXT_TELEMETRY_DISABLED: "1",
    NUXT_TELEMETRY_DISABLED: "1",
  };
  const isLive = mode !== "production" && tool.dev;
  if (!isLive) await promisify(execFile)(tool.build[0], tool.build.slice(1), { cwd: root, env });

  const [command, ...args] = isLive ? tool.dev : tool.serve;
  const server = spawn(command, [...args, tool.host, env.HOST, "--port", env.PORT], {
    cwd: root,
    env,
    detached: true,
  });
  let output = "";
  for (const stream of [server.stdout, server.stderr]) stream.on("data", (text) => (output += text));
  const url = `http://127.0.0.1:${port}/`;
  const isUp = () =>
    fetch(url).then(
      ({ status }) => status !== 503,
      () => false,
    );
  while (!(await isUp())) {
    if (server.exitCode !== null) throw new Error(`${command} ended:\n${output}`);
    await sleep(200);
  }
  return {
    url,
    output: () => output,
    close() {
      process.kill(-server.pid, "SIGKILL");
      rmSync(root, { recursive: true, force: true, maxRetries: 5 });
    },
  };
}
