import { expect, test } from "vitest";
import { bugOf, judged, label, write } from "../../../../test/support/experiments";
import { click } from "../../../../test/support/sessions";
import { compareRows } from "../differences/rows";

const live = (request) => ({ ...request, by: "server" });
const [TAXI, HOTEL] = ["Taxi home | $30.00", "Hotel Spree | $240.00"];
const RIGHT = "Hotel Spree | $259.20";
const adding = write("POST", "/api/expenses", { name: "Hotel Spree" });
const removing = write("DELETE", "/api/expenses/1");

const verify = bugOf([
  { page: [TAXI, "Left: $1,000.00"] },
  { action: click(0, "Add"), events: [adding], page: [TAXI, HOTEL], pointed: label("$240.00"), note: "hm" },
  { action: click(0, "Remove"), events: [removing], page: [HOTEL, "Left: $760.00"] },
]);
const REPAIRED = {
  1: { events: [live(adding)], page: [TAXI, RIGHT], pointed: label("$259.20") },
  2: { events: [live(removing)], page: [RIGHT, "Left: $740.80"] },
};
const SETTINGS = { expect: ["text=$259.20"], changed: { page: false, server: true } };

test("a total that a later step shows may move by as much as the repaired amount, and no further", () => {
  expect(verify(REPAIRED, { ...SETTINGS, rowChanges: [] }).verdict).toBe("fixed");
  const further = { ...REPAIRED, 2: { ...REPAIRED[2], page: [RIGHT, "Left: $700.00"] } };
  expect(verify(further, { ...SETTINGS, rowChanges: [] })).toMatchObject(judged("needs_look", "$700.00"));
});

test("a later write may carry the corrected value, and must not still carry the wrong one", () => {
  const paying = (amount) => [write("POST", "/api/pay", { amount })];
  const judge = bugOf([
    { page: ["Drive"] },
    { action: click(0, "Round trip"), page: ["$24.12"], pointed: label("$24.12"), note: "hm" },
    { action: click(0, "Pay"), events: paying("24.12"), page: ["Paid"] },
  ]);
  const sending = (amount, expectations = ["text=$24.79"]) =>
    judge(
      { 1: { page: ["$24.79"], pointed: label("$24.79") }, 2: { events: paying(amount) } },
      { expect: expectations },
    );
  expect(sending("24.79").verdict).toBe("fixed");
  expect(sending("24.12")).toMatchObject(judged("needs_look", "still sends `$24.12`"));
  const pinned = ["text=$24.79", '{"request":"POST /api/pay","body":{"amount":"99.00"}}'];
  expect(sending("99.00", pinned).verdict).toBe("fixed");
  expect(sending("24.79", pinned).verdict).toBe("not_fixed");
  expect(sending("99.00")).toMatchObject(judged("needs_look", "`99.00`"));
});

test.each([
  [
    "the session's row is there already",
    { 0: { page: [TAXI, HOTEL, "Left: $1,000.00"] } },
    "before step 1 wrote it",
  ],
  [
    "the server refuses a write",
    { 1: { ...REPAIRED[1], events: [live({ ...adding, status: 409 })] } },
    "now gives 409",
  ],
  [
    "a row is gone before it is removed",
    { 0: { page: ["Left: $1,000.00"] }, 1: { page: [HOTEL] } },
    "was gone before",
  ],
])("without a rewind it is incomplete when %s", (_sign, differences, reason) => {
  expect(verify({ ...REPAIRED, ...differences }, { ...SETTINGS, isLive: true })).toMatchObject(
    judged("incomplete", reason),
  );
});

test("without a rewind, data that is as it was gives the usual verdicts", () => {
  const sameTotal = { ...REPAIRED, 2: { ...REPAIRED[2], page: [RIGHT, "Left: $760.00"] } };
  expect(verify(sameTotal, { ...SETTINGS, isLive: true }).verdict).toBe("fixed");
  expect(verify({}, { ...SETTINGS, isLive: true }).verdict).toBe("not_fixed");
});

const taxi = { id: 1, name: "Taxi home", cents: 3000, receipt: "R-1", at: "2026-01-01 10:00:00" };
const lamp = { id: 2, name: "Desk lamp", cents: 4599, receipt: "R-2", at: "2026-01-01 10:00:00" };
const cable = { id: 3, name: "Long cable", cents: 900, receipt: "R-3", at: "2026-01-01 10:00:00" };
const hotel = { id: 4, name: "Hotel Spree", cents: 24000, receipt: "R-2040", at: "2026-03-01 09:00:00" };
const repaired = { ...hotel, cents: 25920, at: "2026-03-02 17:30:11" };

function storing(rows) {
  const tables = [[taxi, lamp, cable], [lamp, hotel], rows].map(
    (expenses) => new Map([["expenses", expenses]]),
  );
  return verify(REPAIRED, { ...SETTINGS, rowChanges: compareRows(...tables) });
}

test("on rewound data, a repair may store what it shows", () => {
  expect(storing([lamp, repaired]).verdict).toBe("fixed");
});

test.each([
  ["a field is no longer stored", [lamp, { ...repaired, receipt: null }], "has a row with no `receipt`"],
  ["another row is deleted", [repaired], "lacks a row"],
  ["another row is changed", [{ ...lamp, cents: 0 }, repaired], "another `cents`"],
  ["a deleted row is kept", [lamp, cable, repaired], "has a row that the recording did not leave"],
])("on rewound data it needs a look when, unseen, %s", (_what, rows, reason) => {
  const result = storing(rows);
  expect(result).toMatchObject(judged("needs_look", reason));
  expect(result.reasons).not.toMatch(/R-2|Desk lamp|cable/);
});

test("an error that the server threw under status 200 is a problem, and catching it there is no repair", () => {
  const message = "TypeError: rows[0] is undefined";
  const threw = { ...removing, server: { errors: [{ message }] } };
  const judge = bugOf([{ page: [TAXI] }, { action: click(0, "Remove"), events: [threw], page: [TAXI] }]);
  const after = (step) => judge({ 1: step }, { changed: { page: false, server: true } });
  expect(after({ events: [live(threw)] })).toMatchObject(judged("not_fixed", "problem 1 is still there"));
  expect(after({ events: [live(removing)], caught: [message] })).toMatchObject(
    judged("not_fixed", "only caught"),
  );
  expect(after({ events: [live(removing)], page: [] }).verdict).toBe("fixed");
});
