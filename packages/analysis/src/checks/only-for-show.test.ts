import { expect, test } from "vitest";
import { bugOf, judged, label } from "../../../../test/support/experiments";
import { click } from "../../../../test/support/sessions";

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
