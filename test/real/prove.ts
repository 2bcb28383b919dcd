import { cpSync, mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { QUICK_BROWSER } from "../support/browsers";
import { showtell } from "../support/cli";
import { filesIn } from "../support/project";
import { exportSpec, runSpecs } from "../support/prove";
import { ROOT } from "../support/saved";
import * as konva from "./konva/scenarios";
import * as konvaRepairs from "./konva/wrong-repairs";
import * as react from "./react/scenarios";
import * as reactRepairs from "./react/wrong-repairs";
import { record } from "./record";
import * as sveltekit from "./sveltekit/scenarios";
import * as sveltekitRepairs from "./sveltekit/wrong-repairs";
import * as vue from "./vue/scenarios";
import * as vueRepairs from "./vue/wrong-repairs";

export const APPS = {
  react: { ...react, ...reactRepairs },
  vue: { ...vue, ...vueRepairs },
  sveltekit: { ...sveltekit, ...sveltekitRepairs },
  konva: { ...konva, ...konvaRepairs },
};
export const PLANTED = /planted[\da-f]{8}|correct-horse-battery/;
export const RESULTS = join(ROOT, ".tmp/proof");
const PASSWORD = "correct-horse-battery-9";

const flagsFor = (expectations) => expectations.flatMap((one) => ["--expect", JSON.stringify(one)]);

/** Runs `showtell verify` in the project, as an agent would. What it says is kept under this name, to be read. */
export async function verifyIn({ root, env, moreEnv }, name, expectations = []) {
  const start = performance.now();
  const { code, stdout, stderr } = await showtell(["verify", "--json", ...flagsFor(expectations)], {
    cwd: root,
    env: { CHROMIUM_PATH: QUICK_BROWSER, ...env, ...moreEnv },
  });
  const seconds = (performance.now() - start) / 1000;
  mkdirSync(RESULTS, { recursive: true });
  writeFileSync(join(RESULTS, `${name}.json`), stdout || stderr);
  return { code, seconds, output: stdout + stderr, ...(stdout && JSON.parse(stdout)) };
}

/** Switches a bug on, and records it on fresh data. */
export async function recordBug(browser, server, app, bug, how) {
  await server.edit(bug.bug);
  await server.reseed();
  // Only with the password does a replay check the server's part in signing in.
  server.moreEnv = bug.signedOut && /server/.test(bug.bug[0].file) ? { SHOWTELL_PASSWORD: PASSWORD } : {};
  const session = await record(browser, server, app, bug, how);
  if (session.wasRight) throw new Error(`The recording of ${bug.name} does not show the bug.`);
  cpSync(session.folder, join(RESULTS, `${server.name}-${bug.name}`), { recursive: true });
  return session;
}

/**
 * Verifies each state of the source in turn, beginning with the bug. The server's data is never put back in between.
 * Where the repair should need no API server, that is stopped.
 */
export async function prove(server, bug, session) {
  const name = `${server.name}-${bug.name}`;
  const inBothWays = async (state) => ({
    plain: await verifyIn(server, `${name}-${state}`),
    expected: await verifyIn(server, `${name}-${state}-expected`, bug.expect),
  });
  const broken = await verifyIn(server, `${name}-broken`);
  await server.edit([]);
  const repaired = await verifyIn(server, `${name}-repaired`);
  const withExpectation = () => verifyIn(server, `${name}-expected`, bug.expect);
  const expected = await (repaired.sealed ? server.withoutApi(withExpectation) : withExpectation());
  const wrong = [];
  for (const [index, repair] of APPS[server.name].wrongRepairs[bug.name].entries()) {
    await server.edit(repair.edits);
    wrong.push({ ...repair, ...(await inBothWays(`wrong-${index + 1}`)) });
  }
  const results = [broken, repaired, expected, ...wrong.flatMap(({ plain, expected }) => [plain, expected])];
  return { broken, repaired, expected, wrong, results, leaks: leaksOf(server, session, results) };
}

/** Runs the exported test on the repaired and the broken app. Like any test, it gets the data that it began with. */
export async function tryExportedTest(server, bug, session) {
  const test = await exportSpec(session, flagsFor(bug.expect));
  const env = { XDG_STATE_HOME: server.env.XDG_STATE_HOME, SHOWTELL_PASSWORD: PASSWORD };
  const outcomes = {};
  for (const [state, edits] of Object.entries({ repaired: [], broken: bug.bug })) {
    await server.edit(edits);
    await session.restoreData();
    outcomes[state] = (await runSpecs({ test }, server.url, env)).test;
  }
  cpSync(test.path("repro.spec.ts"), join(RESULTS, `${server.name}-${bug.name}.spec.ts`));
  writeFileSync(join(RESULTS, `${server.name}-${bug.name}-test.txt`), Object.values(outcomes).join("\n\n"));
  return outcomes;
}

/** Whether the result says what is different now. */
export function isShown({ remarks, problems }) {
  return (
    remarks.some(({ changes }) => changes.length) ||
    problems.recorded.some(({ outcome }) => outcome === "gone")
  );
}

/** Whatever holds a planted secret, of the project's sessions and replays, the servers' logs and these outputs. */
export function leaksOf(server, session, results) {
  const texts = {
    ...filesIn(join(session.folder, "..")),
    "the servers' output": server.output(),
    ...Object.fromEntries(results.map(({ output }, index) => [`output ${index + 1}`, output])),
  };
  return Object.keys(texts).filter((name) => PLANTED.test(texts[name]));
}

/** Such a bug is proved with the plugin's `data` option, since its replays repeat the session's writes. */
export function isOnServer({ bug }) {
  return bug[0].file.startsWith("server/") || /\.server\.js$/.test(bug[0].file);
}
