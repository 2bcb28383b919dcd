import { spawn } from "node:child_process";
import { availableParallelism } from "node:os";
import { chromium } from "@playwright/test";
import { launch } from "../real/launch";
import { APPS, recordBug, verifyIn } from "../real/prove";
import { quickLaunchOptions } from "../support/browsers";
import { rounds, row } from "./figures";

/** Those that depend on order or timing. */
const DELICATE = {
  react: ["search-answers-out-of-order"],
  konva: [
    "late-edit-wins",
    "letter-split-between-parts",
    "tidying-brings-back-the-undone",
    "autosave-keeps-first-letter",
  ],
};

async function withApp(name, work) {
  const [browser, server] = [await chromium.launch(quickLaunchOptions()), await launch(name)];
  await work(server, (bug) => recordBug(browser, server, APPS[name], bug)).finally(() =>
    Promise.all([browser.close(), server.close()]),
  );
}

/** Verifies each bug again and again, every other time with all cores busy. */
export async function steadiness() {
  for (const [app, names] of Object.entries(DELICATE))
    await withApp(app, async (server, record) => {
      for (const name of names) {
        await record(APPS[app].bugs.find((bug) => bug.name === name));
        const results = [];
        for (const round of rounds(10)) {
          const loops = Array.from({ length: round % 2 ? 0 : availableParallelism() }, () =>
            spawn(process.execPath, ["--eval", "for (;;);"]),
          );
          const { verdict, reproduced, rules, remarks, otherChanges } = await verifyIn(
            server,
            `${app}-${name}-round-${round}`,
          ).finally(() => loops.forEach((loop) => loop.kill()));
          const changes = remarks?.map((remark) => remark.changes);
          results.push(JSON.stringify([verdict, reproduced, rules, changes, otherChanges]));
        }
        const same = results.filter((result) => result === results[0]).length;
        row(`${app}: ${name}`, `${JSON.parse(results[0])[0]}, the same ${same} of ${results.length} times`);
      }
    });
}

/** How long `verify` takes, with its baseline stored, as a session grows. */
export const length = () =>
  withApp("konva", async (server, record) => {
    for (const steps of [10, 100, 500]) {
      async function show(page) {
        for (let step = 0; step < steps; step++)
          await page
            .locator(".layers li button")
            .nth(step % 3)
            .click();
      }
      await record({ name: `${steps}-steps`, bug: [], path: "/", show, note: "this is wrong" });
      await verifyIn(server, `konva-${steps}-steps`);
      const { seconds, steps: done } = await verifyIn(server, `konva-${steps}-steps`);
      row(`verify of ${done.ran - 1} clicks`, `${seconds.toFixed(1)} s`);
    }
  });
