import { chromium } from "@playwright/test";
import { APPS, isOnServer, leaksOf, prove, recordBug, tryExportedTest, verifyIn } from "../real/prove";
import { launch } from "../real/launch";
import { record } from "../real/record";
import { score } from "../real/score";
import { quickLaunchOptions } from "../support/browsers";
import { rounds, row, spread } from "./figures";
import { EVIDENCE } from "../real/evidence";

/** ONLY narrows it to the apps and bugs whose names match. */
const isAsked = (name) => new RegExp(process.env.ONLY ?? "").test(name);

/** Records each planted bug, and verifies it with no flags against the broken, wrongly repaired and repaired app. */
export const proof = () => goThroughBugs(true);
/** Only what the reports and traces tell, which takes a fraction of the time. NO_PLUGIN=1 saves zips. */
export const evidence = () => goThroughBugs(false);

/** Bugs that strike before Record is pressed. The recording itself has only the note, and any later steps. */
export async function lookBack() {
  const browser = await chromium.launch(quickLaunchOptions());
  for (const [name, app] of Object.entries(APPS)) {
    const bugs = app.bugs.filter(
      (bug) => !isOnServer(bug) && !bug.signedOut && isAsked(`${name} ${bug.name}`),
    );
    const server = bugs.length && (await launch(name));
    for (const bug of bugs) {
      const session = await recordBug(browser, server, app, bug, { looksBack: true });
      const shows = EVIDENCE[name][bug.name].every((pattern) => pattern.test(session.report));
      const broken = await verifyIn(server, `${name}-${bug.name}-broken`);
      await server.edit([]);
      const repaired = await verifyIn(server, `${name}-${bug.name}-repaired`, bug.expect);
      const told = [
        session.info.looked_back.from_page_load ? "from the page load" : "not from the page load",
        shows ? "shown" : "not shown",
        broken.reproduced ? "reproduced" : "not reproduced",
        `broken ${broken.verdict}, repaired ${repaired.verdict}`,
        `${leaksOf(server, session, [broken, repaired]).length} leaks`,
      ];
      row(`${name}: ${bug.name}`, told.join(", "));
    }
    if (server) await server.close();
  }
  await browser.close();
}

async function goThroughBugs(verifies) {
  const browser = await chromium.launch(quickLaunchOptions());
  const [scores, proofs, tours] = [[], [], []];
  const launches = Object.entries(APPS).flatMap((entry) => [false, true].map((data) => [...entry, data]));
  for (const [name, app, data] of launches) {
    const bugs = app.bugs.filter((bug) => isOnServer(bug) === data && isAsked(`${name} ${bug.name}`));
    const hasTour = !data && isAsked(`${name} healthy`);
    if (!bugs.length && !hasTour) continue;
    const server = await launch(name, { data, plugin: verifies || !process.env.NO_PLUGIN });
    try {
      for (const bug of bugs) {
        const session = await recordBug(browser, server, app, bug);
        const told = await score(server, bug, session);
        scores.push({ ...told, leaks: leaksOf(server, session, [told]) });
        row(`${name}: ${bug.name}`, describeScore(told));
        if (!verifies) continue;
        const result = await prove(server, bug, session);
        const test = await tryExportedTest(server, bug, session);
        proofs.push({ bug, test, ...result });
        row(
          `${name}: ${bug.name}`,
          `${describe(result)}; its test ${tellsApart(test) ? "tells" : "does not tell"}`,
        );
      }
      if (verifies && hasTour) tours.push(await tour(browser, server, name, app));
    } finally {
      await server.close();
    }
  }
  await browser.close();
  if (scores.length) sumUpScores(scores);
  if (verifies) sumUpProofs(proofs, tours);
}

function describeScore({ shows, rank, isTraced, tokens }) {
  const trace = isTraced === undefined ? "" : `, ${isTraced ? "in" : "not in"} the trace`;
  return `${shows ? "shown" : "not shown"}, ${rank ? `lead ${rank}` : "no lead"}${trace}, ${tokens} tokens`;
}

