import { expect, test } from "vitest";
import { bugOf } from "../../../../test/support/experiments";
import { click } from "../../../../test/support/sessions";

const REST = ["Bills", "Ada", "Bo"];
const verify = bugOf([
  { page: [...REST, "All | Late bills"] },
  { action: click(0, "Late bills"), page: [...REST, "Cy"], note: "these are wrong" },
  { action: click(0, "Cy"), page: [...REST, "Paid"] },
]);

test.each([
  ["is gone", [...REST, "All"], "not_fixed"],
  ["has another name", [...REST, "All | Overdue"], "incomplete"],
  ["is there, and could not be pressed", [...REST, "All | Late bills"], "incomplete"],
  ["is gone with the whole page", [], "incomplete"],
])("a control that leads to the bug, and %s", (_what, page, verdict) =>
  expect(verify({ 0: { page } }, { stopsAt: 1 }).verdict).toBe(verdict),
);

test("a later control that is gone may have been the bug's own", () =>
  expect(verify({ 1: { page: REST } }, { stopsAt: 2 }).verdict).toBe("incomplete"));
