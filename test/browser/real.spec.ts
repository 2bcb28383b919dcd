// A handful of the bugs in test/real. `npm run bench proof` goes through all of them.
import { test, expect } from "@playwright/test";
import { launch } from "../real/launch";
import { APPS, isShown, prove, tryExportedTest } from "../real/prove";
import { quickLaunchOptions } from "../support/browsers";

const HANDFUL = {
  react: ["stale-comments-cache", "deleted-orders-still-counted"],
  vue: ["assignee-not-saved"],
  sveltekit: ["second-page-repeats-rows"],
};

test.describe.configure({ mode: "parallel", timeout: 400_000 });
test.use({ launchOptions: quickLaunchOptions() });

for (const [name, bugs] of Object.entries(HANDFUL)) {
  test(`${name}: with no flags, verify tells broken, wrongly repaired and repaired apart`, async ({
    browser,
  }) => {
    const server = await launch(name);
    try {
      for (const bug of APPS[name].bugs.filter((planted) => bugs.includes(planted.name))) {
        const proof = await prove(browser, server, APPS[name], bug);
        expect(proof, bug.name).toMatchObject({
          broken: { code: 1, verdict: "not_fixed" },
          wrong: { code: 1, verdict: "not_fixed" },
          repaired: { code: 0, verdict: "needs_look" },
          expected: { code: 0, verdict: "fixed" },
          leaks: [],
        });
        expect(isShown(proof.repaired), bug.name).toBe(true);
        const { broken, repaired } = await tryExportedTest(server, bug, proof.session);
        expect([broken, repaired], bug.name).toEqual([expect.stringContaining("expect("), "passed"]);
      }
    } finally {
      await server.close();
    }
  });
}