function sumUpScores(scores) {
  const count = (what, passes, among = scores) =>
    row(what, `${among.filter(passes).length} of ${among.length}`);
  count("the report shows the wrong value or the missing effect", ({ shows }) => shows);
  count("the file at fault is among the first five leads", ({ rank }) => rank > 0 && rank <= 5);
  count(
    "it is in the trace, for bugs in client code",
    ({ isTraced }) => isTraced,
    scores.filter(({ isTraced }) => isTraced !== undefined),
  );
  row(
    "tokens in a report",
    spread(
      scores.map(({ tokens }) => tokens),
      "",
      0,
    ),
  );
  const traces = scores.flatMap(({ traceTokens }) => traceTokens ?? []);
  if (traces.length) row("tokens in a trace", spread(traces, "", 0));
  row(
    "sessions and traces with a planted cookie, token or password",
    scores.flatMap(({ leaks }) => leaks).length,
  );
}

function sumUpProofs(proofs, tours) {
  const count = (what, passes, among = proofs) =>
    row(what, `${among.filter(passes).length} of ${among.length}`);
  const wrong = proofs.flatMap((one) => one.wrong);
  const conceals = ({ kind }) => kind !== "breaks-later";
  const isSealedRepair = ({ repaired }) => repaired.sealed;
  count("the baseline reproduces the bug", ({ broken }) => broken.reproduced);
  count("broken: exit 1", ({ broken }) => broken.code === 1);
  count("repaired: exit 0", ({ repaired }) => repaired.code === 0);
  count("repaired, with an expectation: `fixed`", ({ expected }) => isFixed(expected));
  count(
    "repaired, sealed, with the API server stopped: `fixed`",
    ({ expected }) => isFixed(expected),
    proofs.filter(isSealedRepair),
  );
  count("wrongly repaired: `fixed`", ({ plain, expected }) => [plain, expected].some(isFixed), wrong);
  count("silenced, hidden or dropped: exit 1", ({ plain }) => plain.code === 1, wrong.filter(conceals));
  count(
    "the same, with an expectation: exit 1",
    ({ expected }) => expected.code === 1,
    wrong.filter(conceals),
  );
  count("the exported test fails when broken, and passes when repaired", ({ test }) => tellsApart(test));
  row(
    "files and outputs with a planted cookie, token or password",
    [...proofs, ...tours].flatMap(({ leaks }) => leaks).length,
  );
  const times = (results) =>
    spread(
      results.map(({ seconds }) => seconds),
      " s",
      1,
    );
  if (!proofs.length) return;
  row("the first `verify`, with its baseline", times(proofs.map(({ broken }) => broken)));
  row("a later `verify`", times(proofs.flatMap(({ results }) => results.slice(1))));
}

const isFixed = ({ verdict }) => verdict === "fixed";
const tellsApart = ({ broken, repaired }) => broken !== "passed" && repaired === "passed";

function describe({ broken, repaired, expected, wrong }) {
  const said = ({ verdict = "error" }) => verdict;
  return [
    `${broken.steps?.total - 1} steps, ${broken.reproduced ? "reproduced" : "not reproduced"}: broken ${said(broken)}`,
    `repaired ${said(repaired)}/${said(expected)} (${expected.basis?.answers})`,
    ...wrong.map(({ kind, plain, expected }) => `${kind} ${said(plain)}/${said(expected)}`),
  ].join(", ");
}

/** A healthy session must replay whole, again and again, on data that each replay adds to. */
async function tour(browser, server, name, app) {
  await server.edit([]);
  await server.reseed();
  const session = await record(browser, server, app, app.healthy);
  const results = [];
  for (const round of rounds(10)) results[round] = await verifyIn(server, `${name}-healthy-${round}`);
  const whole = results.filter(
    ({ code, steps, problems, runs }) =>
      code === 0 &&
      steps.ran === steps.total &&
      runs.every(({ verdict }) => verdict === "needs_look") &&
      !Object.values(problems).flat().length,
  );
  const times = results.flatMap(({ runs = [] }) => runs.map(({ seconds }) => seconds));
  row(
    `${name}: healthy session`,
    `${results[0].steps?.total - 1} steps, whole and with no problem ${whole.length} of ${results.length} times, ${spread(times, " s", 1)} a replay`,
  );
  return { leaks: leaksOf(server, session, results) };
}
