// Keeps a test for each bug in the page's own code, and runs them all as CI would.
import { execFileSync } from "node:child_process";
import { cpSync, readFileSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { chromium } from "@playwright/test";
import { launch } from "../real/launch";
import { launchFramework } from "../real/launch-framework";
import { APPS, isOnServer, PLANTED, recordBug, RESULTS, verifyIn } from "../real/prove";
import { refactor } from "../real/refactor";
import { editorOf } from "../real/scratch-app";
import { recordOn, SERVER_APPS } from "../real/server-bugs";
import { QUICK_BROWSER, quickLaunchOptions } from "../support/browsers";
import { showtell } from "../support/cli";
import { cloneProject, runKept } from "../support/kept";
import { filesIn } from "../support/project";
import { rounds, row, spread } from "./figures";

/** ONLY narrows it to the apps and bugs whose names match. */
const isAsked = (name) => new RegExp(process.env.ONLY ?? "").test(name);

export async function kept() {
  const browser = await chromium.launch(quickLaunchOptions());
  for (const [name, app] of Object.entries({ ...APPS, ...SERVER_APPS })) {
    const bugs = app.bugs.filter(
      (bug) => !(bug.isOnServer ?? isOnServer(bug)) && isAsked(`${name} ${bug.name}`),
    );
    if (!bugs.length) continue;
    const server = await (name in APPS
      ? launch(name, { data: true })
      : launchFramework(name, { data: true }));
    const [scratch, draft] = [dirname(server.root), `${dirname(server.root)}-clone`];
    const specs = new Map();
    try {
      // A repository of its own, which has no Playwright config yet.
      execFileSync("git", ["init", "--quiet"], { cwd: server.root });
      writeFileSync(join(server.root, ".gitignore"), ".*\nnode_modules\ndata\n");
      for (const bug of bugs) specs.set(bug, await keepTestOf(browser, server, app, bug));
      cloneProject(server.root, join(draft, "app"));
    } finally {
      await server.close();
    }
    // Next names modules by their path from the top of this repository, as it would from the top of the app's.
    renameSync(draft, scratch);
    await runAsInCi(server, server.root, new Map([...specs].filter(([, spec]) => spec)));
    if (!process.env.KEEP_CLONE) rmSync(scratch, { recursive: true, force: true, maxRetries: 5 });
  }
  await browser.close();
}

/** The person says yes to the repair. Only where they cannot does the agent give the bug's expectation. */
async function keepTestOf(browser, server, app, bug) {
  await (server.name in APPS ? recordBug(browser, server, app, bug) : recordOn(browser, server, bug.name));
  await server.edit([]);
  const name = `${server.name}-${bug.name}`;
  const run = (...args) =>
    showtell(args, { cwd: server.root, env: { CHROMIUM_PATH: QUICK_BROWSER, ...server.env } });
  const { verdict, isAnswerable } = await verifyIn(server, `${name}-to-approve`);
  await (isAnswerable ? run("approve") : verifyIn(server, `${name}-expected`, bug.expect));
  const { stdout, stderr } = await run("keep", "--out", "tests", "--json");
  const { spec, needsServer } = stdout ? JSON.parse(stdout) : {};
  const lines = spec && readFileSync(join(server.root, spec), "utf8").trimEnd().split("\n").length;
  const outcome = spec
    ? `${lines} lines${needsServer ? ", needs the server" : ""}`
    : stderr.replaceAll("\n", " ");
  row(
    `${server.name}: ${bug.name}`,
    `${verdict}, ${isAnswerable ? "approved" : "given an expectation"}; ${outcome}`,
  );
  return spec && basename(spec);
}

/** The API is not started, and Playwright starts the dev server by the config that `keep` wrote. */
async function runAsInCi({ name, env: { API_PORT, APP_ORIGIN, CHECKOUT } }, root, specs) {
  if (!specs.size) return;
  cpSync(join(root, "tests"), join(RESULTS, `${name}-kept`), { recursive: true });
  const run = (...args) => runKept(root, args, { CI: "1", API_PORT, APP_ORIGIN, CHECKOUT });
  function tell(what, runs, isRight = ({ outcome }) => outcome === "passed") {
    row(`${name}: ${what}`, `${runs.filter(isRight).length} of ${runs.length}`);
    for (const { file, outcome } of runs.filter((one) => !isRight(one)))
      console.error(file, outcome.split("\n", 2).join(" ").slice(0, 300));
  }

  const leaks = Object.values(filesIn(join(root, "tests"))).filter((text) => PLANTED.test(text));
  row(`${name}: files with a planted secret`, leaks.length);
  tell("pass as two shards, in a fresh clone", [
    ...(await run("--shard=1/2")),
    ...(await run("--shard=2/2", "--pass-with-no-tests")),
  ]);
  const repeated = await run(`--repeat-each=${rounds(10).length}`, "--workers=2");
  tell("pass when repeated", repeated);
  row(
    `${name}: time of a test`,
    spread(
      repeated.map(({ seconds }) => seconds),
      " s",
      1,
    ),
  );
  const [edit, withBugs] = [editorOf(name, root), []];
  for (const [{ bug }, spec] of specs) {
    edit(bug);
    withBugs.push(...(await run(`tests/${spec}`)));
  }
  tell("fail at a check when the bug is put back", withBugs, ({ outcome }) =>
    /Expected: |pixels differ/.test(outcome),
  );
  edit([]);
  refactor(root);
  tell("pass after classes and components are renamed", await run("--workers=2"));
}
