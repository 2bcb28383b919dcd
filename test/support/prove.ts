import { execFile } from "node:child_process";
import { copyFileSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { QUICK_BROWSER, quickLaunchOptions } from "./browsers";
import { showtell } from "./cli";
import { ROOT, scratchFolder } from "./saved";

/** What `showtell verify --json` says, with its exit code. */
export async function verify(session, url, flags = [], env = {}) {
  const args = [
    "verify",
    session.folder,
    "--url",
    url,
    "--dir",
    scratchFolder("library"),
    "--json",
    ...flags,
  ];
  const { code, stdout, stderr } = await showtell(args, {
    env: { ...(QUICK_BROWSER && { CHROMIUM_PATH: QUICK_BROWSER }), ...process.env, ...env },
  });
  return { code, stderr, ...(stdout && JSON.parse(stdout)) };
}

/** The test that `showtell export` writes, in the shape that `runSpecs` takes. */
export async function exportSpec(session, flags = []) {
  const folder = scratchFolder("export");
  const path = (name) => join(folder, name);
  const args = ["export", session.folder, "--format", "playwright", "--out", path("repro.spec.ts")];
  const { code, stderr } = await showtell([...args, "--dir", folder, ...flags]);
  if (code) throw new Error(stderr);
  return { path };
}

/** Runs the `repro.spec.ts` of each named session with Playwright itself. Gives "passed", or what failed. */
export async function runSpecs(sessions, url, env = {}) {
  const folder = scratchFolder("specs");
  for (const [name, session] of Object.entries(sessions))
    copyFileSync(session.path("repro.spec.ts"), join(folder, `${name}.spec.ts`));
  const config = {
    workers: 1,
    reporter: [["json", { outputFile: "results.json" }]],
    use: {
      launchOptions: quickLaunchOptions(),
    },
  };
  writeFileSync(join(folder, "playwright.config.js"), `export default ${JSON.stringify(config)};`);
  const inherited = Object.entries(process.env).filter(([name]) => !/^(?:PW|TEST_|PLAYWRIGHT)/.test(name));
  const options = { cwd: folder, env: { ...Object.fromEntries(inherited), SHOWTELL_BASE_URL: url, ...env } };
  await new Promise((resolve) =>
    execFile(
      process.execPath,
      [join(ROOT, "node_modules/@playwright/test/cli.js"), "test"],
      options,
      resolve,
    ),
  );
  const { suites } = JSON.parse(readFileSync(join(folder, "results.json"), "utf8"));
  return Object.fromEntries(
    suites.map(({ file, specs: [{ ok, tests }] }) => [
      file.replace(".spec.ts", ""),
      ok ? "passed" : tests[0].results[0].errors.map(({ message }) => message).join("\n"),
    ]),
  );
}
