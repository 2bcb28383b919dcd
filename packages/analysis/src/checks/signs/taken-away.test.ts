import { expect, test } from "vitest";
import { bugOf, label } from "../../../../../test/support/experiments";

const note = "this is wrong";

test.each([
  ["the same data", [1, 2], [], "not_fixed"],
  ["other data", [1, 3], [], "needs_look"],
  ["the same data, and an expectation", [1, 2], { text: "Some chosen" }, "fixed"],
])("a count that is put into words, with %s", (_what, held, written, verdict) => {
  const showing = (text) => ({ page: ["Files", text], pointed: label(text) });
  const verify = bugOf([{ ...showing("3 chosen"), held: [1, 2], note }]);
  expect(verify({ 0: { ...showing("Some chosen"), held } }, { expect: written }).verdict).toBe(verdict);
});

test.each([
  ["a reworded banner", "Unsaved draft", "Go on", [1], "needs_look"],
  ["a banner whose draft is gone", "Unsaved draft", "Saved", [2], "fixed"],
  ["a broken value", "NaN", "4", [1], "fixed"],
  ["a row that is filtered out", "Ada | archived", "Bo | active", [1], "fixed"],
])("`lacks` after %s", (_what, before, after, held, verdict) => {
  const verify = bugOf([{ page: ["Orders", "New", before], held: [1], note }]);
  const lacks = before.split(" | ")[0];
  expect(verify({ 0: { page: ["Orders", "New", after], held } }, { expect: { lacks } }).verdict).toBe(
    verdict,
  );
});
