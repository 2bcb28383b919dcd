// A handful of the bugs in test/real. `npm run bench proof` goes through all of them.
import { expect, test } from "@playwright/test";
import { launch } from "../real/launch";
import { APPS, isShown, prove, tryExportedTest } from "../real/prove";
import { quickLaunchOptions } from "../support/browsers";

const CASES = [
  { app: "react", bugs: ["stale-comments-cache"] },
  { app: "vue", bugs: ["deleted-ticket-stays"] },
  { app: "sveltekit", bugs: ["second-page-repeats-rows", "selection-total-stuck"] },
  { app: "react", bugs: ["deleted-orders-still-counted", "money-drops-zeros"], tag: "@matrix" },
];

test.describe.configure({ mode: "parallel", timeout: 500_000 });
test.use({ launchOptions: quickLaunchOptions() });

for (const { app, bugs, tag } of CASES) {
  test(`${app}, ${bugs.join(" and ")}: verify tells the repairs apart`, { tag }, async ({ browser }) => {
    const server = await launch(app);
    try {
      for (const name of bugs) {
        const bug = APPS[app].bugs.find((planted) => planted.name === name);
        const proof = await prove(browser, server, APPS[app], bug);
        expect(proof, name).toMatchObject({
          broken: { code: 1, verdict: "not_fixed" },
          wrong: { code: 1, verdict: "not_fixed" },
          repaired: { code: 0, verdict: "needs_look" },
          expected: { code: 0, verdict: "fixed" },
          leaks: [],
        });
        expect(isShown(proof.repaired), name).toBe(true);
        if (name !== bugs[0]) continue;
        const { broken, repaired } = await tryExportedTest(server, bug, proof.session);
        expect([broken, repaired], name).toEqual([expect.stringContaining("expect("), "passed"]);
      }
    } finally {
      await server.close();
    }
  });
}
