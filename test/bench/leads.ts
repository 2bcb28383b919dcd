// Whether "Start here" leads to the faulty function. `evidence` has the first forty bugs.
import { chromium } from "@playwright/test";
import { launch } from "../real/launch";
import { launchFramework } from "../real/launch-framework";
import { HELD_OUT, TUNING } from "../real/lead-bugs";
import { APPS, leaksOf, recordBug } from "../real/prove";
import { ranksIn } from "../real/score";
import { recordOn, SERVER_APPS } from "../real/server-bugs";
import { quickLaunchOptions } from "../support/browsers";
import { row, spread } from "./figures";

const SETS = { known: { next: SERVER_APPS.next.bugs }, tuning: TUNING, "held out": HELD_OUT };

/** ONLY narrows it to the sets, apps and bugs whose names match. */
export async function leads() {
  const browser = await chromium.launch(quickLaunchOptions());
  for (const [set, apps] of Object.entries(SETS)) {
    const results = [];
    for (const [name, all] of Object.entries(apps)) {
      const bugs = all.filter((bug) => new RegExp(process.env.ONLY ?? "").test(`${set} ${name} ${bug.name}`));
      if (bugs.length) results.push(...(await recordAll(browser, name, bugs)));
    }
    if (results.length) sumUp(set, results);
  }
  await browser.close();
}

async function recordAll(browser, name, bugs) {
  const [server, results] = [await (APPS[name] ? launch : launchFramework)(name), []];
  try {
    for (const bug of bugs) {
      const session = APPS[name]
        ? await recordBug(browser, server, APPS[name], bug)
        : (await recordOn(browser, server, bug.name)).session;
      const ranks = ranksIn(session.report, bug);
      const isRanked = session.events.some(({ type }) => type === "leads");
      results.push({ ...ranks, hasLines: Boolean(bug.faulty), leaks: leaksOf(server, session, []) });
      row(
        `${name}: ${bug.name}`,
        `file ${ranks.rank}, function ${ranks.functionRank}, ${ranks.tokens} tokens${isRanked ? "" : ", nothing from a replay"}`,
      );
    }
  } finally {
    await server.close();
  }
  return results;
}

function sumUp(set, results) {
  const count = (ranks, most) => `${ranks.filter((rank) => rank && rank <= most).length} of ${ranks.length}`;
  const of = (figure) => results.map((result) => result[figure]);
  if (results[0].hasLines) row(`${set}: the function is in the first three`, count(of("functionRank"), 3));
  row(`${set}: the file is in the first five`, count(of("rank"), 5));
  row(`${set}: tokens in a report`, spread(of("tokens"), "", 0));
  row(`${set}: sessions with a planted secret`, of("leaks").flat().length);
}
