// From a script to "Start here": the probes, the page's log of calls, and the ranking.
import { buildReport } from "../../../analysis/src/index";
import { findLeads, toEvents, withLeads } from "../../../analysis/src/entries/leads";
import { expect, test } from "vitest";
import { click, element, request, sessionOf, source } from "../../../../test/support/sessions";
import { createCallLog } from "../../../core/src/state/calls";
import { addProbes } from "./add-probes";
import { serverFunctionsIn } from "./server-code";

/**
 * "Start here" for a remark on the text that `Page` draws. The script runs, and then each step is a click that runs
 * this code and draws the page again. `effects` are the events that follow a step, by its number.
 */
async function startHere(
  script,
  steps,
  { note = "this is wrong", subject, held = [], effects = {}, server = {} } = {},
) {
  const lines = script.split("\n");
  const { insertions, sites } = addProbes(script, ({ lineNumber }) => ({
    file: "app.js",
    line: lineNumber + 1,
    text: lines[lineNumber],
  }));
  const log = createCallLog([]);
  const start = new Function("globalThis", "jsx", `${insertions}\nreturn (code) => eval(code)`);
  const evaluate = start({ __showtellCall: log.enter }, (_tag, { children }) => String(children));
  let text = evaluate("Page()");
  const taken = [log.take()];
  for (const step of steps) {
    await evaluate(step);
    text = evaluate("Page()");
    taken.push(log.take());
  }

  const markup = source("app.js", lines.findIndex((line) => line.includes("jsx(")) + 1);
  const pointed = element(text, { tag: "p", pressable: false, source: markup, ...subject });
  const state_changes = held.map((after) => ({ kind: "store", owner: "till", path: "it", after }));
  const events = steps.flatMap((_, index) => [
    click(index + 1, `Button ${index}`, { page_changed: true, state_changes }),
    ...(effects[index + 1] ?? []),
  ]);
  const session = sessionOf(events, { remarks: [{ t: 20, text: note, elements: [pointed] }] });
  const clicks = session.events.filter(({ type }) => type === "click");
  const ranked = findLeads(session, {
    sites,
    sources: new Map([["app.js", script]]),
    server: serverFunctionsIn(new Map(Object.entries(server)), []),
    stretches: taken.map((calls, index) => ({
      actionId: clicks[index - 1]?.id,
      remark: index === steps.length ? 1 : undefined,
      calls,
    })),
  });
  const report = buildReport(withLeads(session, toEvents(session, ranked)));
  return /## Start here\n([^]*?)\n\n/.exec(report)[1].split("\n");
}

const TILL = `const RATE = [2];
let lines = [], theme = "light";
const money = (cents) => "$" + (cents / 100).toFixed(2);
const sum = (all) => all.reduce((total, { cents }) => total + cents * RATE[0], 0);
function add(cents) { lines = [...lines, { cents }]; }
function toggleTheme() { theme = theme === "light" ? "dark" : "light"; }
function Page() {
  return jsx("p", { children: money(sum(lines)) });
}`;

test("the functions that worked the value out come first, each with what it returned", async () => {
  const leads = (await startHere(TILL, ["add(450)"])).join("\n");
  expect(leads).toContain("app.js:4: `sum` returned `900`, and the element seems to depend on it");
  expect(leads).toContain('app.js:3: `money(900)` returned `"$9.00"`, which matches the element');
});

test("a handler that ran later, and has no part in the value, is not said to have one", async () => {
  const leads = await startHere(TILL, ["add(450)", "toggleTheme()"]);
  expect(leads.find((lead) => lead.includes("toggleTheme"))).toMatch(/`toggleTheme` ran only in step 2$/);
});

test("a value is followed through a library that copies it, past later steps, to the function that made it", async () => {
  const script = `let stored = "{}", page = 1;
const dayOf = (month, day) => "2025-0" + (month - 1) + "-" + day;
function pick(month) { stored = JSON.stringify({ due: dayOf(month, 21) }); }
function turn() { page += 1; }
function Page() {
  return jsx("p", { children: JSON.parse(stored).due });
}`;
  const leads = await startHere(script, ["pick(3)", "turn()", "turn()"]);
  expect(leads.slice(0, 2).join()).toContain(
    'app.js:2: `dayOf` returned `"2025-02-21"`, which matches the element',
  );
});

test.each([
  ["{ state = { on: data.digest }; }", "It read `data.digest`, which was undefined"],
  ["{ state = { on: data.name * 2 }; }", "It made `NaN`"],
  ["{ await fetchOn(data); state = { on: state.on }; }", "It drops the result of `fetchOn`"],
  ["{ state = { on: state.on }; }", "It never uses `data`"],
])("a function that loses a value comes first, and the lead says how: %s", async (body, said) => {
  const script = `let state = { on: "no" }, count = 0;
const fetchOn = async ({ dailyDigest }) => ({ on: dailyDigest });
async function take(data) ${body}
function save(data) { if (count < 9) count += data.name.length; return take(data); }
function Page() {
  return jsx("p", { children: state.on });
}`;
  const [first] = await startHere(script, ["save({ name: 'Ada', dailyDigest: 'yes' })"]);
  expect(first).toMatch(/^1\. app\.js:3: `take`/);
  expect(first).toContain(said);
});

