// A handful of the bugs in test/real. `npm run bench proof` goes through all of them.
import { expect, test } from "@playwright/test";
import { EVIDENCE } from "../real/evidence";
import { launch } from "../real/launch";
import {
  APPS,
  isOnServer,
  isShown,
  leaksOf,
  prove,
  recordBug,
  tryExportedTest,
  verifyIn,
} from "../real/prove";
import { quickLaunchOptions } from "../support/browsers";

const ON_EVERY_RUN = {
  react: ["stale-comments-cache"],
  vue: ["deleted-ticket-stays"],
  konva: ["late-edit-wins"],
  sveltekit: ["second-page-repeats-rows", "selection-total-stuck"],
};
const IN_FULL = [
  ...Object.entries(ON_EVERY_RUN),
  ["react", ["deleted-orders-still-counted", "money-drops-zeros"]],
];

test.describe.configure({ mode: "parallel", timeout: 500_000 });
test.use({ launchOptions: quickLaunchOptions() });

/** Records each of these bugs, checks its report, and hands it over with the bug still switched on. */
async function withRecordings(browser, app, names, check, how) {
  const data = APPS[app].bugs.some((bug) => names.includes(bug.name) && isOnServer(bug));
  const server = await launch(app, { data });
  try {
    for (const name of names) {
      const bug = APPS[app].bugs.find((planted) => planted.name === name);
      const session = await recordBug(browser, server, APPS[app], bug, how);
      for (const evidence of EVIDENCE[app][name]) expect(session.report, name).toMatch(evidence);
      await check({ name, server, bug, session });
    }
  } finally {
    await server.close();
  }
}

async function failsAndThenPasses({ name, server, bug, session }) {
  const broken = await verifyIn(server, `${server.name}-${name}-before`);
  expect(broken, name).toMatchObject({ code: 1, verdict: "not_fixed" });
  await server.edit([]);
  const repaired = await verifyIn(server, `${server.name}-${name}-after`, bug.expect);
  expect(repaired, name).toMatchObject({ code: 0, verdict: "fixed" });
  expect(leaksOf(server, session, [broken, repaired]), name).toEqual([]);
}

for (const [app, bugs] of Object.entries(ON_EVERY_RUN)) {
  test(`${app}, ${bugs.join(" and ")}: verify fails, and then passes on the repair`, ({ browser }) =>
    withRecordings(browser, app, bugs, failsAndThenPasses));
}

test("react, a selection that was only in memory: Record is pressed after the bug has struck", ({
  browser,
}) => withRecordings(browser, "react", ["selection-forgets-rows"], failsAndThenPasses, { looksBack: true }));

for (const [app, bugs] of IN_FULL) {
  test(`${app}, ${bugs.join(" and ")}: verify tells the repairs apart @matrix`, ({ browser }) =>
    withRecordings(browser, app, bugs, async ({ name, server, bug, session }) => {
      const proof = await prove(server, bug, session);
      expect(proof, name).toMatchObject({
        broken: { code: 1, verdict: "not_fixed" },

        repaired: { code: 0, verdict: "needs_look" },
        expected: { code: 0, verdict: "fixed" },
        leaks: [],
      });
      expect(isShown(proof.repaired), name).toBe(true);
      const verdicts = proof.wrong.flatMap(({ plain, expected }) => [plain.verdict, expected.verdict]);
      expect(verdicts, name).not.toContain("fixed");
      if (name !== bugs[0]) return;
      const { broken, repaired } = await tryExportedTest(server, bug, session);
      expect([broken, repaired], name).toEqual([expect.stringContaining("expect("), "passed"]);
    }));
}

test(
  "sveltekit: an error on the server is told with its line, though the app's handleError hides it",
  { tag: "@matrix" },
  async ({ browser }) => {
    const server = await launch("sveltekit");
    const file = "src/routes/(app)/invoices/+page.server.js";
    try {
      const { report } = await recordBug(browser, server, APPS.sveltekit, {
        name: "server-error",
        bug: [
          { file, from: '{ status: "paid" }),', to: '{ status: "paid" }).then((paid) => paid.no.such),' },
          {
            file: "src/hooks.server.js",
            from: "export async",
            to: "export const handleError = () => {};\nexport async",
          },
        ],
        path: "/invoices",
        show: (page) => page.getByRole("button", { name: "Mark paid", disabled: false }).first().click(),
      });
      expect(report).toContain(`1. \`${file}:29\`: threw on the server after step 1`);
      expect(report).toMatch(/the server threw `TypeError: .*'such'.*\n.*the server sent `PATCH/);
    } finally {
      await server.close();
    }
  },
);
