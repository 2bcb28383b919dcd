import { execFile } from "node:child_process";
import { cpSync, readFileSync, rmSync } from "node:fs";
import { join, relative } from "node:path";
import { QUICK_BROWSER } from "./browsers";
import { ROOT } from "./saved";

const NOT_COMMITTED = /^(?:\.showtell|\.next|\.nuxt|\.svelte-kit|\.react-router|data|node_modules\/\.\w+)$/;

/** Copies a project as a clone and an install would leave it. */
export function cloneProject(root, clone) {
  cpSync(root, clone, { recursive: true, filter: (path) => !NOT_COMMITTED.test(relative(root, path)) });
}

/** A Playwright that inherits these takes itself for a worker of the one that runs our tests. */
export function withoutRunner(env) {
  return Object.fromEntries(
    Object.entries(env).filter(([name]) => !/^(?:PW|TEST_|PLAYWRIGHT|FORCE_COLOR)/.test(name)),
  );
}

/** Runs `playwright test` in a project, on a machine that has kept nothing. Gives each run of each spec. */
export async function runKept(root, args = [], env = {}) {
  const results = join(root, "results.json");
  const all = {
    ...withoutRunner(process.env),
    ...(QUICK_BROWSER && { CHROMIUM_PATH: QUICK_BROWSER }),
    XDG_STATE_HOME: join(root, "no-state"),
    PLAYWRIGHT_JSON_OUTPUT_NAME: results,
    ...env,
  };
  const command = [
    join(ROOT, "node_modules/@playwright/test/cli.js"),
    "test",
    "--reporter=json,dot",
    ...args,
  ];
  const stderr = await new Promise((resolve) =>
    execFile(process.execPath, command, { cwd: root, env: all }, (_error, _stdout, text) => resolve(text)),
  );
  const { suites, errors } = JSON.parse(readFileSync(results, "utf8"));
  rmSync(results);
  if (errors.length) throw new Error(`${errors[0].message}\n${stderr}`);
  return suites.flatMap(({ file, specs }) =>
    specs
      .flatMap(({ tests }) => tests)
      .map(({ results: [{ status, errors, duration }] }) => ({
        file,
        seconds: duration / 1000,
        outcome: status === "passed" ? status : errors.map(({ message }) => message).join("\n") || status,
      })),
  );
}