test("an optional field, and a variable that is there to be left out, are no oddities", async () => {
  const script = `let state = "";
function save(_event, first, data) { const { id, ...rest } = data; state = (data.nick ?? rest.name) + (data.title ? "!" : ""); }
function Page() {
  return jsx("p", { children: state });
}`;
  const [first] = await startHere(script, ["save(0, 0, { id: 1, name: 'Adaline' })"]);
  expect(first).toContain("`save");
  expect(first).not.toContain(". It ");
});

test("a value that came from the server leads to the function there that sets its field", async () => {
  const script = `let row = { spent: 0 };
function show(body) { row = JSON.parse(body); }
function Page() {
  return jsx("p", { children: row.spent });
}`;
  const server = {
    "server/index.js": `import { list } from "./customers.js";\napp.get("/api/customers/:id", list);`,
    "server/customers.js": `const spentBy = (orders) => ({ spent: orders.reduce((a, b) => a + b.cents, 0) });
export function list(request, response) { response.json(spentBy(db.orders)); }`,
  };
  const body = '{"spent":88355}';
  const answeredBy = (origin) => ({
    1: [request(1.1, "", 200, { url: `${origin}/api/customers/7`, response_body: body })],
  });
  const leadsFor = (origin) =>
    startHere(script, [`show('${body}')`], { server, effects: answeredBy(origin) });
  expect((await leadsFor("http://localhost:4000")).slice(0, 3).join()).toContain(
    "server/customers.js:1: `spentBy` is in the server's code for `GET /api/customers/*`, and sets `spent`",
  );
  expect((await leadsFor("https://billing.example.com")).join()).not.toContain("server/");
});

test("only values that the session holds are quoted, and no object", async () => {
  const script = `let state = "";
function judge(band, diagnosis, record, letters, isNew) { state = isNew && record > 1 ? band + " " + letters.length : diagnosis; return "s3cret"; }
function Page() {
  return jsx("p", { children: state });
}`;
  const leads = await startHere(script, ["judge('Basic', 'asthma', 7712093, ['B', 'a'], true)"], {
    held: ["B", "a"],
  });
  expect(leads[0]).toContain('`judge("Basic", …, …, …, true)` ran only in step 1');
  expect(leads.join()).not.toMatch(/asthma|7712093|s3cret/);
});

test("a few letters are not quoted because some word of the element has them", async () => {
  const script = `let state = "";
const tidy = (text) => text.trim();
function type(text) { state = "Strength " + tidy(text).length; }
function Page() {
  return jsx("p", { children: state });
}`;
  const leads = (await startHere(script, ["type('St')"])).join();
  expect(leads).toContain("`tidy`");
  expect(leads).not.toContain('"St"');
});

test("where several calls returned the text, the arguments of none are given", async () => {
  const script = `let ids = [];
const status = (id) => (id > 1 ? "Settled" : "Open");
function Page() {
  return jsx("p", { children: ids.map((id) => status(id)).at(-1) });
}`;
  expect((await startHere(script, ["ids = [2, 3]"], { held: [2, 3] }))[0]).toBe(
    '1. app.js:2: `status` returned `"Settled"`, which matches the element',
  );
});

test("nothing is matched to a private element, and a remark on looks gets no functions", async () => {
  expect((await startHere(TILL, ["add(450)"], { subject: { private: true } })).join()).not.toContain("900");
  expect((await startHere(TILL, ["add(450)"], { note: "make this bold" })).join()).not.toMatch(/sum|money/);
});

test("of a function that runs very often, the last calls are kept, and those that had the shown text", () => {
  const log = createCallLog(["row 700"]);
  for (let row = 0; row < 5000; row++) {
    const probe = log.enter("cell");
    probe.note(0, `row ${row}`);
    probe.leave();
  }
  const { count, frames } = log.take().cell;
  const values = frames.map((frame) => frame.values[0][2]);
  expect([count, frames.length]).toEqual([5000, 180]);
  expect(values).toEqual(expect.arrayContaining(['"row 0', '"row 700', '"row 4999']));
});

test("once a step has done a great deal, a hot function is only counted, and another is still followed", () => {
  const log = createCallLog([]);
  for (let turn = 0; turn < 1_100_000; turn++) log.enter("hot")?.leave();
  expect([log.enter("hot"), log.enter("rare")]).toEqual([undefined, expect.any(Object)]);
  expect(log.take().hot.count).toBe(1_100_001);
  expect(log.enter("hot")).toBeDefined();
});
