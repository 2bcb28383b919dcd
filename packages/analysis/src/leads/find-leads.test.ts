import { expect, test } from "vitest";
import { click, element, sessionOf, source } from "../../../../test/support/sessions";
import { buildReport } from "../report/report";
import { findLeads } from "./find-leads";
import { toEvents, withLeads } from "./store";

const site = (name, more = {}) => [
  name,
  {
    file: `src/${name}.js`,
    line: 3,
    name,
    outer: "Page",
    draws: false,
    logic: 4,
    reads: [],
    writes: [],
    ...more,
  },
];
const PAGE = site("Page", { outer: undefined, draws: true });
const ran = (call = {}, callers = [""]) => ({ count: 1, callers, kept: [{ args: {}, ...call }] });

/** "Start here" for a click for each of `steps`, which has its calls, and then a remark on this text. */
function startHere(sites, steps, { text = "$9.00", note = "this is wrong", subject, held = [] } = {}) {
  const pointed = element(text, { tag: "p", pressable: false, source: source("src/Page.js", 9), ...subject });
  const clicks = steps.map((_, index) =>
    click(index + 1, `Button ${index}`, {
      page_changed: true,
      state_changes: held.map((after) => ({ kind: "store", owner: "till", path: "it", after })),
    }),
  );
  const session = sessionOf(clicks, { remarks: [{ t: 20, text: note, elements: [pointed] }] });
  const stretches = steps.map((calls, index) => ({
    actionId: session.events[index].id,
    remark: index === steps.length - 1 ? 1 : undefined,
    calls,
  }));
  const ranked = findLeads(session, { sites: new Map([PAGE, ...sites]), sources: new Map(), stretches });
  return /## Start here\n([^]*?)\n\n/
    .exec(buildReport(withLeads(session, toEvents(session, ranked))))[1]
    .split("\n");
}

const MONEY = [site("money"), site("sum"), site("add")];
const DRAWN = {
  Page: ran(),
  sum: ran({ args: { lines: [{ cents: 450 }] }, value: 900 }, ["Page"]),
  money: ran({ args: { cents: 900 }, value: "$9.00" }, ["Page"]),
};

test("the function that worked the value out comes before the one that only formatted it", () => {
  expect(startHere(MONEY, [DRAWN]).slice(0, 3)).toEqual([
    "1. src/sum.js:3: `sum` returned `900`, which matches the element",
    '2. src/money.js:3: `money(900)` returned `"$9.00"`, which matches the element',
    "3. src/Page.js:9: the element that remark 1 is about",
  ]);
});

test("a formatter that changes its value comes first, with what it called", () => {
  const calls = {
    add: ran(),
    day: ran({ args: { iso: "2025-03-20" }, value: "Mar 19, 2025", callees: ["parse"] }, ["Page"]),
    parse: ran({ args: { iso: "2025-03-20" }, value: "2025-03-20T00:00:00Z" }, ["day"]),
  };
  const [first, second] = startHere([site("add"), site("day"), site("parse")], [calls], {
    text: "Mar 19, 2025",
    held: ["2025-03-20"],
  });
  expect(first).toContain('`day("2025-03-20")` returned `"Mar 19, 2025"`');
  expect(second).toContain('`parse("2025-03-20")` ran within `day`');
});

test("a function that was given the value is not said to have made it, nor is one with a short value that is equal by chance", () => {
  const calls = {
    echo: ran({ args: { text: "2 items" }, value: "2 items" }, ["Page"]),
    two: ran({ value: 2 }, ["Page"]),
  };
  expect(startHere([site("echo"), site("two")], [calls], { text: "2 items" }).join()).not.toContain(
    "matches the element",
  );
});

test("what ran only in the last step comes before what ran in each, and a clock is no lead", () => {
  const sites = [site("send"), site("open"), site("save"), site("tick", { trigger: "interval" })];
  const leads = startHere(sites, [
    { send: ran(), open: ran() },
    { send: ran() },
    { send: ran(), save: ran(), tick: ran() },
  ]);
  expect(leads[0]).toBe("1. src/save.js:3: `save` ran only in step 3");
  expect(leads[1]).toBe("2. src/send.js:3: `send` ran in step 3");
  expect(leads.join()).not.toContain("tick");
});

test("a look-up that found nothing comes first", () => {
  const sites = [site("add", { logic: 12 }), site("paper", { looksUp: true })];
  expect(startHere(sites, [{ add: ran(), paper: ran({ lacks: "value" }, ["add"]) }])[0]).toContain("`paper`");
});

test("a constant follows the function that made the text from it", () => {
  const sites = [site("money", { reads: ["RATE"] }), site("RATE", { holds: ["2"] })];
  expect(startHere(sites, [{ money: DRAWN.money }])[1]).toBe(
    "2. src/RATE.js:3: `RATE` is a constant that `money` reads",
  );
});

test("only values that the session holds are quoted, and no object, since it may have been changed", () => {
  const args = { band: "Basic", diagnosis: "asthma", record: 7712093, letters: ["B", "a"], isNew: true };
  const [lead] = startHere([site("judge")], [{ judge: ran({ args, value: "s3cret" }) }], {
    held: ["Basic", "B", "a"],
  });
  expect(lead).toBe('1. src/judge.js:3: `judge("Basic", …, …, …, true)` ran only in step 1');
});

test("where several calls returned the text, the arguments of none are given", () => {
  const kept = [2, 3].map((id) => ({ args: { id }, value: "Settled" }));
  const [lead] = startHere([site("status")], [{ status: { count: 2, callers: ["Page"], kept } }], {
    text: "Settled",
    held: [2, 3],
  });
  expect(lead).toBe('1. src/status.js:3: `status` returned `"Settled"`, which matches the element');
});

test("nothing is matched to a private element, and a remark on looks gets no functions", () => {
  expect(startHere(MONEY, [DRAWN], { subject: { private: true } }).join()).not.toContain("900");
  expect(startHere(MONEY, [DRAWN], { note: "make this bold" }).join()).not.toMatch(/sum|money/);
});

test("a helper comes before the listener that hands the work on to it, and before a callback", () => {
  const sites = [site("onPress"), site("later", { name: "" }), site("place")];
  const leads = startHere(sites, [{ onPress: ran(), later: ran(), place: ran({}, ["onPress"]) }]);
  expect(leads.slice(0, 2).map((lead) => /`(\w+)`/.exec(lead)[1])).toEqual(["place", "onPress"]);
});
