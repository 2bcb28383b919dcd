// Bugs in apps whose framework runs their code on a server, with the plugin's `data` option.
import { expect, test } from "@playwright/test";
import { launchFramework } from "../real/launch-framework";
import { wrongRepairs } from "../real/next/wrong-repairs";
import { verifyIn } from "../real/prove";
import { proveOn, recordOn, SERVER_APPS } from "../real/server-bugs";
import { QUICK_BROWSER, quickLaunchOptions } from "../support/browsers";
import { showtell } from "../support/cli";
import { startPostgres } from "../support/postgres";

test.describe.configure({ mode: "parallel", timeout: 900_000 });
test.use({ launchOptions: quickLaunchOptions() });

/** This repair changes the total again in a later step, where no expectation says what is right. */
const UNPINNED = {
  "filtered-total-too-high": {
    verdict: "needs_look",
    sealed: true,
    expectations: [{ outcome: "met" }],
    otherChanges: [expect.stringContaining("shows `Total | 0h 30m`")],
  },
};

async function withApp(name, options, use) {
  const server = await launchFramework(name, options);
  await use(server).finally(server.close);
}

async function expectProved(server, recorded, times) {
  const { broken, repaired, data, leaks, isLedTo } = await proveOn(server, recorded, times);
  const { name } = recorded.bug;
  expect(broken, name).toMatchObject({
    code: 1,
    verdict: "not_fixed",
    reproduced: true,
    changed: { page: false },
  });
  for (const result of repaired) expect(result, name).toMatchObject(UNPINNED[name] ?? { verdict: "fixed" });
  expect(data.after, name).toEqual(data.before);
  expect({ leaks, isLedTo }, name).toEqual({ leaks: [], isLedTo: true });
  return { broken, repaired: repaired[0] };
}

async function trace({ root, env }, ...flags) {
  const { stdout } = await showtell(["trace", ...flags], {
    cwd: root,
    env: { CHROMIUM_PATH: QUICK_BROWSER, ...env },
  });
  return stdout;
}

test("Next: an error after a Server Action that deletes is named, traced and proved on rewound SQLite", ({
  browser,
}) =>
  withApp("next", { data: true }, async (server) => {
    const recorded = await recordOn(browser, server, "removing-last-expense-crashes");
    const { report } = recorded.session;
    expect(report).toContain("1. `app/(app)/claims/[id]/page.tsx:13`: threw on the server after step 2");
    expect(report).toMatch(
      /`POST \/claims\/4` `\[4, 8\]` gave 200 with an error.*\n.*the Server Action `removeExpense`/,
    );
    expect(report).not.toMatch(/_next\/static|no other request followed/);

    const traced = await trace(server, "--step", "2", "--at", "lib/expenses.ts:45");
    expect(traced).toMatch(/ran 1 time on the server, with:\n.*claimId: 4/);
    expect(traced).toMatch(/On the server, new in this step:\n.*actions\.ts.*removeExpense:60/);

    const { broken } = await expectProved(server, recorded, 1);
    expect(broken.baseline).toBe("kept-code");
  }));

test("React Router: a page that the server draws is replayed sealed, through an action that redirects", ({
  browser,
}) =>
  withApp("react-router", {}, async (server) => {
    const { broken, repaired } = await expectProved(
      server,
      await recordOn(browser, server, "filtered-total-too-high"),
      1,
    );
    expect([broken.baseline, broken.sealed, repaired.sealed]).toEqual(["kept-code", true, true]);
  }));

for (const [app, { bugs }] of Object.entries(SERVER_APPS)) {
  test(`${app}: each bug is reproduced, and its repair is fixed three times running @matrix`, ({ browser }) =>
    withApp(app, { data: true }, async (server) => {
      for (const { name } of bugs) await expectProved(server, await recordOn(browser, server, name), 3);
    }));
}

test("Next on PostgreSQL: the commands that init proposes rewind the data and put it back @matrix", async ({
  browser,
}) => {
  const postgres = await startPostgres();
  const data = {
    save: 'pg_dump -Fc -f "$SHOWTELL_FILE" "${DATABASE_URL%%[?]*}"',
    restore:
      'pg_restore --clean --if-exists --single-transaction -d "${DATABASE_URL%%[?]*}" "$SHOWTELL_FILE"',
  };
  await withApp("next", { data, env: { DATABASE_URL: postgres.url } }, async (server) => {
    const recorded = await recordOn(browser, server, "euros-claimed-as-dollars");
    // The commands get the dev server's variables, and not those of the shell in which `verify` runs.
    server.moreEnv = { DATABASE_URL: "" };
    await expectProved(server, recorded, 3);
  }).finally(postgres.stop);
});

test("Next: a repair that harms rows which the page does not show needs a look @matrix", ({ browser }) =>
  withApp("next", { data: true }, async (server) => {
    const { bug } = await recordOn(browser, server, "removing-last-expense-crashes");
    for (const { name, edits } of wrongRepairs[bug.name]) {
      await server.edit(edits);
      expect(await verifyIn(server, "next-wrong", bug.expect), name).toMatchObject({
        verdict: "needs_look",
        otherChanges: [expect.stringContaining("in the server's data, `expenses`")],
      });
    }
  }));
