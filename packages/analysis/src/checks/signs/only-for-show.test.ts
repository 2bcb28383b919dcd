import { expect, test } from "vitest";
import { answer, bugOf, judged, label, write } from "../../../../../test/support/experiments";
import { click, element } from "../../../../../test/support/sessions";

const note = "this is wrong";
const inRows = (text, rows) => ({ page: ["Prices", ...rows], pointed: label(text), rows });

test.each([
  ["Tea | $2.50 | $7.5", judged("needs_look", "`$7.5` beside it")],
  ["Tea | $2.50 | $7.50", judged("fixed")],
])("a price that is padded, in %j", (row, result) => {
  const verify = bugOf([{ ...inRows("$2.5", ["Tea | $2.5 | $7.5"]), note }]);
  expect(verify({ 0: inRows("$2.50", [row]) }, { expect: "text=$2.50" })).toMatchObject(result);
});

test.each([
  ["Thanks", judged("needs_look", "lacks the parts")],
  ["Cy | Thanks", judged("fixed")],
])("a missing comment that is now the row %j", (row, result) => {
  const rows = ["Ada | Hello", "Bo | Hi"];
  const verify = bugOf([{ ...inRows("Hi", rows), note }]);
  const written = { has: "Thanks", in: "table" };
  expect(verify({ 0: inRows("Hi", [...rows, row]) }, { expect: written })).toMatchObject(result);
});

test.each([
  [["Home", "Report"], judged("needs_look", "there from the start")],
  [["Home"], judged("fixed")],
])("a tab that stays, on a page that begins as %j", (page, result) => {
  const verify = bugOf([
    { page: ["Home"] },
    { action: click(0, "Open"), page: ["Home", "Report", "Help"] },
    { action: click(0, "Close help"), page: ["Home"], note },
  ]);
  const replay = { 0: { page }, 2: { page: ["Home", "Report"] } };
  expect(verify(replay, { expect: "has=Report" })).toMatchObject(result);
});

test.each([
  [["Tea | Ready", "Jam"], judged("needs_look", "has lost a cell")],
  [["Tea | Ready", "Jam | Sold out"], judged("fixed")],
])("a code that is put into words, in %j", (rows, result) => {
  const verify = bugOf([{ ...inRows("R", ["Tea | R", "Jam | S"]), note }]);
  expect(verify({ 0: inRows("Ready", rows) }, { expect: "text=Ready" })).toMatchObject(result);
});

test.each([
  [["Find [blue]", "Blue", "Gold"], judged("needs_look", "no longer changes the page")],
  [["Find [blue]", "Blue"], judged("fixed")],
])("a search that lost its match, and now leaves %j", (page, result) => {
  const verify = bugOf([
    { page: ["Find []", "Blue", "Gold"] },
    {
      action: { type: "input", end_t: 11, element: element("Find", { tag: "input" }), value: "blue" },
      page: ["Find [blue]"],
      note,
    },
  ]);
  expect(verify({ 1: { page } }, { expect: "has=Blue" })).toMatchObject(result);
});

test.each([
  ["4 seats", judged("needs_look", "both before and after")],
  ["5 seats", judged("fixed")],
])("a count that a write left stale, and that now begins as %j", (first, result) => {
  const events = [write("DELETE", "/api/seats/2")];
  const verify = bugOf([
    { page: ["5 seats", "Seat B"] },
    { action: click(0, "Free"), page: ["5 seats"], events, pointed: label("5 seats"), note },
  ]);
  const replay = { 0: { page: [first, "Seat B"] }, 1: { page: ["4 seats"], pointed: label("4 seats") } };
  expect(verify(replay, { expect: "text=4 seats" })).toMatchObject(result);
});

test.each([
  [["Guests", "Zoe"], judged("needs_look", "does not send it")],
  [["Guests"], judged("fixed")],
])("a write that should not be sent, and a page that is now %j", (page, result) => {
  const events = [write("POST", "/api/guests", { name: "Zoe" })];
  const verify = bugOf([
    { page: ["Guests", "Form"] },
    { action: click(0, "Cancel"), page: ["Guests", "Zoe"], events, note },
  ]);
  expect(verify({ 1: { page, events: [] } }, { expect: "unsent=POST /api/guests" })).toMatchObject(result);
});

test.each([
  ["H", judged("not_fixed", "shows `Harvest`, and does not send it")],
  ["Harvest", judged("needs_look")],
])("a title that was saved in part, and is now shown whole and sent as %j", (title, result) => {
  const typing = { type: "input", end_t: 11, element: element("Title", { tag: "input" }), value: "Harvest" };
  const saved = (shown, sent) => ({
    page: ["[Harvest]", `Saved as ${shown}`],
    pointed: label(`Saved as ${shown}`),
    events: [write("PUT", "/api/plan", { title: sent })],
  });
  const verify = bugOf([{ page: ["[]"] }, { action: typing, ...saved("H", "H"), note }]);
  expect(verify({ 1: saved("Harvest", title) })).toMatchObject(result);
});

test.each([
  ["Apr 8, 2025", judged("not_fixed", "off in the same way")],
  ["Apr 9, 2025", judged("needs_look")],
])("a date that is mended, where a later step shows another as %j", (later, result) => {
  const events = [answer([{ due: "2025-03-20" }, { due: "2025-04-09" }])];
  const verify = bugOf([
    { page: ["Mar 19, 2025"], pointed: label("Mar 19, 2025"), events, note },
    { action: click(0, "Next"), page: ["Apr 8, 2025"] },
  ]);
  const run = { 0: { page: ["Mar 20, 2025"], pointed: label("Mar 20, 2025") }, 1: { page: [later] } };
  expect(verify(run)).toMatchObject(result);
});

test("a page that merely loads sooner has nothing too early", () => {
  const showing = (text) => ({ page: ["Bills", "Ada", "Bo", "Sent", text], pointed: label(text) });
  const page = ["Bills", "Ada", "Bo", "Sent", "Draft"];
  const verify = bugOf([
    { page: [] },
    { action: click(0, "Edit"), page: [...page, "Form"] },
    { action: click(0, "Save"), ...showing("Draft"), note },
  ]);
  expect(
    verify({ 0: { page }, 2: { page: [...page.slice(0, -1), "Sent twice"], pointed: label("Sent") } })
      .verdict,
  ).toBe("needs_look");
});

test.each([
  [false, judged("needs_look", "the drawing that it points at is as it was")],
  [true, judged("fixed")],
])("a chart whose caption is corrected, and which is redrawn: %s", (isRedrawn, result) => {
  const verify = bugOf([{ page: ["Down 3 kg"], pointed: label("", { tag: "canvas" }), note }]);
  const settings = { expect: { has: "Up 3 kg", in: "page" }, redrawn: { 1: isRedrawn } };
  expect(verify({ 0: { page: ["Up 3 kg"] } }, settings)).toMatchObject(result);
});
