import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { existsSync, statSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

export const root = fileURLToPath(new URL("..", import.meta.url));

/** Runs a command in the project, and exits with its status if it fails. */
export function run(command, args, options = {}) {
  const shell = process.platform === "win32";
  const { status, error } = spawnSync(command, args, { cwd: root, stdio: "inherit", shell, ...options });
  if (error) console.error(`Could not run ${command}: ${error.message}`);
  if (status !== 0) process.exit(status ?? 1);
}

/** Installs a folder's locked dependencies, unless they are already there. */
export function install(folder = root) {
  const installed = join(folder, "node_modules/.package-lock.json");
  const locked = statSync(join(folder, "package-lock.json")).mtimeMs;
  if (existsSync(installed) && statSync(installed).mtimeMs >= locked) return;
  run("npm", ["ci", "--ignore-scripts", "--no-audit", "--no-fund"], { cwd: folder });
}

/** The same in another process, so that this one can go on. */
export async function installAside(folder) {
  const code = `import { install } from ${JSON.stringify(import.meta.url)}; install(${JSON.stringify(folder)});`;
  const [status] = await once(
    spawn(process.execPath, ["--input-type=module", "--eval", code], { stdio: "inherit" }),
    "exit",
  );
  if (status !== 0) process.exit(status ?? 1);
}
